"""Hanja readings from libhangul."""

import ctypes
from ctypes import c_char_p, c_int, c_uint, c_void_p
from dataclasses import dataclass
from functools import cache
from pathlib import Path

SYMBOLS = Path("/usr/share/libhangul/hanja/mssymbol.txt")  # what a lone consonant offers: ㅁ gives ※ and ★
FUNCTIONS = {
    "hanja_table_load": (c_void_p, c_char_p),
    "hanja_table_match_prefix": (c_void_p, c_void_p, c_char_p),
    "hanja_list_get_size": (c_int, c_void_p),
    "hanja_list_get_nth_key": (c_char_p, c_void_p, c_uint),
    "hanja_list_get_nth_value": (c_char_p, c_void_p, c_uint),
    "hanja_list_get_nth_comment": (c_char_p, c_void_p, c_uint),
    "hanja_list_delete": (None, c_void_p),
}


@dataclass(frozen=True)
class Hanja:
    reading: str
    text: str
    meaning: str


def hanja_for(word: str) -> list[Hanja]:
    """The hanja for the start of a word, longest first. Raises OSError without libhangul."""
    library, tables = _load()
    found = []
    for table in tables:
        if matches := library.hanja_table_match_prefix(table, word.encode()):
            for index in range(library.hanja_list_get_size(matches)):
                parts = (getattr(library, f"hanja_list_get_nth_{part}") for part in ("key", "value", "comment"))
                found.append(Hanja(*((part(matches, index) or b"").decode() for part in parts)))
            library.hanja_list_delete(matches)
    return found


@cache
def _load() -> tuple[ctypes.CDLL, list[int]]:
    library = ctypes.CDLL("libhangul.so.1")
    for name, (result, *arguments) in FUNCTIONS.items():
        getattr(library, name).restype, getattr(library, name).argtypes = result, arguments
    return library, [table for path in (None, bytes(SYMBOLS)) if (table := library.hanja_table_load(path))]
