"""The headwords of the national dictionaries and the standard loanwords, with their particles and endings.

They are evidence and no gate: the lists have non-standard forms too, and one typo in seven looks like a headword.
A key of the file is a headword, and its number has a bit for each kind that it is of.
"""

from collections.abc import Callable, Iterable, Iterator
from functools import lru_cache
from typing import NamedTuple

from therapist.plugin import Language, PackedTable

from .attestation import REMEMBERED, attestation_of
from .folder import model_file
from .inflection import inflection_of
from .verbs import compose, units

HEADWORDS = "headwords.packed"
NOUN, OPEN_NOUN, LOANWORD, VERB, OTHER, DIALECT = (1 << bit for bit in range(6))
NOUNS = NOUN | OPEN_NOUN | LOANWORD
# How a stem's last syllable may end once an ending has joined it, and how it ended before: 냈 of 내, 려 of 리.
JOINED = ("", "ㄴ", "ㄹ", "ㅁ", "ㅂ", "ㅆ")
CONTRACTED = {"ㅎㅐ": "ㅎㅏ", "ㅗㅐ": "ㅗㅣ", "ㅕ": "ㅣ", "ㅗㅏ": "ㅗ", "ㅜㅓ": "ㅜ"}


class Headword(NamedTuple):
    """What a word is a form of."""

    text: str
    kinds: int


def headwords_of(language: Language) -> "Headwords":
    def read() -> Headwords:
        kinds = PackedTable(model_file(language, HEADWORDS)).get
        return Headwords(kinds, attestation_of(language).stems, inflection_of(language).is_form)

    return language.shared("headwords", read)


class Headwords:
    def __init__(
        self,
        kinds: Callable[[str], int | None],
        stems: Callable[[str], Iterable[str]],
        is_form: Callable[[str, str], bool],
    ) -> None:
        """`stems` gives the nouns that a word may be a form of, the longest first."""
        self._get, self._stems, self._is_form = kinds, stems, is_form
        self.of = lru_cache(REMEMBERED)(self._of)

    def kinds(self, word: str) -> int:
        return self._get(word) or 0

    def compound(self, word: str) -> int:
        """If the word is a form of two nouns together, or of a noun and a suffix, the syllables of the shorter part."""
        cuts = ((stem[:cut], stem[cut:]) for stem in self._stems(word) for cut in range(2, len(stem)))
        parts = [(a, b) for a, b in cuts if self.kinds(a) & NOUNS and (len(b) == 1 or self.kinds(b) & NOUNS)]
        return max((min(len(a), len(b)) for a, b in parts), default=0)

    def _of(self, word: str) -> Headword | None:
        """The longest headword that the word is a form of; a dialect's only if there is no other."""
        if (own := self.kinds(word)) & ~DIALECT:
            return Headword(word, own & ~DIALECT)
        for stem in self._stems(word):
            if kinds := self.kinds(stem) & NOUNS:
                return Headword(stem, kinds)
        for verb in _verbs(word):
            if self.kinds(verb) & VERB and self._is_form(word, verb):
                return Headword(verb, VERB)
        return Headword(word, DIALECT) if own else None


def _verbs(word: str) -> Iterator[str]:
    """The dictionary forms of two syllables or more, and a regular stem, that the word may have."""
    for cut in range(len(word), 1, -1):
        for last in _before_joining(word[cut - 1]):
            yield f"{word[: cut - 1]}{last}다"


@lru_cache(REMEMBERED)
def _before_joining(syllable: str) -> list[str]:
    keys = units(syllable)
    bare = [keys.removesuffix(final) for final in JOINED if keys.endswith(final)]
    whole = [each.removesuffix(new) + old for each in bare for new, old in CONTRACTED.items() if each.endswith(new)]
    return [each for each in dict.fromkeys(map(compose, bare + whole)) if len(each) == 1]
