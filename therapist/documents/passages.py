"""A passage is a block of a file as the corrector reads it, with the way back to the file's own characters.

Marks describe a source character for character: prose stands for itself, and markup is one of the signs below.
"""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from difflib import SequenceMatcher
from functools import cached_property
from itertools import accumulate, pairwise
from typing import NamedTuple

from therapist.contracts.results import Finding
from therapist.files.decoding import LINE_END, in_blocks

MASK = "\ufffc"  # something that is no prose, such as code; the corrector takes it for a foreign word
BREAK = "\u2028"  # ends a sentence without ending a line of the file
# Noncharacters. Markup that takes no room may lie inside a word (<b>re</b>ceive); MORE extends the sign before it.
OPENING, CLOSING, MORE = "\ufdd0\ufdd1\ufdd2"
UNSEEN = OPENING + CLOSING + MORE
SEEN = re.compile(f"[^{UNSEEN}]")
EXTENT = re.compile(f"{MORE}*")
CLOSINGS = re.compile(f"[{MORE}{CLOSING}]*")


class Change(NamedTuple):
    start: int
    end: int
    text: str


class Place(NamedTuple):
    line: int
    column: int


@dataclass
class Passage:
    source: str
    marks: str | None = None  # None if all is prose
    offset: int = 0  # of the passage in the whole source
    place: Place = Place(1, 1)

    @cached_property
    def text(self) -> str:
        """What the corrector reads."""
        return self.source if self.marks is None else "".join(SEEN.findall(self.marks))

    def located(self, findings: Iterable[Finding]) -> Iterator[tuple[Place, Finding]]:
        """Each finding with its line and column, and with offsets into the whole source."""
        for found in findings:
            start, end = self._extent(found.start)[0], self._extent(found.end - 1)[1]
            yield self.place_at(start), replace(found, start=self.offset + start, end=self.offset + end)

    def in_text(self, index: int) -> int:
        """An offset into this passage's source, as one into its text."""
        return index if self.marks is None else bisect_left(self._starts, index)

    def place_at(self, index: int) -> Place:
        """The line and column of an offset into this passage's source."""
        lines = bisect_right(self._line_starts, index)
        if not lines:
            return Place(self.place.line, self.place.column + index)
        return Place(self.place.line + lines, index - self._line_starts[lines - 1] + 1)

    def changes(self, found: Finding) -> Iterator[Change]:
        """What a finding's first candidate changes in the source. Markup inside the word stays."""
        if self.marks is None:
            yield Change(found.start, found.end, found.candidates[0].text)
            return
        for start, end, text in smallest_changes(found):
            for index in range(start, end):
                yield Change(*self._extent(index), text if index == start else "")
            if start == end:
                at = self._extent(start)[0] if start == found.start else self._extent(start - 1)[1]
                if text.isspace():  # Markdown's emphasis must not end with a space
                    at = _end_of(CLOSINGS, self.marks, at)
                yield Change(at, at, text)

    def _extent(self, index: int) -> tuple[int, int]:
        if self.marks is None:
            return index, index + 1
        return self._starts[index], _end_of(EXTENT, self.marks, self._starts[index] + 1)

    @cached_property
    def _line_starts(self) -> list[int]:
        return [end.end() for end in LINE_END.finditer(self.source)]

    @cached_property
    def _starts(self) -> list[int]:
        return [seen.start() for seen in SEEN.finditer(self.marks or "")]


def passages(blocks: Iterable[str], marks: str | None = None) -> Iterator[Passage]:
    """A passage for each block of a source, and one for an empty source."""
    offset, place = 0, Place(1, 1)
    for block in blocks:
        yield Passage(block, marks and marks[offset : offset + len(block)], offset, place)
        offset, place = offset + len(block), _advanced(place, block)
    if not offset:
        yield Passage("")


def marked_passages(source: str, marks: str) -> Iterator[Passage]:
    ends = [_end_of(EXTENT, marks, end) for end in accumulate(map(len, in_blocks([marks])))]
    return passages((source[start:end] for start, end in pairwise([0, *ends])), marks)


def smallest_changes(found: Finding) -> Iterator[Change]:
    """The letters in which a finding's first candidate differs, so that the others keep their formatting."""
    new = found.candidates[0].text
    if list(map(len, new.split(" "))) == list(map(len, found.text.split(" "))):  # swapped letters stay in their places
        letters = enumerate(zip(found.text, new, strict=True), found.start)
        yield from (Change(at, at + 1, letter) for at, (old, letter) in letters if old != letter)
        return
    for kind, start, end, new_start, new_end in SequenceMatcher(None, found.text, new, autojunk=False).get_opcodes():
        if kind != "equal":
            yield Change(found.start + start, found.start + end, new[new_start:new_end])


def changed(text: str, changes: Iterable[Change]) -> str:
    pieces, done = [], 0
    for start, end, new in changes:
        pieces += [text[done:start], new]
        done = end
    return "".join(pieces) + text[done:]


def _advanced(place: Place, text: str) -> Place:
    *lines, last = LINE_END.split(text)
    return Place(place.line + len(lines), len(last) + (1 if lines else place.column))


def _end_of(run: re.Pattern[str], text: str, start: int) -> int:
    return found.end() if (found := run.match(text, start)) else start
