"""The look-ups of `NumberTable` and `PackedTable`. hashing.pxd gives the C types with which Cython compiles this."""

import math
from array import array
from codecs import utf_16_le_encode
from collections.abc import Mapping, Sequence
from zlib import crc32


def hashed(numbers: Mapping[str, float]) -> dict[str, "array[int] | array[float]"]:
    size = 1 << math.ceil(math.log2(1.5 * len(numbers) + 2))
    key_array, number_array = array("I", [0]) * size, array("f", [0]) * size
    keys, values = key_array, number_array
    for key, number in numbers.items():
        code = crc32(key.encode()) or 1
        slot = code & (size - 1)
        while keys[slot]:
            slot = (slot + 1) & (size - 1)
        keys[slot], values[slot] = code, number
    return {"keys": key_array, "numbers": number_array}


class Slots:
    """Reads what `hashed` fills."""

    def __init__(self, keys: Sequence[int], numbers: Sequence[float]) -> None:
        self.keys, self.numbers, self.mask = keys, numbers, len(keys) - 1
        if not 0 < len(keys) == len(numbers) or len(keys) & self.mask:
            raise ValueError("the table is malformed")

    def get(self, key: str) -> float | None:
        code = crc32(key.encode("utf-8", "surrogatepass")) or 1
        slot = code & self.mask
        while self.keys[slot]:
            if self.keys[slot] == code:
                return self.numbers[slot]
            slot = (slot + 1) & self.mask
        return None

    def holds(self, key: str) -> bool:
        return bool(self.get(key))


class Buckets:
    """Reads the arrays that packed.py describes."""

    def __init__(self, starts: Sequence[int], keys: Sequence[int], values: Sequence[int]) -> None:
        self.starts, self.keys, self.values = starts, keys, values
        if len(starts) != (1 << 16) + 1 or len(keys) != len(values):
            raise ValueError("the table is malformed")

    def get(self, key: str) -> int | None:
        return self.of_bytes(utf_16_le_encode(key, "surrogatepass")[0])

    def of_bytes(self, key: bytes) -> int | None:
        """For a key in UTF-16, which a caller can cut from one encoded text."""
        code = crc32(key)
        wanted, low = code & 0xFFFF, self.starts[code >> 16]
        high = min(self.starts[(code >> 16) + 1], len(self.keys))
        while low < high:
            at = (low + high) >> 1
            if self.keys[at] == wanted:
                return self.values[at]
            if self.keys[at] < wanted:
                low = at + 1
            else:
                high = at
        return None
