"""The company that a noun keeps: among 서버 and 브라우저, 쿠피를 is 쿠키를 and not 코피를.

Each noun has a vector, and those of nouns that share their paragraphs point the same way. One file gives a noun's
number. The other is two lines of text, as a packed table has, and then each noun's vector in signed bytes.
"""

import mmap
import re
from collections.abc import Sequence
from functools import lru_cache
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from therapist import TherapistError
from therapist.plugin import Language, PackedTable

from .attestation import REMEMBERED, attestation_of
from .folder import model_file

NUMBERS, VECTORS = "company.packed", "company.vectors"
FORMAT = b"# format: 1\n"
SIZE, UNIT = 64, 127  # the numbers in a vector, and its length
WORD = re.compile("[가-힣]{2,}")
NEARBY = 120  # characters


class Company:
    def __init__(self, language: Language) -> None:
        self._get, self._stems = PackedTable(model_file(language, NUMBERS)).get, attestation_of(language).stems
        self._vectors = _read(model_file(language, VECTORS))
        self._number = lru_cache(REMEMBERED)(self._find)

    def fits(self, before: str, words: Sequence[str], after: str) -> list[tuple[float, float]]:
        """Each word's cosine with the nouns around it together, and with the nearest of them. 0 if it is no noun."""
        around = [each for each in map(self._number, WORD.findall(f"{before[-NEARBY:]} {after[:NEARBY]}")) if each]
        if not around:
            return [(0.0, 0.0)] * len(words)
        others = self._vectors[around].astype(np.float64)
        cosines = self._vectors[list(map(self._number, words))] @ others.T / UNIT**2
        together = cosines.sum(axis=1) * UNIT / max(float(np.linalg.norm(others.sum(axis=0))), UNIT)
        return list(zip(together.tolist(), cosines.max(axis=1).tolist(), strict=True))

    def _find(self, word: str) -> int:
        """0, whose vector is all zeros, for a word without a listed noun."""
        numbers = filter(None, map(self._get, self._stems(word))) if WORD.fullmatch(word) else ()
        return next((number for number in numbers if number < len(self._vectors)), 0)


def _read(path: Path) -> NDArray[np.int8]:
    with path.open("rb") as file:
        if file.readline(len(FORMAT)) != FORMAT:
            raise TherapistError(f"{path}:1: the format mark is missing, or newer than this Therapist reads")
        start = len(FORMAT) + len(file.readline(1 << 10))
        data = mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ)
    if len(data) == start or (len(data) - start) % SIZE:
        raise TherapistError(f"{path}: damaged or cut short; install it again, or remake it")
    return np.frombuffer(data, np.int8, offset=start).reshape(-1, SIZE)
