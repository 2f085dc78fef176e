"""The Therapists behind the server: the one it was started with, and others for requests that name a language."""

from functools import lru_cache
from http import HTTPStatus

from therapist import Finding, Therapist
from therapist.hosts.guard import Guard
from therapist.hosts.loopback import Refusal

LONGEST_TEXT = 500_000  # characters


class Checkers:
    def __init__(self, therapist: Therapist) -> None:
        self.default = therapist
        self._guard = Guard()
        self._other = lru_cache(maxsize=8)(self._make)

    def languages(self) -> list[tuple[str, str, list[str]]]:
        """The code, name and variants of each language that is served."""
        packs = [self.default.language(code).pack for code in self.default.codes]
        return [(pack.code, pack.name, list(pack.dictionaries)) for pack in packs]

    def of(self, tag: str) -> Therapist:
        """For "ko", "en-GB" or "auto". A tag picks the variant; the other scripts of a text are still checked."""
        wanted = tag.replace("-", "_").lower()
        for code, _, variants in self.languages():
            if variant := next((name for name in variants if name.lower() == wanted), None):
                others = (name for name in self.default.settings.variant if name not in variants)
                return self._other(code, (variant, *others)) if len(variants) > 1 else self._first(code)
            if code.lower() == wanted:
                return self._first(code)
        if wanted == "auto":
            return self.default
        served = ", ".join(name for code, _, variants in self.languages() for name in (code, *variants))
        raise Refusal(f"{tag!r} is not a language of this server; it has auto, {served.replace('_', '-')}")

    def check(self, therapist: Therapist, text: str) -> list[Finding]:
        return self._guard.check(therapist, bounded(text))

    def _first(self, code: str) -> Therapist:
        return self._other(code, self.default.settings.variant)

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


def bounded(text: str) -> str:
    if len(text) > LONGEST_TEXT:
        message = f"the text has {len(text):,} characters; the limit is {LONGEST_TEXT:,}"
        raise Refusal(message, HTTPStatus.REQUEST_ENTITY_TOO_LARGE)
    return text
