"""Fills the hash table that `NumberTable` reads. hashing.pxd gives the C types with which Cython compiles this."""

import math
from array import array
from collections.abc import Mapping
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
