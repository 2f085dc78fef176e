"""Other checkers, and Therapist, behind one interface, so that they are scored and timed alike.

Needs libhunspell and libaspell with its English dictionary, and symspellpy. Hunspell reads the same files as Therapist.
"""

import ctypes
import ctypes.util
import unicodedata
from collections.abc import Callable
from importlib.resources import files

from libhunspell import Hunspell as Library

from therapist import Candidate, Finding, Therapist


class WordByWord:
    """A checker that looks at one word at a time, with Therapist's `suggest` and `check`."""

    def __init__(self, code: str) -> None:
        self.pack = Therapist(code).packs[code]

    def known(self, word: str) -> bool:
        raise NotImplementedError

    def proposals(self, word: str) -> list[str]:
        raise NotImplementedError

    def suggest(self, word: str, before: str = "", after: str = "", limit: int = 5) -> list[Candidate]:
        return [Candidate(text, 0) for text in self.proposals(word) if text != word][:limit]

    def unknown(self, text: str) -> list[Finding]:
        words = (word for word in self.pack.script.word.finditer(text) if not self.known(word[0].replace("’", "'")))
        return [Finding(*word.span(), word[0], "spelling", "", []) for word in words]

    def check(self, text: str) -> list[Finding]:
        findings = self.unknown(text)
        for finding in findings:
            finding.candidates = self.suggest(finding.text)
        return findings


class Hunspell(WordByWord):
    def __init__(self, code: str) -> None:
        super().__init__(code)
        self._library = Library(next(iter(self.pack.dictionaries.values())))

    def known(self, word: str) -> bool:
        return self._library.known(word)

    def proposals(self, word: str) -> list[str]:
        return [unicodedata.normalize("NFC", text) for text in self._library.suggest(word)]


class Aspell(WordByWord):
    def __init__(self, code: str) -> None:
        super().__init__(code)
        library = ctypes.CDLL(ctypes.util.find_library("aspell"))

        def function(name: str, result: type | None, *arguments: type) -> Callable:
            return ctypes.CFUNCTYPE(result, *arguments)((name, library))

        handle, string, number = ctypes.c_void_p, ctypes.c_char_p, ctypes.c_int
        options = function("new_aspell_config", handle)()
        for option in ((b"lang", b"en_US"), (b"encoding", b"utf-8")):
            function("aspell_config_replace", number, handle, string, string)(options, *option)
        self._speller = function("to_aspell_speller", handle, handle)(
            function("new_aspell_speller", handle, handle)(options)
        )
        self._check = function("aspell_speller_check", number, handle, string, number)
        self._suggest = function("aspell_speller_suggest", handle, handle, string, number)
        self._elements = function("aspell_word_list_elements", handle, handle)
        self._next = function("aspell_string_enumeration_next", string, handle)
        self._free = function("delete_aspell_string_enumeration", None, handle)

    def known(self, word: str) -> bool:
        return self._check(self._speller, word.encode(), -1) > 0

    def proposals(self, word: str) -> list[str]:
        texts: list[str] = []
        if listed := self._suggest(self._speller, word.encode(), -1):
            elements = self._elements(listed)
            while text := self._next(elements):
                texts.append(text.decode())
            self._free(elements)
        return texts


class SymSpell(WordByWord):
    def __init__(self, code: str) -> None:
        import symspellpy

        super().__init__(code)
        self._all = symspellpy.Verbosity.ALL
        self._index = symspellpy.SymSpell()
        self._index.load_dictionary(str(files("symspellpy") / "frequency_dictionary_en_82_765.txt"), 0, 1)

    def known(self, word: str) -> bool:
        return word.lower() in self._index.words

    def proposals(self, word: str) -> list[str]:
        return [found.term for found in self._index.lookup(word.lower(), self._all) if found.distance]


class KiwiTypos:
    """Kiwi analysing with its typo rules. It is only timed, so it reports nothing."""

    def __init__(self, code: str) -> None:
        from kiwipiepy import Kiwi

        self._kiwi = Kiwi(num_workers=1)

    def check(self, text: str) -> None:
        self._kiwi.tokenize(text, typos="basic_with_continual")
