"""Takes a word that the dictionary lacks apart into words that it has, as most jargon can be (unhashable)."""

from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from therapist.plugin import Language

SHORTEST = 3  # letters in a base; the dictionary has nearly every shorter string
MOST_AFFIXES = 2
REMEMBERED = 1 << 12


class Formation(NamedTuple):
    bases: tuple[str, ...]  # two in a compound
    prefix: str = ""
    suffix: str = ""


class Formations:
    def __init__(self, language: Language) -> None:
        affixes = [each for row in language.tables.rows("word_formation", ("word",)) for each in row["word"].split()]
        self._prefixes = [each.removesuffix("-") for each in affixes if each.endswith("-")]
        self._suffixes = [each.removeprefix("-") for each in affixes if each.startswith("-")]
        self._known, self._cost = language.known, language.word_cost
        self.of = lru_cache(REMEMBERED)(self._of)

    def cost(self, formation: Formation) -> float:
        """That of its rarest base: any string can be cut into rare enough words."""
        return max(map(self._cost, formation.bases))

    def _of(self, word: str) -> Formation | None:
        """The plainest way to make a word in small letters."""
        found = self._ways(word, MOST_AFFIXES)
        return min(found, key=lambda each: (len(each.bases), self.cost(each)), default=None)

    def _ways(self, word: str, affixes: int) -> Iterator[Formation]:
        if affixes < MOST_AFFIXES and self._known(word):
            yield Formation((word,))
            return
        for cut in range(SHORTEST, len(word) - SHORTEST + 1) if affixes else ():
            if self._known(word[:cut]) and self._known(word[cut:]):
                yield Formation((word[:cut], word[cut:]))
        for prefix in self._prefixes if affixes else ():
            if word.startswith(prefix) and len(word) - len(prefix) >= SHORTEST:
                yield from (each._replace(prefix=prefix) for each in self._ways(word[len(prefix) :], affixes - 1))
        for suffix in self._suffixes if affixes else ():
            if word.endswith(suffix) and len(stem := word[: -len(suffix)]) >= SHORTEST:
                for base in _bases(stem, suffix):
                    yield from (each._replace(suffix=suffix) for each in self._ways(base, affixes - 1))


def _bases(stem: str, suffix: str) -> Iterator[str]:
    """What a stem was before the suffix changed it: parse in parsable, map in mappable."""
    yield stem
    if suffix[0] in "aeiouy":
        yield stem + "e"
        if stem[-1] == stem[-2]:
            yield stem[:-1]
    if stem[-1] == "i":
        yield stem[:-1] + "y"
