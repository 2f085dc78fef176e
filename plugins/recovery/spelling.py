"""Corrects an unknown word, alone or together with its neighbours, where the slip may be a space (specifi cation)."""

import math
from collections.abc import Iterable
from functools import partial

from therapist.plugin import Choice, Language, Lattice, Recovery, Token, hookimpl

from .boundaries import Splits, with_neighbours

SHORTEST_TERM = 3  # characters that two uses of a term have in common
ENDING = 2  # and in which they may differ
MOST_USES = 16  # more prove nothing more: a writer who cannot spell a word misspells it every time
FORCED = 0.01  # the odds of a word that is flagged whatever its candidates


@hookimpl
def therapist_recoveries(language: Language) -> Iterable[Recovery]:
    yield Recovery("spelling", partial(_recover, language), order=40, local=True)


@hookimpl
def therapist_proposers(language: Language) -> Iterable[Splits]:
    if language.tuning["spaces"]:
        yield Splits(language)


def _recover(language: Language, lattice: Lattice) -> None:
    tuning, ranker = language.tuning, language.ranker
    for token in lattice.tokens:
        if token.language is not language or token.known or token.role:
            continue
        typed = language.vocabularies.profile(token.text)
        if typed.size > tuning["longest_word"]:
            continue
        query = ranker.neighbours.resolved(lattice.query(token.start, token.end))
        thorough = language.settings.strict or query.hurry >= tuning["hurried"]
        ceiling = None if thorough else typed.cost + tuning["check_margin"]
        # Most unknown words with a capital inside a sentence are names, which only a small slip would outweigh.
        name = not thorough and token.text[0].isupper() and query.before.rstrip()[-1:] not in ".!?"
        proposals = ranker.propose(query, ceiling, slips=tuning["name_limit"] if name else None)
        choices = ranker.score(query, proposals, tuning["check_shortlist"])
        if tuning["spaces"] and not name:
            choices += with_neighbours(language, lattice, token, query)
        choices = ranker.decide(query, choices, -tuning["repeat"] * _repeats(lattice, token, choices))
        odds = max((choice.odds for choice in choices), default=-math.inf)
        threshold = tuning["threshold"]
        if language.settings.strict or lattice.shorthand and token.text.islower() or _gibberish(language, token):
            if not choices:
                choices = ranker.decide(query, ranker.score(query, ranker.propose(query), tuning["check_shortlist"]))
                odds = max((choice.odds for choice in choices), default=-math.inf)
            if not choices:
                lattice.flag(token, FORCED)
            threshold = min(threshold, odds - FORCED)
        lattice.offer(choices, threshold)


def _repeats(lattice: Lattice, token: Token, choices: list[Choice]) -> float:
    """How often the document's uses of this term double. They must share the part that a correction would change."""
    scored = [choice for choice in choices if choice.proposal.odds is None]
    if not scored:
        return 0.0
    word, best = token.text.lower(), max(scored, key=lambda choice: choice.score).proposal.text.lower()
    kept = next((at for at, (a, b) in enumerate(zip(word[::-1], best[::-1], strict=False)) if a != b), 0)
    uses = lattice.uses(word[: max(SHORTEST_TERM, len(word) - min(kept, ENDING))])
    return math.log2(min(max(uses, 1), MOST_USES))


def _gibberish(language: Language, token: Token) -> bool:
    typed = language.vocabularies.profile(token.text)
    if typed.attested is not None or token.text.isupper() or typed.size < language.tuning["shortest_gibberish"]:
        return False
    foreign = not set(language.script.units(token.text).lower()) <= set(language.script.letters)
    return not foreign and bool(min(typed.cost, typed.letters) / (typed.size + 1) > language.tuning["gibberish"])
