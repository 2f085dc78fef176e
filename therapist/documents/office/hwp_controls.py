"""The controls of an .hwp section: which a paragraph lies in, and which its own text refers to."""

from array import array
from bisect import bisect_left
from collections import defaultdict, deque
from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from therapist.documents.office.records import Record

HEADER, TEXT, SHAPES, LAYOUT, RANGES, CONTROL, LIST = range(66, 73)
TABLE, MEMO = 77, 93
UNREAD = "comment"
PLACES = {b"head": "header", b"foot": "footer", b"fn  ": "footnote", b"en  ": "endnote", b"secd": "master page"}
PLACES |= {b"tcmt": UNREAD}
PROTECTED = 2  # in the flags of a cell


@dataclass
class Control:
    """What holds lists of paragraphs, as a table holds its cells."""

    level: int
    place: str
    has_cells: bool = False
    is_locked: bool = False  # the cell at hand


def follow(controls: list[Control], record: Record, head: bytes) -> None:
    """Keep track of the controls that the next paragraph lies in."""
    while controls and controls[-1].level >= record.level:
        controls.pop()
    if record.tag == CONTROL:
        controls.append(Control(record.level, PLACES.get(head[:4][::-1], "")))
    elif record.tag == MEMO or record.tag == LIST and not controls and record.level:
        # Memos, and the master pages of single pages, follow a section's last paragraph without a control.
        controls[:] = [Control(record.level - 1, UNREAD if record.tag == MEMO else PLACES[b"secd"])]
    elif record.tag == TABLE and controls:
        controls[-1].has_cells = True
    elif record.tag == LIST and controls and (control := controls[-1]).place not in PLACES.values():
        if control.has_cells:
            control.place = f"table row {int.from_bytes(head[10:12], 'little') + 1}"
            control.is_locked = bool(int.from_bytes(head[6:8], "little") & PROTECTED)
        else:
            control.place = "caption" if record.level == control.level + 1 else "text box"


class OwnControls:
    """A paragraph's controls follow it, each after all the paragraphs in the one before. So they are found first."""

    def __init__(self, data: bytes, records: Iterable[Record]) -> None:
        self._data = data
        found, paragraphs = array("I"), {}  # where the last of each level starts
        for record in records:
            if record.tag == HEADER:
                paragraphs[record.level] = record.start
            elif record.tag == CONTROL and record.level - 1 in paragraphs and record.end - record.body > 4:
                found.extend((paragraphs[record.level - 1], record.body, record.end))
        rows = np.frombuffer(found, np.uint32).reshape(-1, 3)
        rows = rows[np.argsort(rows[:, 0], kind="stable")]
        self._owners, self._extents = array("I", rows[:, 0].tobytes()), rows[:, 1:]

    def of(self, header: Record) -> dict[bytes, deque[bytes]]:
        """The bodies of a paragraph's controls by their kind, in the order of its text."""
        controls: dict[bytes, deque[bytes]] = defaultdict(deque)
        first, last = (bisect_left(self._owners, header.start + more) for more in (0, 1))
        for start, end in self._extents[first:last].tolist():
            controls[self._data[start : start + 4][::-1]].append(self._data[start:end])
        return controls
