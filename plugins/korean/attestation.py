"""How often large corpora have a word, or its stem with any ending. They are full of names that no dictionary lists.

A key's number holds the string's count as a word (the low byte), its count as a stem (five bits), and with how many
endings it was seen (three bits). Each is a logarithm. A key that begins with FOREIGN gives a syllable's odds of being
part of a foreign name.
"""

import math
from collections.abc import Collection, Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from therapist.plugin import Language, PackedTable, read_counts

from .folder import model_file
from .hangul import SYLLABLES
from .nouns import CODA_OF, ENDINGS, FURTHER_NOUN

ATTESTED = "attested.packed"
FOREIGN = "~"
FINE, COARSE = 16, 2  # steps in a nat, of a word's count and of a stem's
EVEN = 128  # the number for even odds
FEWEST = 12  # uses of an ending; rarer ones are mostly further nouns
LONGEST_ENDING = 7
LONGEST_PIECE = 8  # syllables
# The least counts, as logarithms, of a piece of one syllable, of two, and of more: any string is a run of rare scraps.
LEAST_PIECE = (8.0, 4.0, 1.5)
ALL_WORDS = 17.0  # the logarithm of their number in the corpora
REMEMBERED = 1 << 13


class Attested(NamedTuple):
    """Counts are given as the logarithm of one more."""

    word: float
    stem: str  # the one that is best attested; else the word without its longest ending
    stem_count: float
    endings: int  # 1 for one ending, 2 for two or three, 3 for up to seven...
    parts: float  # if the stem is two stems, the count of the rarer


def packed(word: int, stem: int, endings: int) -> int:
    stem_steps = min(round(COARSE * math.log1p(stem)), 31)
    return min(endings.bit_length(), 7) << 13 | stem_steps << 8 | min(round(FINE * math.log1p(word)), 255)


def noun_endings(counts: dict[str, float]) -> set[str]:
    """The keys of endings.counts.gz that are endings: the sound before, a space, and the ending."""
    return {key for key, count in counts.items() if count >= FEWEST and not key.endswith(FURTHER_NOUN)}


def stems(word: str, endings: Collection[str]) -> Iterator[str]:
    """What a word may be a form of, as a noun of two syllables or more: the word itself first."""
    for cut in range(len(word), max(1, len(word) - LONGEST_ENDING - 1), -1):
        if f"{CODA_OF[SYLLABLES.get(word[cut - 1], '')]} {word[cut:]}" in endings:
            yield word[:cut]


def attestation_of(language: Language) -> "Attestation":
    return language.shared("attestation", lambda: Attestation(language))


class Attestation:
    def __init__(self, language: Language) -> None:
        self._get = PackedTable(model_file(language, ATTESTED)).get
        self._endings = noun_endings(read_counts(language.file(ENDINGS)))
        self.of, self.apart = lru_cache(REMEMBERED)(self._of), lru_cache(REMEMBERED)(self._apart)

    def count(self, word: str) -> float:
        return ((self._get(word) or 0) & 0xFF) / FINE

    def counts(self, text: str, spans: Sequence[tuple[int, int]]) -> list[float]:
        return [((self._get(text[start:end]) or 0) & 0xFF) / FINE for start, end in spans]

    def stems(self, word: str) -> Iterator[str]:
        return stems(word, self._endings)

    def foreignness(self, stem: str) -> float:
        """The log odds, for each syllable, that a stem is a transliteration."""
        return sum((self._get(FOREIGN + syllable) or EVEN) - EVEN for syllable in stem) / FINE / len(stem)

    def _of(self, word: str) -> Attested:
        found = [(stem, self._get(stem) or 0) for stem in stems(word, self._endings)] or [(word, 0)]
        # The longest that takes several endings: 목저 in 목저이가 would otherwise vouch for anything.
        stem, number = max(found, key=lambda each: (min(each[1] >> 13, 2), len(each[0]) if each[1] else -len(each[0])))
        count = (number >> 8 & 31) / COARSE
        parts = max(
            (self._rarer(each[:cut], each[cut:]) for each, _ in found for cut in range(2, len(each) - 1)), default=0
        )
        return Attested(self.count(word), stem, count, number >> 13, parts)

    def _apart(self, word: str) -> str:
        """With spaces, if it is no word of the corpora but a run of them, as informal writers type (재밌게봤음)."""
        if len(word) < 4 or " " in word or (found := self.of(word)).word or found.endings > 1:
            return word
        best: dict[int, tuple[float, str]] = {0: (0.0, "")}
        for start in (start for start in range(len(word)) if start in best):
            for end in range(start + 1, min(start + LONGEST_PIECE, len(word)) + 1):
                count = self.count(word[start:end])
                if count >= LEAST_PIECE[min(end - start, len(LEAST_PIECE)) - 1]:
                    run = best[start][0] + ALL_WORDS - count, f"{best[start][1]} {word[start:end]}"
                    best[end] = min(run, best.get(end, run))
        return best[len(word)][1][1:] if len(word) in best else word

    def _rarer(self, one: str, other: str) -> float:
        first = self._get(one) or 0
        second = self._get(other) or 0 if first >> 14 else 0
        return min(first >> 8 & 31, second >> 8 & 31) / COARSE if second >> 14 else 0.0
