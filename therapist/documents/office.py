"""A word processor's file as a document: a text with one paragraph on each line."""

from bisect import bisect_right
from collections.abc import Iterable
from itertools import accumulate
from typing import BinaryIO

from therapist.contracts.results import Finding
from therapist.documents.archive import Archive
from therapist.documents.docx import Docx, TrackedDocx
from therapist.documents.hwpx import Hwpx
from therapist.documents.odt import Odt
from therapist.documents.paragraphs import Format, Paragraph, Piece
from therapist.documents.passages import Change, passages, smallest_changes
from therapist.documents.text import Corrections, Document
from therapist.files.decoding import in_blocks
from therapist.files.encodings import BinaryFileError, Encoding


class OfficeDocument(Document):
    def __init__(self, data: bytes, name: str) -> None:
        self._archive = Archive(data, name)
        self._format = _format_of(self._archive)
        self._roots = {part: self._archive.xml(part) for part in self._format.parts(self._archive)}
        self._paragraphs = [one for part, root in self._roots.items() for one in self._format.paragraphs(root, part)]
        lines = [paragraph.text + "\n" for paragraph in self._paragraphs]
        self._starts = [0, *accumulate(map(len, lines))]
        super().__init__(name, passages(in_blocks(lines)), Encoding("utf-8"), type(self._format).__name__.lower())

    def track_changes(self) -> None:
        if not isinstance(self._format, Docx):
            super().track_changes()
        self._format = TrackedDocx(self._roots.values())

    def save(self, corrections: Corrections, output: BinaryIO) -> None:
        located = [found for passage, findings in corrections for _, found in passage.located(findings)]
        touched = {}
        for found in reversed(located):
            index = bisect_right(self._starts, found.start) - 1
            original = self._paragraphs[index]
            for paragraph in (original, *original.copies):
                for piece, change in reversed(self._edits(paragraph, self._starts[index], found)):
                    self._format.edit(paragraph, piece, change)
                    touched[paragraph.part] = self._roots[paragraph.part]
        self._archive.save(touched, output)

    def _edits(self, paragraph: Paragraph, offset: int, found: Finding) -> list[tuple[Piece, Change]]:
        """A word in one piece is replaced whole, which reads best as a tracked change; any other letter by letter."""
        starts = list(accumulate((len(piece.text) for piece in paragraph.pieces), initial=offset))
        whole = _spread([Change(found.start, found.end, found.candidates[0].text)], paragraph, starts, found.start)
        edits = whole if len(whole) == 1 else _spread(smallest_changes(found), paragraph, starts, found.start)
        if any(piece.element is None for piece, _ in edits):
            self.left_alone.append(found)
            return []
        return edits


def _spread(
    changes: Iterable[Change], paragraph: Paragraph, starts: list[int], word: int
) -> list[tuple[Piece, Change]]:
    """Changes cut at the pieces' edges. New letters take the formatting of those they replace, or else follow."""
    edits = []
    for start, end, text in changes:
        first = bisect_right(starts, start - (start == end > word)) - 1
        last = max(first, bisect_right(starts, end - 1) - 1)
        for index in range(first, last + 1):
            low, high = max(start, starts[index]), min(end, starts[index + 1])
            size = len(text) if index == last else high - low
            edits.append((paragraph.pieces[index], Change(low - starts[index], high - starts[index], text[:size])))
            text = text[size:]
    return edits


def _format_of(archive: Archive) -> Format:
    mimetype = archive.read("mimetype")
    if mimetype.startswith(b"application/vnd.oasis.opendocument.text"):
        return Odt()
    if mimetype.startswith(b"application/hwp") or "Contents/section0.xml" in archive.parts:
        return Hwpx()
    if any(part.startswith("word/") for part in archive.parts):
        return Docx()
    if archive.name.lower().endswith((".docx", ".hwpx", ".odt")):
        raise archive.damaged("it holds no text part")
    raise BinaryFileError(f"{archive.name}: is an archive, but no .docx, .hwpx or .odt document")
