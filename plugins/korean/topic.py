"""How technical a word is, and the words around it: in a manual 겂을 is 값을, and in a story it is 겁을.

A key of the file is the first two or three syllables of words. Its number is how much oftener technical prose has them
than other prose, as a logarithm.
"""

import re
from functools import lru_cache

from therapist.plugin import Language, PackedTable

from .attestation import EVEN, FINE, REMEMBERED
from .folder import model_file

TECHNICAL = "technical.packed"
SIZES = (2, 3)
WORD = re.compile("[가-힣]{2,}")
NEARBY = 60  # characters


class Topic:
    def __init__(self, language: Language) -> None:
        self._get = PackedTable(model_file(language, TECHNICAL)).get
        self.of = lru_cache(REMEMBERED)(self._of)

    def around(self, before: str, after: str) -> float:
        """From 0 for everyday words to about 1 for a manual's."""
        words = WORD.findall(f"{before[-NEARBY:]} {after[:NEARBY]}")
        return min(max(sum(map(self.of, words)) / (len(words) + 1), 0.0), 1.0)

    def _of(self, word: str) -> float:
        numbers = [number for size in SIZES if (number := self._get(word[:size])) is not None]
        return (sum(numbers) / len(numbers) - EVEN) / FINE if numbers else 0.0
