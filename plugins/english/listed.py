"""Words that the dictionary lacks and larger lists have. They are evidence only: a slip may make one by chance.

The file is a line with the format, one with its origin, and the entries, sorted and little-endian. It is memory-mapped.
An entry is four bytes: most of a word's checksum, and in the lowest bits its list. So about one absent word in a
thousand is taken for another.
"""

import mmap
import sys
from array import array
from bisect import bisect_left
from collections.abc import Iterable, Sequence
from pathlib import Path

from therapist import TherapistError

from .ngrams import checksum

FILE = "listed.words"
FORMAT = b"# format: 1"
LISTS = ("uncommon words", "rare words", "obscure words", "names", "obscure names", "terms")
LIST_BITS = 3


def _key(word: str) -> int:
    return checksum(word.lower().replace("’", "'").removesuffix("'s")) >> LIST_BITS


class Listed:
    def __init__(self, path: Path) -> None:
        with path.open("rb") as file:
            if file.readline(4096).rstrip() != FORMAT:
                raise TherapistError(f"{path}:1: these are not words in the format that this version reads, which is 1")
            file.readline(4096)
            start = file.tell()
            body = memoryview(mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ))[start:]
        if len(body) % 4:
            raise TherapistError(f"{path}: the file is damaged; install or make it again")
        self._entries: Sequence[int] = body.cast("I") if sys.byteorder == "little" else _swapped(bytes(body))

    def lists(self, word: str) -> list[str]:
        """Those that have the word, in any case."""
        entries, key, found = self._entries, _key(word), []
        at = bisect_left(entries, key << LIST_BITS)
        while at < len(entries) and entries[at] >> LIST_BITS == key:
            found.append(LISTS[entries[at] - (key << LIST_BITS)])
            at += 1
        return found


def write_listed(path: Path, words: Iterable[tuple[str, str]], origin: str) -> None:
    """Each word comes with the name of its list."""
    body = array("I", sorted({_key(word) << LIST_BITS | LISTS.index(name) for word, name in words})).tobytes()
    head = FORMAT + f"\n# {origin}".encode()
    fresh = path.with_suffix(".new")  # a running program may have the old file mapped
    padding = b" " * (-(len(head) + 1) % 4) + b"\n"
    fresh.write_bytes(head + padding + (body if sys.byteorder == "little" else _swapped(body).tobytes()))
    fresh.replace(path)


def _swapped(body: bytes) -> "array[int]":
    numbers = array("I", body)
    numbers.byteswap()
    return numbers
