"""Slips that make another dictionary word (form for from), or two (my self)."""

from collections.abc import Iterable, Sequence
from itertools import compress, count
from operator import add

from therapist.plugin import Language, Lattice, Proposal, Recovery, Rule, Token, hookimpl, recase

from .confusions import Confusions, confusions_of, nonstandard_rules


@hookimpl
def therapist_recoveries(language: Language) -> Iterable[Recovery]:
    words = RealWords(language)
    yield Recovery("real-words", words.recover, order=60, concerns=words.concerns)


@hookimpl
def therapist_proposers(language: Language) -> Iterable[Confusions]:
    yield confusions_of(language)


@hookimpl
def therapist_rules(language: Language) -> Iterable[Rule]:
    return nonstandard_rules(language)


class RealWords:
    def __init__(self, language: Language) -> None:
        self._language = language

    def recover(self, lattice: Lattice) -> None:
        self._language.decision.judge_dictionary_words(lattice, lattice.words(self._language), self)

    def concerns(self, text: str, words: Sequence[Token]) -> bool:
        own = [word for word in words if word.language is self._language]
        return self._language.decision.suspects_among(text, own, self)

    def joinable(self, words: Sequence[str]) -> list[int]:
        known, wholes = self._language.known, list(map(str.lower, map(add, words, words[1:])))
        attested = compress(count(), map(self._language.attested, wholes))
        return [at for at in attested if known(wholes[at]) or words[at][0].isupper() and known(wholes[at].upper())]

    def confusable(self, word: str, sentence: str, named: list[Proposal]) -> list[Proposal]:
        return confusions_of(self._language).rivals(word, sentence, named)

    def joined(self, first: str, second: str) -> Proposal | None:
        language, whole = self._language, first + second
        if not language.attested(whole.lower()) or not language.known(whole := recase(whole.lower(), whole)):
            return None
        typed = f"{first} {second}"
        named = [rival for rival in self.confusable(typed, "", []) if rival.text == whole]
        edits = named[0].edits if named else language.align(typed, whole)
        return Proposal(whole, edits, "spacing", {"listed compound" if named else "compound": 1.0})
