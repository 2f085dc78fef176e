# cython: boundscheck=True, wraparound=True
"""The file of English n-grams, and how well it says that each word fits after those before it.

A fit is the log of how much likelier a word is in its place than anywhere. It is the sum of three: by word trigrams,
which back off to word bigrams and then to bigrams of narrow word classes; by trigrams of middle classes; and by
4-grams of broad ones. training/english_counts.py has weighed them already.

The file is three lines (the format, its origin, and in JSON a checksum and the lengths) and then the arrays of
`ARRAYS`, little-endian, which are memory-mapped. Of a word only the checksum is kept, so that nothing is built on
loading; about one absent word in 30,000 is taken for another.

ngrams.pxd gives the C types with which Cython compiles this file.
"""

import json
import math
import mmap
import sys
import zlib
from array import array
from collections.abc import Iterable, Mapping, Sequence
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
FORMS, BIGRAMS, TRIGRAMS = 0, 1, 2  # the arrays that are searched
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
        self.forms, self.numbers, self.form_uses = arrays["forms"], arrays["form_numbers"], arrays["form_uses"]
        self.bigram_starts, self.bigrams = arrays["bigram_starts"], arrays["bigrams"]
        self.trigram_starts, self.trigrams = arrays["trigram_starts"], arrays["trigrams"]
        self.word_backoffs, self.bigram_backoffs = arrays["word_backoffs"], arrays["bigram_backoffs"]
        self.bigram_fits, self.trigram_fits = arrays["bigram_fits"], arrays["trigram_fits"]
        self.narrow, self.narrow_fits = arrays["narrow"], arrays["narrow_fits"]
        self.middle, self.middle_fits = arrays["middle"], arrays["middle_fits"]
        self.broad, self.broad_fits = arrays["broad"], arrays["broad_fits"]
        self.narrows = round(math.pow(len(self.narrow_fits), 1 / 2))
        self.middles = round(math.pow(len(self.middle_fits), 1 / 3))
        self.broads = round(math.pow(len(self.broad_fits), 1 / 4))

    def number(self, token: str) -> int:
        at = self.find(spelling(token))
        return self.numbers[self.find(shape(token)) if at < 0 or self.numbers[at] == RARE else at]

    def number_of_shape(self, name: str) -> int:
        return self.numbers[self.find(name)]

    def order(self, second: int, last: int, word: int) -> int:
        """How many of the three words, counted from the end, were seen in a row."""
        if self.search(BIGRAMS, word, self.bigram_starts[last], self.bigram_starts[last + 1]) < 0:
            return 1
        key = second << ID_BITS | word
        return 2 if self.search(TRIGRAMS, key, self.trigram_starts[last], self.trigram_starts[last + 1]) < 0 else 3

    def uses(self, word: str) -> Uses:
        """How often edited prose has the word, whatever case it is given in. Nothing, if it was seen only once."""
        at = 3 * self.find(spelling(word)) if word[:1].isalpha() else -1
        return Uses() if at < 0 else Uses(self.form_uses[at], self.form_uses[at + 1], self.form_uses[at + 2])

    def find(self, form: str) -> int:
        return self.search(FORMS, checksum(form), 0, len(self.forms))

    def search(self, part: int, key: int, low: int, high: int) -> int:
        """Where a sorted stretch of one of the arrays has the key, or -1."""
        while low < high:
            at = (low + high) >> 1
            there = self.bigrams[at] if part == BIGRAMS else self.trigrams[at] if part == TRIGRAMS else self.forms[at]
            if there == key:
                return at
            if there < key:
                low = at + 1
            else:
                high = at
        return -1

    def fits(self, history: Sequence[int], runs: Iterable[Sequence[int]]) -> list[list[float]]:
        """For each word of each run. The history is what precedes a run in its sentence."""
        padded = [0] * HISTORY + list(history)
        return [self.along(padded[-3], padded[-2], padded[-1], words) for words in runs]

    def along(self, third: int, second: int, last: int, words: Sequence[int]) -> list[float]:
        middles, broads, fits = self.middles, self.broads, []
        at = self.search(BIGRAMS, last, self.bigram_starts[second], self.bigram_starts[second + 1])
        backoff = self.bigram_backoffs[at] if at >= 0 else 0
        # The classes of the history, as the start of a row in their table.
        middle_row = (self.middle[second] * middles + self.middle[last]) * middles
        broad_row = ((self.broad[third] * broads + self.broad[second]) * broads + self.broad[last]) * broads
        for word in words:
            at = self.search(BIGRAMS, word, self.bigram_starts[last], self.bigram_starts[last + 1])
            if at >= 0:
                fit, following = backoff + self.bigram_fits[at], self.bigram_backoffs[at]
                if backoff:
                    key = second << ID_BITS | word
                    at = self.search(TRIGRAMS, key, self.trigram_starts[last], self.trigram_starts[last + 1])
                    if at >= 0:
                        fit = self.trigram_fits[at]
                backoff = following
            else:
                fit = backoff + self.word_backoffs[last]
                fit += self.narrow_fits[self.narrow[last] * self.narrows + self.narrow[word]]
                backoff = 0
            middle_row += self.middle[word]
            broad_row += self.broad[word]
            fits.append((fit + self.middle_fits[middle_row] + self.broad_fits[broad_row]) * STEP)
            if word:
                second, last = last, word
                middle_row = middle_row % (middles * middles) * middles
                broad_row = broad_row % (broads * broads * broads) * broads
            else:
                second = last = middle_row = broad_row = 0
                backoff = self.bigram_backoffs[0]
        return fits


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
