"""The spell checker and the proofreader. This file runs in LibreOffice's Python, and asks a child process."""

# mypy: allow-subclassing-any

from __future__ import annotations

import os
import re
import sys
from collections.abc import Callable
from functools import lru_cache, wraps
from threading import Thread
from typing import Any

import uno
import unohelper
from com.sun.star.lang import Locale, XServiceDisplayName, XServiceInfo
from com.sun.star.linguistic2 import (
    LinguServiceEvent,
    ProofreadingResult,
    SingleProofreadingError,
    XDictionaryEventListener,
    XDictionaryListEventListener,
    XLinguServiceEventBroadcaster,
    XProofreader,
    XSpellAlternatives,
    XSpellChecker,
)
from com.sun.star.linguistic2.DictionaryEventFlags import ADD_ENTRY
from com.sun.star.linguistic2.LinguServiceEventFlags import PROOFREAD_AGAIN, SPELL_CORRECT_WORDS_AGAIN
from com.sun.star.linguistic2.SpellFailure import SPELLING_ERROR
from com.sun.star.text.TextMarkupType import PROOFREADING
from therapist_client import Worker
from therapist_command import COMMAND

LONGEST_PARAGRAPH = 100_000  # characters that are proofread
BEGINS_IN_HANGUL = re.compile(r"\s*[가-힣]")

services: list[Service] = []
complaints: set[str] = set()


def guarded(call: Callable[..., Any]) -> Callable[..., Any]:
    """An exception that escapes a UNO call can abort LibreOffice: name it once, and give None."""

    @wraps(call)
    def safe(*arguments: Any) -> Any:
        try:
            return call(*arguments)
        except Exception as error:
            if sys.stderr and str(error) not in complaints:
                complaints.add(str(error))
                sys.stderr.write(f"therapist: {error}\n")
            return None

    return safe


@lru_cache(maxsize=None)  # noqa: UP033
def worker() -> Worker:
    environment = {name: value for name, value in os.environ.items() if name != "LD_LIBRARY_PATH"}
    dictionaries = uno.getComponentContext().ServiceManager.createInstance("com.sun.star.linguistic2.DictionaryList")
    AddedWords(dictionaries)
    return Worker(COMMAND, environment, on_ready=check_again)


@guarded
def ask(method: str, text: str) -> Any:
    """While the child loads, everything passes, so that typing goes on; `check_again` follows."""
    return worker().call(method, text, wait=False)


@guarded
def check_again() -> None:
    for service in services:
        for listener in list(service.listeners):
            listener.processLinguServiceEvent(LinguServiceEvent(service, service.AGAIN))


def utf16(text: str) -> int:
    return len(text.encode("utf-16-le", "surrogatepass")) // 2


def from_utf16(text: str, start: int) -> str:
    return text.encode("utf-16-le", "surrogatepass")[2 * start :].decode("utf-16-le", "replace")


class Service(unohelper.Base, XServiceInfo, XServiceDisplayName, XLinguServiceEventBroadcaster):
    KIND: str
    AGAIN: int
    LOCALES: tuple[str, ...] = ("ko-KR", "en-US", "en-GB", "en-AU", "en-CA", "en-NZ", "en-ZA")

    def __init__(self, *_: Any) -> None:
        self.listeners: list[Any] = []
        services.append(self)

    def getImplementationName(self) -> str:
        return f"org.therapist.{self.KIND}"

    def getSupportedServiceNames(self) -> tuple[str, ...]:
        return (f"com.sun.star.linguistic2.{self.KIND}",)

    def supportsService(self, name: str) -> bool:
        return name in self.getSupportedServiceNames()

    def getServiceDisplayName(self, _locale: Any) -> str:
        return "Therapist"

    def getLocales(self) -> tuple[Any, ...]:
        return tuple(Locale(*name.split("-"), "") for name in self.LOCALES)

    def hasLocale(self, locale: Any) -> bool:
        return f"{locale.Language}-{locale.Country}" in self.LOCALES

    def addLinguServiceEventListener(self, listener: Any) -> bool:
        self.listeners.append(listener)
        return True

    def removeLinguServiceEventListener(self, listener: Any) -> bool:
        self.listeners = [other for other in self.listeners if other != listener]
        return True


class SpellChecker(Service, XSpellChecker):
    KIND, AGAIN = "SpellChecker", SPELL_CORRECT_WORDS_AGAIN

    def isValid(self, word: str, _locale: Any, _properties: Any) -> bool:
        return ask("misspelled", word) is None

    def spell(self, word: str, locale: Any, _properties: Any) -> Alternatives | None:
        candidates = ask("misspelled", word)
        return None if candidates is None else Alternatives(word, locale, tuple(candidates))


class Alternatives(unohelper.Base, XSpellAlternatives):
    def __init__(self, word: str, locale: Any, candidates: tuple[str, ...]) -> None:
        self._word, self._locale, self._candidates = word, locale, candidates

    def getWord(self) -> str:
        return self._word

    def getLocale(self) -> Any:
        return self._locale

    def getFailureType(self) -> int:
        return int(SPELLING_ERROR)

    def getAlternativesCount(self) -> int:
        return len(self._candidates)

    def getAlternatives(self) -> tuple[str, ...]:
        return self._candidates


class Proofreader(Service, XProofreader):
    KIND, AGAIN = "Proofreader", PROOFREAD_AGAIN
    # As in Linguistic.xcu. Documents from outside Korea often mark Hangul as Chinese or Japanese, and Writer
    # gives a spell checker no whole word of that. There the proofreader reports the unknown words too.
    LOCALES = (*Service.LOCALES, "zh-CN", "zh-TW", "ja-JP")

    def __init__(self, *_: Any) -> None:
        super().__init__()
        self._ignored: set[str] = set()
        self._latest: tuple[str, Any] = ("", None)
        self._mislabelled: dict[str, bool] = {}  # by document: whether its latest Hangul was marked so

    def isSpellChecker(self) -> bool:
        return False

    def doProofreading(self, document: str, text: str, locale: Any, start: int, end: int, _properties: Any) -> Any:
        """The errors that begin in one sentence of a paragraph. Offsets count UTF-16 units."""
        result = ProofreadingResult()
        result.aDocumentIdentifier, result.aText, result.aLocale, result.xProofreader = document, text, locale, self
        result.nStartOfSentencePosition = start
        result.nBehindEndOfSentencePosition = result.nStartOfNextSentencePosition = end
        # A sentence comes with the language of its first letter. After a Latin one, its Hangul's must be guessed.
        if locale.Language != "en" or BEGINS_IN_HANGUL.match(from_utf16(text, start)):
            self._mislabelled[document] = locale.Language in ("zh", "ja")
        result.aErrors = self._errors(text, start, end, self._mislabelled.get(document, False)) or ()
        return result

    def ignoreRule(self, rule: str, _locale: Any) -> None:
        self._ignored.add(rule)

    def resetIgnoreRules(self) -> None:
        self._ignored.clear()

    @guarded
    def _errors(self, text: str, start: int, end: int, mislabelled: bool) -> tuple[Any, ...]:
        # LibreOffice asks for a paragraph's sentences in turn; one check serves them all.
        paragraph, findings = self._latest
        if start == 0 or paragraph != text or findings is None:
            findings = ask("proofread", text[:LONGEST_PARAGRAPH])
            self._latest = text, findings
        errors = []
        for found in findings or ():
            typed, error = text[found["start"] : found["end"]], SingleProofreadingError()
            if found["alone"] and (typed.isascii() or not mislabelled):
                continue
            error.nErrorStart, error.nErrorLength = utf16(text[: found["start"]]), utf16(typed)
            error.nErrorType, error.aRuleIdentifier = PROOFREADING, f"{found['kind']}:{typed}"
            error.aShortComment = error.aFullComment = found["message"]
            error.aSuggestions = tuple(found["candidates"])
            if start <= error.nErrorStart < end and error.aRuleIdentifier not in self._ignored:
                errors.append(error)
        return tuple(errors)


class AddedWords(unohelper.Base, XDictionaryEventListener, XDictionaryListEventListener):
    """Passes "Add to Dictionary" on to the personal dictionary."""

    def __init__(self, dictionaries: Any) -> None:
        self._dictionaries = dictionaries
        self._watched: set[str] = set()
        dictionaries.addDictionaryListEventListener(self, False)
        self.processDictionaryListEvent(None)

    @guarded
    def processDictionaryListEvent(self, _event: Any) -> None:
        """The list does not say which word was added, and standard.dic joins it only when first needed."""
        for dictionary in self._dictionaries.getDictionaries():
            if dictionary.hasLocation() and dictionary.getName() not in self._watched:  # "Ignore All" has no file
                self._watched.add(dictionary.getName())
                dictionary.addDictionaryEventListener(self)

    @guarded
    def processDictionaryEvent(self, event: Any) -> None:
        if event.nEvent & ADD_ENTRY and not event.xDictionaryEntry.isNegative():
            word = event.xDictionaryEntry.getDictionaryWord()
            Thread(target=guarded(worker().call), args=("add", word), daemon=True).start()  # it may have to wait

    def disposing(self, _event: Any) -> None:
        """The child ends by itself when LibreOffice's end of the pipe closes."""


g_ImplementationHelper = unohelper.ImplementationHelper()
for kind in (SpellChecker, Proofreader):
    names = f"org.therapist.{kind.KIND}", (f"com.sun.star.linguistic2.{kind.KIND}",)
    g_ImplementationHelper.addImplementation(kind, *names)
