"""Heeds a document's marks of language: each stretch is read only by the languages that its mark allows.

A mark speaks only of the script that its language is written in, so Korean under a template's lang="en" is checked.
"""

import re
from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING, NamedTuple

from therapist.contracts.formats import NO_LANGUAGE, Spoken
from therapist.contracts.results import Finding
from therapist.documents.passages import MASK
from therapist.documents.tags import LATIN, UNDECIDED, described, spoken_between
from therapist.lattice.tokens import LINE

if TYPE_CHECKING:
    from therapist.corrector import Therapist

LETTERS = re.compile(r"[^\W\d_]+")

Codes = tuple[str, ...]


class Prose(NamedTuple):
    """A text to check, with the stretches of it that have a mark of language."""

    text: str
    languages: Sequence[Spoken] = ()

    def between(self, start: int, end: int) -> "Prose":
        return Prose(self.text[start:end], tuple(spoken_between(self.languages, start, end)))


class ProseChecker:
    """A corrector that heeds marks of language. It pickles."""

    def __init__(self, therapist: "Therapist", shorthand: bool = False) -> None:
        self._therapist, self._shorthand = therapist, shorthand
        self._allowed: dict[str, Codes] = {"": therapist.codes, NO_LANGUAGE: ()}
        self._chosen: dict[str, Codes] = {}

    def check(self, prose: Prose) -> list[Finding]:
        """The findings, in order."""
        findings: list[Finding] = []
        for found in sorted(self._findings(prose), key=lambda found: found.start):
            if not findings or findings[-1].end <= found.start:
                findings.append(found)
        return findings

    def masked(self, prose: Prose) -> str:
        """The text, with what no language in use may read masked."""
        return "".join(self._kept(text, self._codes(tag), self._reading(tag)) for text, tag in _parts(prose))

    def in_one_reading(self, prose: Prose) -> tuple[str, str]:
        """For a host that keeps one tag for a paragraph: the text that most of it belongs to, and that tag."""
        tags = {self._reading(tag): tag for _, _, tag in prose.languages} | {self._therapist.codes: ""}
        readings = ((self._seen_by(codes, prose), tag) for codes, tag in tags.items())
        return min(readings, key=lambda reading: reading[0].count(MASK))

    def leaves_all(self, prose: Prose) -> bool:
        """Whether it has words, and its marks leave none of them to check."""
        codes = self._therapist.codes
        return bool(prose.languages and LETTERS.search(prose.text)) and not self._has_words(self.masked(prose), codes)

    def _findings(self, prose: Prose) -> Iterator[Finding]:
        for codes in self._readings(prose):
            findings = self._therapist.check(self._seen_by(codes, prose), shorthand=self._shorthand, languages=codes)
            yield from (found for found in findings if MASK not in found.text)

    def _readings(self, prose: Prose) -> list[Codes]:
        """A text is read once, and again for each mark that chooses among languages of one script."""
        return list(dict.fromkeys([self._therapist.codes, *(self._reading(tag) for _, _, tag in prose.languages)]))

    def _reading(self, tag: str) -> Codes:
        if tag not in self._chosen:
            codes, allowed = self._therapist.codes, self._codes(tag)
            chooses = any(self._are_rivals(one, other) for one in allowed for other in codes if other not in allowed)
            self._chosen[tag] = allowed if chooses else codes
        return self._chosen[tag]

    def _seen_by(self, reading: Codes, prose: Prose) -> str:
        """The text of one reading: what belongs to another, or to none, is masked."""
        parts = ((text, self._codes(tag) if self._reading(tag) == reading else ()) for text, tag in _parts(prose))
        return "".join(self._kept(text, codes, reading) for text, codes in parts)

    def _kept(self, text: str, codes: Codes, reading: Codes) -> str:
        def word(found: re.Match[str]) -> str:
            kept = (each.span() for code in codes for each in self._word(code).finditer(found[0]))
            letters = [MASK] * len(found[0])
            for start, end in kept:
                letters[start:end] = found[0][start:end]
            return "".join(letters)

        def line(found: re.Match[str]) -> str:
            # Another language has its own punctuation too.
            if self._has_words(found[0], codes):
                return LETTERS.sub(word, found[0])
            words = found[0].strip()
            return found[0].replace(words, MASK * len(words))

        return text if codes == reading else LINE.sub(line, text)

    def _codes(self, tag: str) -> Codes:
        if tag not in self._allowed:
            self._allowed[tag] = self._allowed_by(tag)
        return self._allowed[tag]

    def _allowed_by(self, tag: str) -> Codes:
        codes, (language, script) = self._therapist.codes, described(tag)
        if language in (UNDECIDED, NO_LANGUAGE):
            return codes if language == UNDECIDED else ()
        named = [code for code in codes if code.lower() == tag.lower().replace("-", "_")]
        named = named or [code for code in codes if _is_written_as(code, language, script)]
        if named:
            return tuple(code for code in codes if code in named or not self._are_rivals(code, named[0]))
        # Any language may be put in Latin letters: <i lang="ja">sensei</i>. Not so one that is only switched off.
        pack = self._therapist.packs.get(language)
        scripts = {script} if pack and pack.default else {script, LATIN}
        return tuple(code for code in codes if described(code)[1] not in scripts)

    def _are_rivals(self, code: str, other: str) -> bool:
        first, second = (set(self._therapist.language(each).script.letters) for each in (code, other))
        return len(first & second) > min(len(first), len(second)) / 2

    def _has_words(self, text: str, codes: Codes) -> bool:
        return any(self._word(code).search(text) for code in codes)

    def _word(self, code: str) -> re.Pattern[str]:
        return self._therapist.language(code).script.word


def is_written_in_latin(tag: str) -> bool:
    return described(tag)[1] == LATIN


def _parts(prose: Prose) -> Iterator[tuple[str, str]]:
    """The whole text in parts, each with its tag or none."""
    done = 0
    for start, end, tag in prose.languages:
        yield from ((prose.text[done:start], ""), (prose.text[start:end], tag))
        done = end
    yield prose.text[done:], ""


def _is_written_as(code: str, language: str, script: str) -> bool:
    """A tag such as ko-Latn names a language, but not as its pack spells it."""
    own, own_script = described(code)
    return own == language and (own_script == LATIN) == (script == LATIN)
