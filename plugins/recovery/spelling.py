"""Corrects an unknown word by the therapies, alone or with its neighbours, or splits it in two (lastnight)."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from therapist.plugin import Graph, Language, Lattice, Proposal, Query, Recovery, hookimpl


@hookimpl
def therapist_recoveries(language: Language) -> Iterable[Recovery]:
    def recover(lattice: Lattice) -> None:
        language.decision.judge_unknown_words(lattice, lattice.words(language))

    yield Recovery("spelling", recover, order=40, local=True)


@hookimpl
def therapist_proposers(language: Language) -> Iterable["Splits"]:
    if language.tuning["spaces"]:
        yield Splits(language)


class Splits:
    """Two dictionary words typed as one. The search misses those that are common only as a pair."""

    name = "splits"

    def __init__(self, language: Language) -> None:
        self._language = language
        self._common = Graph(language.frequent).holds
        letter = language.script.letters[0]
        self._spaces = language.align(letter * 2, f"{letter} {letter}")[:1]  # none if no therapy can fill one in

    def propose(self, query: Query) -> Iterator[Proposal]:
        language, word = self._language, query.word
        profile, common = language.profile, self._common
        if query.known or not self._spaces or len(word) > language.tuning["longest_word"]:
            return
        for cut in range(1, len(word)):
            one, other = word[:cut], word[cut:]
            if (
                (common(other) or common(other.lower()))
                and (common(one) or common(one.lower()))
                and not profile(one).fragments + profile(other).fragments
                and "'" not in (one[-1], other[0])
            ):
                signals = {"split at a capital": 1.0} if one[-1].islower() and other[0].isupper() else {}
                apart = f"{one} {other}"
                edits = language.align(word, apart) if cut in (1, len(word) - 1) else ()  # rows name such places: bea
                if len(edits) != 1:
                    edits = (replace(self._spaces[0], position=cut),)
                yield Proposal(apart, edits, signals=signals)
