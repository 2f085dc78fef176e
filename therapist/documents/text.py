"""What every kind of document does, and plain text as one."""

from bisect import bisect_right
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from typing import BinaryIO

from therapist.contracts.formats import NO_LANGUAGE, Spoken
from therapist.contracts.results import Finding
from therapist.documents.ignoring import Ignores
from therapist.documents.languages import Prose
from therapist.documents.passages import MASK, Change, Passage, changed, passages
from therapist.documents.tags import spoken_between
from therapist.errors import FileError
from therapist.files.decoding import encoded, stream_blocks
from therapist.files.encodings import Encoding

Corrections = Iterable[tuple[Passage, list[Finding]]]  # the first candidate of each finding is to be applied


class Document:
    has_lines = True  # if not, its source is its text with a paragraph on each line
    copy_only = False  # corrections go into a new file beside it, and the original is never replaced
    language = ""  # the code of the language that the file says it is in

    def __init__(self, name: str, parts: Iterator[Passage], encoding: Encoding, kind: str = "text") -> None:
        self.name = name
        self.passages = parts  # can be gone through once
        self.encoding = encoding
        self.kind = kind
        self.left_alone: list[Finding] = []  # corrections that `save` could not make
        self.ignores = Ignores()
        self._frozen: list[tuple[int, int]] = []
        self._spoken: list[Spoken] = []

    def mark_languages(self, spans: Iterable[Spoken]) -> None:
        """Say which language stretches of the whole source are in. They come in order, after any given before."""
        for start, end, tag in spans:
            if self._spoken and self._spoken[-1][1:] == (start, tag):
                start = self._spoken.pop()[0]
            if tag and start < end:
                self._spoken.append((start, end, tag))

    def prose(self, passage: Passage) -> Prose:
        """A passage's text with its marks of language, for a `ProseChecker`."""
        spans = spoken_between(self._spoken, passage.offset, passage.offset + len(passage.source))
        return Prose(passage.text, [(passage.in_text(start), passage.in_text(end), tag) for start, end, tag in spans])

    def where(self, offset: int) -> str:
        """A place that a person can find, such as "slide 3, notes", for an offset into the whole source."""
        return ""

    def why_left_alone(self, found: Finding) -> str:
        """What kept `save` from making a correction, as the rest of a sentence about the word."""
        return "runs over a tab or the like"

    def reported(self, passage: Passage, findings: Iterable[Finding]) -> list[Finding]:
        """Of the findings in a passage's text, those to show. One that must not be corrected is not confident."""
        findings = [found for found in findings if MASK not in found.text]
        return [
            replace(found, confident=False) if found.confident and not self.may_correct(passage, found) else found
            for found, located in zip(findings, passage.located(findings), strict=True)
            if not self.ignores.silence(*located) and not self._is_unchecked(located[1])
        ]

    def may_correct(self, passage: Passage, found: Finding) -> bool:
        """Not in code or in what a link depends on, nor in Latin letters that are glued to code: `%(n)dth`."""
        text = passage.text
        for letter, neighbour in ((found.start, found.start - 1), (found.end - 1, found.end)):
            if text[neighbour : neighbour + 1] == MASK and text[letter].isascii() and text[letter].isalpha():
                return False
        if not self._frozen:
            return True
        spans = [(passage.offset + start, passage.offset + end) for start, end, _ in self.changes(passage, found)]
        return not any(self._is_frozen(*span) for span in spans or [_span(passage, found)])

    def changes(self, passage: Passage, found: Finding) -> list[Change]:
        """What a finding's first candidate changes in a passage's source."""
        return list(passage.changes(found)) if found.candidates else []

    def replacements(self, passage: Passage, findings: Iterable[Finding]) -> list[Change]:
        """All that changes in a passage's source when these findings are corrected, in order."""
        return [change for found in findings for change in self.changes(passage, found)]

    def corrected(self, passage: Passage, findings: Iterable[Finding]) -> str:
        """A passage's source with the first candidate of each finding in place."""
        return changed(passage.source, self.replacements(passage, findings))

    def freeze(self, spans: Sequence[tuple[int, int]]) -> None:
        """Let no correction change these stretches of the whole source."""
        merged: list[tuple[int, int]] = []
        for start, end in sorted([*self._frozen, *spans]):
            if merged and start <= merged[-1][1]:
                merged[-1] = merged[-1][0], max(merged[-1][1], end)
            elif start < end:
                merged.append((start, end))
        self._frozen = merged

    def track_changes(self) -> None:
        """Have `save` write tracked changes."""
        raise FileError(f"{self.name}: is left as it is, for only a .docx or .odt file can take tracked changes")

    def save(self, corrections: Corrections, output: BinaryIO) -> None:
        """Write the whole file anew, given every one of its passages."""
        texts = (self.corrected(passage, findings) for passage, findings in corrections)
        for data in encoded(texts, self.encoding, self.name):
            output.write(data)

    def _is_unchecked(self, found: Finding) -> bool:
        """For a program that checks a passage's text itself, without a `ProseChecker`."""
        return any(tag == NO_LANGUAGE for _, _, tag in spoken_between(self._spoken, found.start, found.end))

    def _is_frozen(self, start: int, end: int) -> bool:
        """New letters at the edge of a frozen word would change it too; beside a frozen space they would not."""
        index = bisect_right(self._frozen, max(start, end - 1), key=lambda span: span[0])
        first, last = self._frozen[index - 1] if index else (0, -1)
        return start < last if start < end else last - first > 1 and start <= last


def _span(passage: Passage, found: Finding) -> tuple[int, int]:
    _, located = next(passage.located([found]))
    return located.start, located.end


def plain_document(stream: BinaryIO, name: str, encoding: str | None) -> Document:
    """A file is read through for its `therapist: ignore` first. In a pipe, each counts from when it arrives."""
    ignores, is_file = Ignores(), stream.seekable()
    start = stream.tell() if is_file else 0
    found, blocks = stream_blocks(stream, name, encoding)

    def heeded(parts: Iterator[Passage]) -> Iterator[Passage]:
        for passage in parts:
            ignores.read(passage)
            yield passage

    parts = heeded(passages(blocks))
    if is_file:
        for _ in parts:
            pass
        stream.seek(start)
        parts = passages(stream_blocks(stream, name, encoding)[1])
    document = Document(name, parts, found)
    document.ignores = ignores
    return document
