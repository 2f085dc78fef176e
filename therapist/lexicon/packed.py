"""Millions of small numbers by key, in a file that is mapped into memory as it is, so that no first run compiles it.

The file is two lines of text (`# format: 1` and a note), padding to a multiple of four bytes, and three little-endian
arrays. A key is known only by its CRC-32. The checksum's upper half picks one of 65,536 buckets, whose starts are the
first array; the second has the sorted lower halves, and the third each entry's number, from 0 to 65,535.
With three million keys, one absent key in 1,400 seems present.
"""

import mmap
import sys
import zlib
from array import array
from collections.abc import Mapping
from itertools import accumulate
from pathlib import Path

from therapist.errors import FileError
from therapist.files.atomic import write_bytes
from therapist.lexicon.hashing import Buckets

MARK = b"# format: 1\n"
BUCKETS = 1 << 16
LONGEST_HEAD = 1024


class PackedTable(Buckets):
    def __init__(self, path: Path) -> None:
        try:
            with path.open("rb") as file:
                data = mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ)
        except (OSError, ValueError) as error:
            raise FileError(f"{path}: {getattr(error, 'strerror', None) or 'the file is empty'}") from error
        if data[: len(MARK)] != MARK:
            cause = "is newer than this Therapist reads" if data[:10] == MARK[:10] else "is missing"
            raise FileError(f"{path}:1: the format mark {cause}")
        start = -(-(data.find(b"\n", len(MARK), LONGEST_HEAD) + 1) // 4) * 4
        middle = start + 4 * (BUCKETS + 1)
        size = int.from_bytes(data[middle - 4 : middle], "little")
        if len(data) != middle + 4 * size:
            raise FileError(f"{path}: damaged or cut short; install it again, or remake it")
        view = memoryview(data)
        keys, values = (_numbers(view[at : at + 2 * size], "H") for at in (middle, middle + 2 * size))
        super().__init__(_numbers(view[start:middle], "I"), keys, values)


def write_packed(path: Path, numbers: Mapping[str, int], note: str) -> None:
    """Of two keys with the same checksum, the earlier stays."""
    entries: dict[int, int] = {}
    for key, number in numbers.items():
        entries.setdefault(zlib.crc32(key.encode("utf-16-le")), number)
    codes, sizes = sorted(entries), [0] * BUCKETS
    for code in codes:
        sizes[code >> 16] += 1
    parts = [
        array("I", accumulate(sizes, initial=0)),
        array("H", [code & 0xFFFF for code in codes]),
        array("H", map(entries.__getitem__, codes)),
    ]
    for part in parts if sys.byteorder == "big" else ():
        part.byteswap()
    head = MARK + f"# {note}\n".encode()
    write_bytes(path, b"".join([head, bytes(-len(head) % 4), *(part.tobytes() for part in parts)]))


def _numbers(data: memoryview, code: str) -> "memoryview | array[int]":
    if sys.byteorder == "little":
        return data.cast(code)  # type: ignore[call-overload,no-any-return]
    swapped = array(code, bytes(data))
    swapped.byteswap()
    return swapped
