"""Whether a word that no dictionary has is a mistake, or a name or term that the dictionary lacks."""

import math

from therapist.contracts.proposals import Choice, Query
from therapist.contracts.protocols import Lattice, Token
from therapist.decision.evidence import has_a_names_capital, is_among_another_script, is_foreign
from therapist.decision.neighbours import Neighbours
from therapist.decision.ruling import Ruling
from therapist.decision.weighing import Weighing

SHORTEST_TERM = 3  # characters that two uses of a term have in common
ENDING = 2  # and in which they may differ
MOST_USES = 16  # more prove nothing more: a writer who cannot spell a word misspells it every time
NEAR, LIKELY = 40, 0.6  # characters; the probability of a correction
LONGEST_LOAN = 6  # letters; a longer word with a sure correction is a slip there too, as is a swap (teh)
FORCED = 0.01  # the odds of a word that is flagged whatever its candidates


class UnknownWords:
    def __init__(self, weighing: Weighing, neighbours: Neighbours, ruling: Ruling, strict: bool) -> None:
        self._weighing, self._neighbours, self._ruling, self._strict = weighing, neighbours, ruling, strict
        self._vocabularies, self._tuning = weighing.vocabularies, weighing.tuning

    def judge(self, lattice: Lattice, token: Token) -> None:
        weighing, tuning = self._weighing, self._tuning
        typed = self._vocabularies.profile(token.text)
        if typed.size > tuning["longest_word"]:
            lattice.note(token.start, token.end, "too long", size=typed.size, threshold=tuning["longest_word"])
            return
        if not self._strict and self._ruling.writes(token.text, lattice.text):
            lattice.note(token.start, token.end, "standard form")
            return
        query = self._neighbours.resolved(lattice.query(token.start, token.end))
        thorough = self._strict or self._neighbours.in_shorthand(query)
        # Most unknown words with a capital inside a sentence are names, which only a small slip would outweigh.
        name = not thorough and has_a_names_capital(token.text, query.before)
        ceiling = None if thorough else typed.cost + tuning["unknown_word_margin"] * (not name)
        glance = math.inf if thorough else weighing.odds.at_a_glance(query)
        # Most unknown words are plainly right. Only the rows that name a wrong form, and the proposers, then see them.
        if plain := glance < tuning["glance_odds"]:
            ceiling = 0.0
        if plain and "headword" in weighing.odds.about(query):  # a larger dictionary has it, so only a rule can object
            proposals = list(self._ruling.propose(query))
        else:
            proposals = weighing.propose(query, ceiling, slips=tuning["name_slip_limit"] if name else None)
        choices = weighing.shortlisted(query, proposals)
        if tuning["spaces"] and not (name or plain):
            choices += weighing.with_neighbours(lattice, token, query)
        uses = _uses(lattice, token, choices)
        shift = -tuning["recurrence"] * math.log2(min(uses, MOST_USES))
        if uses == 1 and _follows_an_error(lattice, token):
            shift = tuning["after_an_error"]
        choices = weighing.sifted(weighing.odds.weigh(query, choices, shift))
        if choices and not (self._strict or lattice.shorthand) and self._is_a_loan(query, choices[0]):
            choices = weighing.odds.weigh(query, [each for each in choices if _adds_capitals(each)], shift)
            if not choices:
                lattice.note(token.start, token.end, "loan")
                return
        threshold = tuning["unknown_word_odds"]
        least = max(tuning["least_probability"], tuning["least_name_probability"] * name)
        if forced := self._forced(lattice, token, plain):
            if not (choices := choices or weighing.weighed(query, weighing.propose(query))):
                lattice.flag(token, FORCED, forced)
                return
            if forced == "gibberish" and weighing.far_off(choices, least):
                lattice.flag(token, FORCED, forced)
                return
            threshold = min(threshold, max(choice.odds for choice in choices) - FORCED)
        elif choices and not thorough and weighing.far_off(choices, least):
            lattice.withhold(choices, threshold, least)
            return
        elif plain and not choices:
            lattice.note(token.start, token.end, "plainly right", odds=glance, threshold=tuning["glance_odds"])
        elif not choices:
            lattice.note(token.start, token.end, "likely name" if name else "nothing likelier")
        lattice.offer(choices, threshold, forced if threshold < tuning["unknown_word_odds"] else "unknown word")
        if uses > 1:
            lattice.note(token.start, token.end, "recurs", uses=uses)

    def _is_a_loan(self, query: Query, best: Choice) -> bool:
        """In another script's sentence a word in small letters is a term, which lacks its capitals at most."""
        if not query.word.islower() or best.prescribed or best.proposal.odds is not None:
            return False
        sure = best.probability >= self._tuning["fix_probability"] and (
            len(query.word) > LONGEST_LOAN or sorted(query.word) == sorted(best.proposal.text)
        )
        return not sure and is_among_another_script(query, self._vocabularies.script)

    def _forced(self, lattice: Lattice, token: Token, plain: bool) -> str:
        """Why the word is flagged whatever its candidates, if it is."""
        if self._strict:
            return "strict"
        if lattice.shorthand and token.text.islower():
            return "shorthand"
        return "gibberish" if not plain and self._gibberish(token.text) else ""

    def _gibberish(self, word: str) -> bool:
        typed, script = self._vocabularies.profile(word), self._vocabularies.script
        if typed.attested is not None or word.isupper() or typed.size < self._tuning["shortest_gibberish"]:
            return False
        letter_cost = min(typed.cost, typed.letters) / (typed.size + 1)
        return not is_foreign(word, script) and bool(letter_cost > self._tuning["gibberish_letter_cost"])


def _adds_capitals(choice: Choice) -> bool:
    """cd is CD, and not the symbol Cd."""
    word, text = choice.query.word, choice.proposal.text
    return text.lower() == word and not (len(text) == 2 and text.istitle())


def _follows_an_error(lattice: Lattice, token: Token) -> bool:
    """Whether a word shortly before it is very likely misspelt."""
    ends = [each.end for each in lattice.tokens if each.role == "rule" and not each.known]
    ends += [edge.end for edge in lattice.alternatives if edge.candidates and edge.candidates[0].probability > LIKELY]
    return any(0 < token.start - end < NEAR for end in ends)


def _uses(lattice: Lattice, token: Token, choices: list[Choice]) -> int:
    """How often the document has this term. Its uses must share the part that a correction would change."""
    scored = [choice for choice in choices if choice.proposal.odds is None]
    if not scored:
        return 1
    word, best = token.text.lower(), max(scored, key=lambda choice: choice.score).proposal.text.lower()
    kept = next((at for at, (a, b) in enumerate(zip(word[::-1], best[::-1], strict=False)) if a != b), 0)
    return max(lattice.uses(word[: max(SHORTEST_TERM, len(word) - min(kept, ENDING))]), 1)
