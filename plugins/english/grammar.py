"""The filter "link-grammar": accepts a reading if the Link Grammar parser links all its words.

The parser is a system library, called through ctypes, and is loaded only when the filter is switched on.
"""

import ctypes
import ctypes.util
import re
import threading
from collections.abc import Iterable
from functools import cache, lru_cache

from therapist import SettingsError
from therapist.plugin import Filter, Language, hookimpl

NAME = "link-grammar"
ADVICE = "on Debian and Ubuntu: apt install link-grammar; with Homebrew: brew install link-grammar"
SENTENCE_END = re.compile(r"(?<=[a-z]{3}[.!?])\s+(?=[A-Z\"“])")  # not after Mr. or an initial
UNREADABLE = re.compile("[\0-\x1f\ud800-\udfff]")
MOST_WORDS = 40  # parsing takes cubic time, so a longer sentence passes unjudged
OPTIONS = {"verbosity": 0, "spell_guess": 0, "max_null_count": 0, "linkage_limit": 100, "max_parse_time": 2}
REMEMBERED = 256

_lock = threading.Lock()  # the library is not thread-safe in every build
_silence = ctypes.CFUNCTYPE(None, ctypes.c_void_p, ctypes.c_void_p)(lambda message, data: None)


@hookimpl
def therapist_filters(language: Language) -> Iterable[Filter]:
    if language.code == "en":
        if NAME in language.settings.filters:
            with _lock:
                _parser()  # so that a missing library is reported before any text is read
        yield Filter(NAME, accepts)


def accepts(text: str) -> bool:
    sentences = SENTENCE_END.split(UNREADABLE.sub(" ", text))
    return all(_links(sentence) for sentence in sentences if 0 < len(sentence.split()) <= MOST_WORDS)


@lru_cache(REMEMBERED)
def _links(sentence: str) -> bool:
    with _lock:
        library, dictionary, options = _parser()
        library.lg_error_set_handler(_silence, None)  # each thread has its own handler
        parsed = ctypes.c_void_p(library.sentence_create(sentence.encode(), dictionary))
        try:
            return bool(library.sentence_parse(parsed, options) > 0)
        finally:
            library.sentence_delete(parsed)


@cache
def _parser() -> tuple[ctypes.CDLL, ctypes.c_void_p, ctypes.c_void_p]:
    if (path := ctypes.util.find_library(NAME)) is None:
        raise SettingsError(f"the filter {NAME} needs the Link Grammar library, which is not installed; {ADVICE}")
    library = ctypes.CDLL(path)
    for function in (library.dictionary_create_lang, library.parse_options_create, library.sentence_create):
        function.restype = ctypes.c_void_p
    library.lg_error_set_handler(_silence, None)
    if not (dictionary := library.dictionary_create_lang(b"en")):
        raise SettingsError(f"the filter {NAME} needs Link Grammar's English dictionary, which is missing; {ADVICE}")
    options = ctypes.c_void_p(library.parse_options_create())
    for name, value in OPTIONS.items():
        getattr(library, f"parse_options_set_{name}")(options, value)
    return library, ctypes.c_void_p(dictionary), options
