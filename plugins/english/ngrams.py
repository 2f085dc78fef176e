"""The file of English n-grams, and how well it says that each word fits after those before it.

A fit is the log of how much likelier a word is in its place than anywhere. It is the sum of three: by word trigrams,
which back off to word bigrams and then to bigrams of narrow word classes; by trigrams of middle classes; and by
4-grams of broad ones. training/english_counts.py has weighed them already.

The file is three lines (the format, its origin, and in JSON a checksum and the lengths) and then the arrays of
`ARRAYS`, little-endian, which are memory-mapped. Of a word only the checksum is kept, so that nothing is built on
loading; about one absent word in 30,000 is taken for another.
"""

import json
import math
import mmap
import sys
import zlib
from array import array
from bisect import bisect_left
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import lru_cache
from pathlib import Path
from typing import Final, NamedTuple

from therapist import TherapistError

from .tokens import shape, spelling

FILE = "context.ngrams"
FORMAT = b"# format: 1"
STEP = 0.1  # nats in one unit of a stored fit
HISTORY = 3  # words
ID_BITS = 16
RARE = MOST_USES = (1 << ID_BITS) - 1  # the number of a form that counts as its shape; where a count of uses stops
# Names and item types, the widest first so that each is aligned. Words are numbered from 0, the edge of a sentence.
ARRAYS: Final = {
    "forms": "I",  # checksums, sorted
    "bigram_starts": "I",  # by first word
    "trigram_starts": "I",  # by middle word
    "trigrams": "I",  # the first word, then the last in the low bits
    "form_numbers": "H",
    "form_uses": "H",  # three for each form, as in `Uses`
    "bigrams": "H",  # the second word; the first bigram is two edges, the history at the start of a sentence
    "narrow": "H",  # each word's class
    "middle": "B",
    "broad": "B",
    "word_backoffs": "b",
    "bigram_fits": "b",
    "bigram_backoffs": "b",  # 0 if no trigram begins so
    "trigram_fits": "b",
    "narrow_fits": "b",  # every pair of classes
    "middle_fits": "b",  # every three
    "broad_fits": "b",  # every four
}


class Uses(NamedTuple):
    """How often the corpora have a word in each case."""

    lower: int = 0
    capitalised: int = 0  # in mid-sentence, where a capital marks a name
    other: int = 0  # in capitals or mixed: NASA, iPhone


def checksum(form: str) -> int:
    return zlib.crc32(form.encode("utf-8", "surrogatepass"))


class Ngrams:
    """Never changes once it is read, so threads share it."""

    def __init__(self, path: Path) -> None:
        arrays = _read(path)
        self._forms, self._numbers, self._uses = arrays["forms"], arrays["form_numbers"], arrays["form_uses"]
        self._sizes = [
            round(math.pow(len(arrays[f"{name}_fits"]), 1 / order))
            for order, name in enumerate(("narrow", "middle", "broad"), 2)
        ]
        self._parts = [arrays[name] for name in ARRAYS if not name.startswith("form")]

    def number(self, token: str) -> int:
        at = self._find(spelling(token))
        return self._numbers[self._find(shape(token)) if at < 0 or self._numbers[at] == RARE else at]

    def uses(self, word: str) -> Uses:
        """How often edited prose has the word, whatever case it is given in. Nothing, if it was seen only once."""
        at = self._find(spelling(word)) if word[:1].isalpha() else -1
        return Uses() if at < 0 else Uses(*self._uses[3 * at : 3 * at + 3])

    def _find(self, form: str) -> int:
        at = bisect_left(self._forms, key := checksum(form))
        return at if at < len(self._forms) and self._forms[at] == key else -1

    def fits(self, history: Sequence[int], runs: Iterable[Sequence[int]]) -> Iterator[list[float]]:
        """For each word of each run. The history is what precedes a run in its sentence."""
        (bigram_starts, trigram_starts, trigrams, bigrams, narrow, middle, broad, word_backoffs, bigram_fits,
         bigram_backoffs, trigram_fits, narrow_fits, middle_fits, broad_fits) = self._parts  # fmt: skip
        narrows, middles, broads = self._sizes
        third, second, last = (0, 0, 0, *history)[-HISTORY:]
        at = bisect_left(bigrams, last, bigram_starts[second], end := bigram_starts[second + 1])
        backoff = bigram_backoffs[at] if at < end and bigrams[at] == last else 0
        # The classes of the history, as the start of a row in their table.
        middle_row = (middle[second] * middles + middle[last]) * middles
        broad_row = ((broad[third] * broads + broad[second]) * broads + broad[last]) * broads
        middle_rows, broad_rows = middles**2, broads**3
        start = second, last, backoff, middle_row, broad_row
        for words in runs:
            (second, last, backoff, middle_row, broad_row), fits = start, []
            for word in words:
                at = bisect_left(bigrams, word, bigram_starts[last], end := bigram_starts[last + 1])
                if at < end and bigrams[at] == word:
                    fit, following = backoff + bigram_fits[at], bigram_backoffs[at]
                    if backoff:
                        key = second << ID_BITS | word
                        at = bisect_left(trigrams, key, trigram_starts[last], end := trigram_starts[last + 1])
                        if at < end and trigrams[at] == key:
                            fit = trigram_fits[at]
                    backoff = following
                else:
                    fit, backoff = backoff + word_backoffs[last] + narrow_fits[narrow[last] * narrows + narrow[word]], 0
                middle_row += middle[word]
                broad_row += broad[word]
                fits.append((fit + middle_fits[middle_row] + broad_fits[broad_row]) * STEP)
                if word:
                    second, last = last, word
                    middle_row, broad_row = middle_row % middle_rows * middles, broad_row % broad_rows * broads
                else:
                    second = last = middle_row = broad_row = 0
                    backoff = bigram_backoffs[0]
            yield fits


def read_ngrams(path: Path) -> Ngrams:
    """A program's correctors share one copy."""
    return _shared(path, path.stat().st_mtime_ns)


@lru_cache(1)
def _shared(path: Path, changed: int) -> Ngrams:
    return Ngrams(path)


def write_ngrams(path: Path, arrays: Mapping[str, Sequence[int]], origin: str) -> None:
    body = b"".join(_little_endian(array(kind, arrays[name])) for name, kind in ARRAYS.items())
    contents = {"crc32": zlib.crc32(body), "lengths": {name: len(arrays[name]) for name in ARRAYS}}
    head = FORMAT + f"\n# {origin}\n{json.dumps(contents)}".encode()
    fresh = path.with_suffix(".new")  # a running program may have the old file mapped
    fresh.write_bytes(head + b" " * (-(len(head) + 1) % 8) + b"\n" + body)
    fresh.replace(path)


def _read(path: Path) -> dict[str, memoryview]:
    with path.open("rb") as file:
        version, _, listing = (file.readline(4096) for _ in range(3))
        if version.rstrip() != FORMAT:
            raise TherapistError(f"{path}:1: these are not n-grams in the format that this version reads, which is 1")
        start = file.tell()  # on Windows, mapping a file moves its position
        body = memoryview(mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ))[start:]
    arrays = {}
    try:
        contents = json.loads(listing)
        if contents["crc32"] != zlib.crc32(body):
            raise ValueError("checksum")
        for name, kind in ARRAYS.items():
            size = contents["lengths"][name] * array(kind).itemsize
            part, body = body[:size], body[size:]
            if sys.byteorder == "big":
                part = memoryview(_little_endian(array(kind, bytes(part))))
            arrays[name] = part.cast(kind)  # type: ignore[call-overload]
        if body:
            raise ValueError("lengths")
    except (ValueError, KeyError, TypeError):
        raise TherapistError(f"{path}: the file is damaged; install or make it again") from None
    return arrays


def _little_endian(numbers: "array[int]") -> bytes:
    if sys.byteorder == "big":
        numbers.byteswap()
    return numbers.tobytes()
