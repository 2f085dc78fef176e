"""libhunspell through ctypes: the reference that look-up and ranking are compared with."""

import ctypes
import ctypes.util
from pathlib import Path

LIBRARY = ctypes.util.find_library("hunspell-1.7") or ctypes.util.find_library("hunspell")


class Hunspell:
    def __init__(self, dic: Path) -> None:
        if LIBRARY is None:
            raise SystemExit("libhunspell is not installed")
        self._library = library = ctypes.CDLL(LIBRARY)
        library.Hunspell_create.restype = ctypes.c_void_p
        library.Hunspell_get_dic_encoding.restype = ctypes.c_char_p
        self._handle = ctypes.c_void_p(library.Hunspell_create(bytes(dic.with_suffix(".aff")), bytes(dic)))
        self._encoding = library.Hunspell_get_dic_encoding(self._handle).decode()

    def known(self, word: str) -> bool:
        try:
            return bool(self._library.Hunspell_spell(self._handle, word.encode(self._encoding)))
        except UnicodeEncodeError:
            return False

    def suggest(self, word: str) -> list[str]:
        found = ctypes.POINTER(ctypes.c_char_p)()
        count = self._library.Hunspell_suggest(
            self._handle, ctypes.byref(found), word.encode(self._encoding, "replace")
        )
        words = [found[number].decode(self._encoding) for number in range(count)]
        self._library.Hunspell_free_list(self._handle, ctypes.byref(found), count)
        return words
