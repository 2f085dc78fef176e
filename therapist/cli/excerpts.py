"""The words around a finding, by which a person finds it."""

import re
from dataclasses import dataclass, replace

from therapist import Finding
from therapist.api.documents import MASK, Document, Passage, Place

AROUND = 200  # characters kept on each side
LINE_END = re.compile("[\r\n\u2028]")


@dataclass
class Sighting:
    """A finding in its document."""

    document: Document
    passage: Passage
    found: Finding  # with offsets into the passage's text
    place: Place
    located: Finding  # with offsets into the whole source

    @property
    def where(self) -> str:
        return self.document.where(self.located.start)

    @property
    def end(self) -> Place:
        return self.passage.place_at(self.located.end - self.passage.offset)

    @property
    def rule(self) -> str:
        return self.found.rule or self.found.kind

    def prose(self) -> "Excerpt":
        """Its line as the corrector read it."""
        return _excerpt(self.passage.text, self.found.start, self.found.end)

    def line(self) -> "Excerpt":
        """Its line as the file has it, unless it is wrapped or written in escapes there."""
        offset = self.passage.offset
        excerpt = _excerpt(self.passage.source, self.located.start - offset, self.located.end - offset)
        return self.prose() if LINE_END.search(excerpt.text) or "\\u" in excerpt.text else excerpt


@dataclass(frozen=True)
class Excerpt:
    before: str
    text: str
    after: str

    def narrowed(self, words: int) -> "Excerpt":
        """With at most so many words on each side."""
        before = re.findall(r"\S+\s*", self.before[-20 * words :])
        after = re.findall(r"\s*\S+", self.after[: 20 * words])
        return replace(self, before="".join(before[-words:]), after="".join(after[:words]))

    def in_words(self, words: int = 6) -> str:
        near = self.narrowed(words)
        start, end = "…" * (near.before != self.before.lstrip()), "…" * (near.after != self.after.rstrip())
        return f"{start}{near.before}«{self.text}»{near.after}{end}".replace(MASK, "…").replace("\t", " ")


def sightings(document: Document, passage: Passage, findings: list[Finding]) -> list[Sighting]:
    pairs = zip(findings, passage.located(findings), strict=True)
    return [Sighting(document, passage, found, place, located) for found, (place, located) in pairs]


def _excerpt(text: str, start: int, end: int) -> Excerpt:
    before, after = text[max(start - AROUND, 0) : start], text[end : end + AROUND]
    return Excerpt(LINE_END.split(before)[-1], text[start:end], LINE_END.split(after)[0])
