"""The Therapists behind the server: the one it was started with, and others for a language or a locale."""

from collections.abc import Sequence
from functools import lru_cache
from http import HTTPStatus
from itertools import chain
from threading import Lock

from therapist import Finding, Therapist
from therapist.api.documents import Prose, ProseChecker
from therapist.hosts.guard import Guard
from therapist.hosts.loopback import Refusal
from therapist.plugin import Spoken

LONGEST_TEXT = 500_000  # characters


class Checkers:
    def __init__(self, therapist: Therapist) -> None:
        self.default = therapist
        self._guard = Guard()
        self._other = lru_cache(maxsize=8)(self._make)
        self._by_locale, self._lock = {therapist.locale: therapist}, Lock()

    def languages(self) -> list[tuple[str, str, list[str]]]:
        """The code, name and variants of each language that is served."""
        packs = [self.default.language(code).pack for code in self.default.codes]
        return [(pack.code, pack.name, list(pack.dictionaries)) for pack in packs]

    def of(self, tag: str) -> Therapist:
        """For "ko", "en-GB" or "auto". A tag picks the variant; the other scripts of a text are still checked."""
        if tag.lower() == "auto":
            return self.default
        if code := self.code_of(tag):
            return self.preferring(code, [tag])
        served = ", ".join(name for code, _, variants in self.languages() for name in (code, *variants))
        raise Refusal(f"{tag!r} is not a language of this server; it has auto, {served.replace('_', '-')}")

    def code_of(self, tag: str) -> str | None:
        """The language that a tag names. One of a region without a dictionary, as en-NZ is, names its language."""
        wanted, languages = _folded(tag), self.languages()
        exact = (code for code, _, variants in languages if wanted in map(_folded, (code, *variants)))
        near = (code for code, _, _ in languages if _folded(code).split("_")[0] == wanted.split("_")[0])
        return next(chain(exact, near), None)

    def preferring(self, code: str, tags: Sequence[str]) -> Therapist:
        """With `code` as the language of its script, and each language in the first of its variants among `tags`."""
        variants = self.default.settings.variant
        for _, _, offered in self.languages():
            wanted = [name for tag in tags for name in offered if _folded(name) == _folded(tag)]
            if wanted and len(offered) > 1:
                variants = (wanted[0], *(name for name in variants if name not in offered))
        return self._other(code, variants)

    def speaking(self, locale: str) -> Therapist:
        """The default one, with its messages in a locale."""
        with self._lock:
            if locale not in self._by_locale:
                self._by_locale[locale] = Therapist(settings=self.default.settings, locale=locale)
            return self._by_locale[locale]

    def check(self, therapist: Therapist, text: str, languages: Sequence[Spoken] = ()) -> list[Finding]:
        if languages:
            return self._guard.call(ProseChecker(therapist).check, Prose(bounded(text), languages)) or []
        return self._guard.check(therapist, bounded(text))

    def _make(self, code: str, variants: tuple[str, ...]) -> Therapist:
        default = self.default
        letters = set(default.language(code).script.letters)
        codes = [
            each for each in default.codes if each == code or letters.isdisjoint(default.language(each).script.letters)
        ]
        if (tuple(codes), variants) == (default.codes, default.settings.variant):
            return default
        offered = {name for each in codes for name in default.language(each).pack.dictionaries}
        return Therapist(codes, settings=default.settings, variant=[name for name in variants if name in offered])


def _folded(tag: str) -> str:
    return tag.replace("-", "_").lower()


def bounded(text: str) -> str:
    if len(text) > LONGEST_TEXT:
        message = f"the text has {len(text):,} characters; the limit is {LONGEST_TEXT:,}"
        raise Refusal(message, HTTPStatus.REQUEST_ENTITY_TOO_LARGE)
    return text
