"""Slips that make another dictionary word (form for from), or two (my self).

A word's rivals come from the confusion table and, if it fits its place badly, from the therapies. The language models
sift them cheaply, and only a promising one is ranked.
"""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import lru_cache

from therapist.plugin import Choice, Language, Lattice, Proposal, Query, Recovery, Token, hookimpl, recase

from .boundaries import with_neighbours
from .confusions import REMEMBERED, Confusions, confusions_of, dictionary_words

KIND = "real-word"


@hookimpl
def therapist_recoveries(language: Language) -> Iterable[Recovery]:
    yield Recovery("real-words", RealWords(language).recover, order=60)


@hookimpl
def therapist_proposers(language: Language) -> Iterable[Confusions]:
    yield confusions_of(language)


class RealWords:
    def __init__(self, language: Language) -> None:
        self._language = language
        self._tuning = language.tuning
        self._threshold = self._tuning["known_threshold"] + self._tuning["trained_caution"] * bool(
            language.settings.model
        )
        self._slips = lru_cache(REMEMBERED)(self._slip_rivals)

    def recover(self, lattice: Lattice) -> None:
        language, tuning, ranker = self._language, self._tuning, self._language.ranker
        words = lattice.words(language)
        hurried = set(self._hurried(lattice, words))
        for at in sorted(hurried):
            query = ranker.neighbours.resolved(lattice.query(words[at].start, words[at].end, known=True))
            joins = with_neighbours(language, lattice, words[at], query) if len(query.word) <= 2 else []
            self._offer(lattice, query, ranker.propose(query), joins)
        if not language.models:
            return
        spans = [(word.start, word.end) for word in words]
        each = (language.guarded(model.name, model.misfits, lattice.text, spans) for model in language.models)
        misfits = [sum(misfit) for misfit in zip(*filter(None, each), strict=True)]
        confusions = confusions_of(language)
        for at, (word, misfit) in enumerate(zip(words, misfits, strict=False)):
            if not word.known or word.role or at in hurried:
                continue
            if tuning["spaces"] and at + 1 < len(words):
                self._join(lattice, word, words[at + 1])
            if misfit < tuning["confusable_misfit"]:
                continue
            rivals = confusions.rivals(word.text, lattice.text)
            if misfit > tuning["misfit"]:
                named = {rival.text for rival in rivals}
                rivals = rivals + [rival for rival in self._slips(word.text) if rival.text not in named]
            if rivals:
                self._sift(lattice, word.start, word.end, rivals)

    def _hurried(self, lattice: Lattice, words: Sequence[Token]) -> Iterable[int]:
        """The dictionary words that may be abbreviations, in a sentence of shorthand."""
        language, tuning = self._language, self._tuning
        if not tuning["neighbours"]:
            return ()
        short = (word.text for word in words if not word.role and (len(word.text) <= 2 or not word.known))
        doubtful = sum(map(language.ranker.neighbours.doubtful, short))
        if not lattice.shorthand and doubtful < max(2, tuning["hurried"] * len(words)):
            return ()
        return (
            at
            for at, word in enumerate(words)
            if word.known and not word.role
            if language.word_cost(word.text) > tuning["fragment"] or language.ranker.neighbours.doubtful(word.text)
        )

    def _join(self, lattice: Lattice, word: Token, following: Token) -> None:
        language, whole = self._language, word.text + following.text
        if not language.listed.attested.get(whole.lower()) or lattice.text[word.end : following.start] != " ":
            return
        typed, whole = lattice.text[word.start : following.end], recase(whole.lower(), whole)
        if following.known and language.known(whole):
            named = [rival for rival in confusions_of(language).rivals(typed, "") if rival.text == whole]
            edits = named[0].edits if named else language.align(typed, whole)
            signals = {"listed compound" if named else "compound": 1.0}
            self._sift(lattice, word.start, following.end, [Proposal(whole, edits, "spacing", signals)])

    def _slip_rivals(self, word: str) -> list[Proposal]:
        language, tuning = self._language, self._tuning
        if language.vocabularies.personal(word) or len(word) > 1 and word.isupper():
            return []
        ceiling = language.word_cost(word) + tuning["rival_margin"]
        slips = tuning["rival_limit"]
        found = language.search(word, tuning["rivals"], max_edits=1, ceiling=ceiling, slips=slips, common=True)
        return dictionary_words(language, word, found)

    def _sift(self, lattice: Lattice, start: int, end: int, rivals: Sequence[Proposal]) -> None:
        text = lattice.text
        own, *costs = self._language.context_costs(
            text[:start], [text[start:end], *(r.text for r in rivals)], text[end:]
        )
        floor = self._tuning["rival_gain"]
        if kept := [
            r for r, cost in zip(rivals, costs, strict=True) if own - cost - r.slip > floor or "cues" in r.signals
        ]:
            self._offer(lattice, self._language.ranker.neighbours.resolved(lattice.query(start, end, known=True)), kept)

    def _offer(self, lattice: Lattice, query: Query, rivals: Sequence[Proposal], joins: Sequence[Choice] = ()) -> None:
        ranker, tuning = self._language.ranker, self._tuning
        choices = ranker.decide(query, [*ranker.score(query, rivals, tuning["check_shortlist"]), *joins])
        lattice.offer([_as_real_word(choice) for choice in choices], self._threshold)


def _as_real_word(choice: Choice) -> Choice:
    """Hosts underline the kind "spelling" as an unknown word, which this is not."""
    if choice.proposal.kind == "spelling":
        choice.proposal = replace(choice.proposal, kind=KIND)
    return choice
