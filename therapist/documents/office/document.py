"""An office file as a document: a text with one paragraph on each line."""

import io
import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from itertools import chain, pairwise
from typing import Any, BinaryIO

from therapist.contracts.results import Finding
from therapist.documents.office.opening import open_format
from therapist.documents.office.paragraphs import Edits, Paragraph, Splice, spliced
from therapist.documents.office.transcript import Transcript
from therapist.documents.passages import Change, passages
from therapist.documents.text import Corrections, Document
from therapist.errors import FileError
from therapist.files.decoding import in_blocks
from therapist.files.encodings import Encoding

# In a paragraph's text these would be no letters: they would break the XML, or begin a control.
UNWRITABLE = re.compile("[\0-\x1f\ud800-\udfff\ufffe\uffff]")
RUNS_OVER = "runs over a tab or the like"


class OfficeDocument(Document):
    """Only the text is kept. To save, the parts that have corrections are walked again."""

    has_lines = False

    def __init__(self, data: BinaryIO | bytes, name: str) -> None:
        self._transcript = Transcript()
        self._extents: dict[str, tuple[int, int]] = {}  # of each part in the text
        self._obstacles: dict[int, str] = {}
        try:
            with _enough_memory(name):
                self._format = open_format(io.BytesIO(data) if isinstance(data, bytes) else data, name)
                kind = type(self._format).__name__.lower()
                super().__init__(name, passages(in_blocks(self._transcript.texts())), Encoding("utf-8"), kind)
                for part in self._format.parts():
                    self._transcribe(part)
        except OSError as error:  # of the file, or of a full folder for temporary files
            raise FileError(f"{name}: cannot be read: {error.strerror or error}") from error
        self.copy_only = self._format.copy_only

    def where(self, offset: int) -> str:
        return self._transcript.where(offset)

    def why_left_alone(self, found: Finding) -> str:
        return self._obstacles[found.start]

    def track_changes(self) -> None:
        if self._format.can_track:
            self._format.tracks = True
        else:
            super().track_changes()

    def save(self, corrections: Corrections, output: BinaryIO) -> None:
        waiting = Waiting(found for passage, findings in corrections for _, found in passage.located(findings))
        with _enough_memory(self.name):
            self._format.container.save(self._new_parts(waiting), output)

    def _transcribe(self, part: str) -> None:
        start, in_body = self._transcript.length, self._format.is_body(part)
        for paragraph in chain.from_iterable(self._format.groups(part, self._format.container.read(part))):
            self.mark_languages(paragraph.languages(self._transcript.length))
            self._transcript.add(paragraph.text, paragraph.places, paragraph.is_heading, in_body)
        self._extents[part] = start, self._transcript.length

    def _new_parts(self, waiting: "Waiting") -> Iterator[tuple[str, Iterator[bytes]]]:
        for part, (start, end) in self._extents.items():
            if waiting.has_before(end):
                data = self._format.container.read(part)
                splices = self._splices(part, data, start, waiting)
                if first := next(splices, None):
                    yield part, spliced(data, self._format.completed(part, data, chain([first], splices)))

    def _splices(self, part: str, data: bytes, offset: int, waiting: "Waiting") -> Iterator[Splice]:
        for group in self._format.groups(part, data):
            splices: list[Splice] = []
            for paragraph in group:
                start, offset = offset, offset + len(paragraph.text) + 1
                if not waiting.has_before(offset):
                    continue
                edits: dict[Paragraph[Any, Any], Edits[Any]] = {each: [] for each in (paragraph, *paragraph.copies)}
                for found in waiting.before(offset):
                    self._add_edits(edits, paragraph, found, start, offset - 1)
                splices += (
                    one for each in edits if edits[each] for one in self._format.splices(data, each, edits[each])
                )
            splices.sort(key=lambda splice: splice[:2])
            if any(first.end > second.start for first, second in pairwise(splices)):
                raise self._format.container.damaged(f"{part} has text where none belongs")
            yield from splices
            if not waiting.has_before(self._extents[part][1]):
                return

    def _add_edits(
        self,
        edits: dict[Paragraph[Any, Any], Edits[Any]],
        paragraph: Paragraph[Any, Any],
        found: Finding,
        start: int,
        end: int,
    ) -> None:
        """Add a correction to the edits of a paragraph and its copies, or else leave it alone."""
        inside = replace(found, start=found.start - start, end=found.end - start)
        new = {each: each.edits(inside) for each in edits} if found.end <= end else {}
        needed = list(chain.from_iterable(new.values()))
        if not new or any(piece.holder is None for piece, _ in needed):
            obstacle = RUNS_OVER
        elif reason := next(filter(None, (piece.marks.get("kept") for piece, _ in needed if piece.marks)), ""):
            obstacle = reason
        elif any(UNWRITABLE.search(change.text) for _, change in needed):
            obstacle = "would get a line end or another control character"
        else:
            obstacle = self._format.obstacle(paragraph, Change(inside.start, inside.end, found.candidates[0].text))
        if obstacle:
            self.left_alone.append(found)
            self._obstacles[found.start] = obstacle
            return
        for each in edits:
            edits[each] += new[each]


class Waiting:
    """Findings in the order of the text. They are taken as they are made, since there may be millions."""

    def __init__(self, findings: Iterator[Finding]) -> None:
        self._findings = findings
        self._next: Finding | None = None

    def has_before(self, offset: int) -> bool:
        self._next = self._next or next(self._findings, None)
        return self._next is not None and self._next.start < offset

    def before(self, offset: int) -> Iterator[Finding]:
        while self.has_before(offset) and (found := self._next):
            self._next = None
            yield found


@contextmanager
def _enough_memory(name: str) -> Iterator[None]:
    try:
        yield
    except MemoryError:
        raise FileError(f"{name}: is left as it is, for memory ran out; --light needs less, or split it") from None
