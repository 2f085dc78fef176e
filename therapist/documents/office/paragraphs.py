"""A paragraph as the pieces that formatting cuts it into, and what every office format does with one."""

from bisect import bisect_right
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from datetime import UTC, datetime
from itertools import accumulate
from typing import Generic, NamedTuple, TypeVar

from therapist.contracts.formats import Spoken
from therapist.contracts.results import Finding
from therapist.documents.office.container import CHUNK, Container
from therapist.documents.office.marks import Marks, is_hidden, spoken
from therapist.documents.passages import MASK, Change, smallest_changes

AUTHOR = "Therapist"  # of tracked changes

Source = TypeVar("Source")  # what a format must know of a paragraph in order to rewrite it
Holder = TypeVar("Holder")  # and of a piece


class Splice(NamedTuple):
    start: int
    end: int
    data: bytes


@dataclass(eq=False, slots=True)
class Piece(Generic[Holder]):
    text: str
    start: int = 0  # in the bytes of its part
    end: int = 0
    holder: Holder | None = None  # None for what cannot be edited, such as a tab or a formula
    marks: Marks | None = None

    def splice(self, change: Change, data: bytes, codec: str) -> Splice:
        def byte(index: int) -> int:  # an entity is longer than its letter
            return self.end if index == len(self.text) else self.start + len(self.text[:index].encode(codec))

        return Splice(byte(change.start), byte(change.end), data)


Edits = list[tuple[Piece[Holder], Change]]  # each change counts from the start of its piece


@dataclass(eq=False, slots=True)
class Paragraph(Generic[Source, Holder]):
    source: Source
    places: tuple[str, ...] = ()  # what it lies in, the outermost first
    is_heading: bool = False
    pieces: list[Piece[Holder]] = field(default_factory=list)
    copies: tuple["Paragraph[Source, Holder]", ...] = ()  # the same text, kept for older programs
    _starts: list[int] | None = None

    @property
    def text(self) -> str:
        return "".join([piece.text for piece in self.pieces])

    @property
    def is_prose(self) -> bool:
        return any(piece.text.strip(MASK) and (piece.holder or piece.text != " ") for piece in self.pieces)

    def add(self, piece: Piece[Holder]) -> None:
        """Text that is not to be checked is masked. The spaces at its ends stay, to part it from its neighbours."""
        if not piece.marks or not is_hidden(piece.marks):
            self.pieces.append(piece)
            return
        if piece.text[:1].isspace():
            self.pieces.append(Piece(" "))
        if piece.text.strip():
            self.mask()
            if piece.text[-1].isspace():
                self.pieces.append(Piece(" "))

    def mask(self) -> None:
        """Add something that takes room in the line and is no prose."""
        if not self.pieces or self.pieces[-1].text != MASK:
            self.pieces.append(Piece(MASK))

    def languages(self, offset: int) -> Iterator[Spoken]:
        """The stretches of its line, which begins at an offset, with their languages."""
        tag = ""
        for piece in self.pieces:
            size = len(piece.text)
            stretches = (
                spoken(piece.text, piece.marks, tag) if piece.marks else [(0, size, "" if piece.holder else tag)]
            )
            for start, end, tag in stretches:
                yield offset + start, offset + end, tag
            offset += size
        yield offset, offset + 1, tag

    def edits(self, found: Finding) -> Edits[Holder]:
        """A word in one piece is replaced whole, which reads best as a tracked change; any other letter by letter."""
        whole = self._spread([Change(found.start, found.end, found.candidates[0].text)], found.start)
        return whole if len(whole) == 1 else self._spread(smallest_changes(found), found.start)

    def _spread(self, changes: Iterable[Change], word: int) -> Edits[Holder]:
        """Changes cut at the pieces' edges. New letters take the formatting of those they replace, or else follow."""
        starts = self._starts = self._starts or [0, *accumulate(len(piece.text) for piece in self.pieces)]
        edits = []
        for start, end, text in changes:
            first = min(bisect_right(starts, start - (start == end > word)), len(self.pieces)) - 1
            if start == end and self.pieces[first].holder is None and start == starts[first + 1] < starts[-1]:
                first += 1  # after a tab, new letters go with what follows
            last = max(first, bisect_right(starts, end - 1) - 1)
            for index in range(first, last + 1):
                low, high = max(start, starts[index]), min(end, starts[index + 1])
                size = len(text) if index == last else high - low
                edits.append((self.pieces[index], Change(low - starts[index], high - starts[index], text[:size])))
                text = text[size:]
        return edits


class Format(Generic[Source, Holder]):
    """What the parts of one file mean."""

    container: Container
    copy_only = False
    can_track = False
    tracks = False  # whether a correction must be a tracked change

    def parts(self) -> list[str]:
        """The parts that hold prose, the body first."""
        raise NotImplementedError

    def groups(self, part: str, data: bytes) -> Iterator[list[Paragraph[Source, Holder]]]:
        """A part's paragraphs, the same each time. Those whose bytes lie in one another come in one group.

        A group is emptied when the next is asked for, so that two large tables are never in memory together.
        """
        raise NotImplementedError

    def splices(self, data: bytes, paragraph: Paragraph[Source, Holder], edits: Edits[Holder]) -> Iterator[Splice]:
        """What all of a paragraph's edits change in its part."""
        raise NotImplementedError

    def completed(self, part: str, data: bytes, splices: Iterator[Splice]) -> Iterable[Splice]:
        """The splices of a part's corrections, and in order among them what else must then change in it."""
        return splices

    def is_body(self, part: str) -> bool:
        """Whether a part's paragraphs lie under the headings before them."""
        return True

    def obstacle(self, paragraph: Paragraph[Source, Holder], change: Change) -> str:
        """Why a change to a paragraph's text must not be made, if so."""
        return ""


def now() -> str:
    """The time of a tracked change."""
    return datetime.now(UTC).strftime("%Y-%m-%dT%H:%M:%SZ")


def spliced(data: bytes, splices: Iterable[Splice]) -> Iterator[bytes]:
    done = 0
    for start, end, new in splices:
        yield from _stretch(data, done, start)
        yield new
        done = end
    yield from _stretch(data, done, len(data))


def _stretch(data: bytes, start: int, end: int) -> Iterator[bytes]:
    return (data[at : min(at + CHUNK, end)] for at in range(start, end, CHUNK))
