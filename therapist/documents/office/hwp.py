"""Hancom Hangul's binary .hwp, version 5. Tables, notes and boxes are paragraphs at deeper levels of a section.

본 제품은 한글과컴퓨터의 한글 문서 파일(.hwp) 공개 문서를 참고하여 개발하였습니다.
"""

import re
import struct
from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import accumulate, pairwise

from therapist.documents.office.compound import CompoundFile
from therapist.documents.office.paragraphs import Edits, Format, Paragraph, Piece, Splice, spliced
from therapist.documents.office.records import Record, RecordStreams
from therapist.documents.passages import BREAK, MASK, Change
from therapist.errors import FileError

SECTION = re.compile(r"(bodytext|viewtext)/section([0-9]{1,9})")
VIEW = "viewtext/section0"
PARAGRAPH_SHAPE, MEMO = 25, 93
HEADER, TEXT, SHAPES, LAYOUT, RANGES, CONTROL, LIST = range(66, 73)
TABLE = 77
CODEC = "utf-16-le"
LONGEST_RECORD = 1 << 21  # bytes of one paragraph's text, shapes or ranges

PLAIN = re.compile(rb"(?:[^\0-\x1f].|.[^\0])++", re.DOTALL)  # code units from 32 up
SHORT_CONTROLS = {0, 10, 13, *range(24, 32)}  # these take one code unit, and the others eight
FIELD_START, FIELD_END, OBJECT = 3, 4, 11
SIGNS = {9: "\t", 10: BREAK, 18: MASK, 23: MASK, 24: "-", 30: " ", 31: " "}  # the others take no room in the line
# Fields whose text Hangul makes: dates, paths, cross-references, sums, merged, summary and user data.
MADE_FIELDS = {b"%dte", b"%ddt", b"%pat", b"%xrf", b"%fmu", b"%mmg", b"%smr", b"%usr"}
HALF_PAIR = re.compile("[\ud800-\udfff]")

UNREAD = "comment"
PLACES = {b"head": "header", b"foot": "footer", b"fn  ": "footnote", b"en  ": "endnote", b"secd": "master page"}
PLACES |= {b"tcmt": UNREAD}

Records = dict[int, Record]  # of one paragraph, by tag
HwpParagraph = Paragraph[Records, Record]


@dataclass
class Control:
    """What holds lists of paragraphs, as a table holds its cells."""

    level: int
    place: str
    has_cells: bool = False


class Hwp(Format[Records, Record]):
    copy_only = True  # what is written has been checked with other readers, but not with Hangul itself

    def __init__(self, file: CompoundFile) -> None:
        self.container = self._streams = RecordStreams(file)
        self._is_tracked = self._has_view()
        self._outline_shapes = self._find_outline_shapes()

    def parts(self) -> list[str]:
        found = filter(None, map(SECTION.fullmatch, self._streams.parts))
        if not (sections := [section for section in found if (section[1] == "viewtext") == self._is_tracked]):
            raise self._streams.damaged("it has no BodyText")
        return [section[0] for section in sorted(sections, key=lambda section: int(section[2]))]

    def groups(self, part: str, data: bytes) -> Iterator[list[HwpParagraph]]:
        for records, places in self._paragraphs(part, data):
            if TEXT in records and UNREAD not in places:
                self._verify(part, records)
                shape = int.from_bytes(data[records[HEADER].body + 8 : records[HEADER].body + 10], "little")
                paragraph = Paragraph(records, places, shape in self._outline_shapes, list(self._pieces(data, records)))
                if paragraph.is_prose:
                    yield [paragraph]

    def obstacle(self, paragraph: HwpParagraph, change: Change) -> str:
        return "is in an .hwp file with tracked changes" if self._is_tracked else ""

    def splices(self, data: bytes, paragraph: HwpParagraph, edits: Edits[Record]) -> Iterator[Splice]:
        records, text = paragraph.source, paragraph.source[TEXT]
        changes = [piece.splice(change, change.text.encode(CODEC), CODEC) for piece, change in edits]
        inside = (Splice(start - text.body, end - text.body, new) for start, end, new in changes)
        bodies = {TEXT: b"".join(spliced(_body(data, text), inside))}
        starts = [(piece.start - text.body) // 2 for piece, _ in edits]
        growth = [0, *accumulate((len(new) - (end - start)) // 2 for start, end, new in changes)]

        def moved(position: int) -> int:
            """Pieces end wherever a shape or a range does, so each edit lies wholly before or after."""
            return min(position + growth[bisect_left(starts, position)], 0xFFFFFFFF)

        header = bytearray(_body(data, records[HEADER]))
        (count,) = struct.unpack_from("<I", header)
        struct.pack_into("<I", header, 0, count & 1 << 31 | len(bodies[TEXT]) // 2)  # the top bit ends a list
        if SHAPES in records:
            bodies[SHAPES] = _moved_shapes(_body(data, records[SHAPES]), moved)
            struct.pack_into("<H", header, 12, len(bodies[SHAPES]) // 8 & 0xFFFF)
        if RANGES in records:
            ranges = struct.iter_unpack("<3I", _body(data, records[RANGES]))
            bodies[RANGES] = b"".join(struct.pack("<3I", moved(start), moved(end), tag) for start, end, tag in ranges)
        # Where the lines broke is recorded by position. Without the record, the paragraph is laid out afresh.
        struct.pack_into("<H", header, 16, 0)
        bodies[HEADER] = bytes(header)
        for tag, record in records.items():
            yield Splice(record.start, record.end, b"" if tag == LAYOUT else record.packed(bodies[tag]))

    def _has_view(self) -> bool:
        """With tracked changes, Hangul shows a second body, the ViewText. Other files may have a stub of that name."""
        try:
            return next(self._streams.records(VIEW, self._streams.read(VIEW))).tag == HEADER
        except (KeyError, StopIteration, FileError):
            return False

    def _find_outline_shapes(self) -> set[int]:
        if "docinfo" not in self._streams.parts:
            raise self._streams.damaged("it has no DocInfo")
        data = self._streams.read("docinfo")
        shapes = (record for record in self._streams.records("docinfo", data) if record.tag == PARAGRAPH_SHAPE)
        flags = (int.from_bytes(data[shape.body : shape.body + 4], "little") for shape in shapes)
        return {number for number, bits in zip(range(1 << 16), flags, strict=False) if bits >> 23 & 3 == 1}

    def _paragraphs(self, part: str, data: bytes) -> Iterator[tuple[Records, tuple[str, ...]]]:
        controls: list[Control] = []
        own: Records = {}
        for record in self._streams.records(part, data):
            if TEXT <= record.tag <= RANGES:
                if not own or record.tag in own:
                    raise self._streams.damaged(f"{part} has text outside a paragraph at byte {record.start}")
                own[record.tag] = record
                continue
            if own:
                yield own, tuple(control.place for control in controls if control.place)
            own = {HEADER: record} if record.tag == HEADER else {}
            _follow(controls, record, data[record.body : min(record.body + 12, record.end)])
        if own:
            yield own, tuple(control.place for control in controls if control.place)

    def _verify(self, part: str, records: Records) -> None:
        sizes = {tag: record.end - record.body for tag, record in records.items()}
        if max(sizes.values()) > LONGEST_RECORD:
            raise self._streams.too_large("one paragraph has", f"{LONGEST_RECORD // 2:,} characters")
        if sizes[HEADER] < 18 or sizes[TEXT] % 2 or sizes.get(SHAPES, 0) % 8 or sizes.get(RANGES, 0) % 12:
            raise self._streams.damaged(f"{part} has a broken paragraph at byte {records[HEADER].start}")

    def _pieces(self, data: bytes, records: Records) -> Iterator[Piece[Record]]:
        text = records[TEXT]
        edges = [text.body + 2 * position for position in _edges(data, records)]
        at, is_made, has_begun = text.body, False, False
        while at < text.end:
            if plain := PLAIN.match(data, at, text.end):
                end, has_begun = plain.end(), True
                inner = edges[bisect_right(edges, at) : bisect_left(edges, end)]
                for start, stop in pairwise([at, *inner, end]):
                    letters = HALF_PAIR.sub(MASK, data[start:stop].decode(CODEC, "surrogatepass"))
                    yield Piece(MASK) if is_made else Piece(letters, start, stop, text)
                at = end
                continue
            code, kind = data[at], data[at + 2 : at + 6][::-1]
            at += 2 if code in SHORT_CONTROLS else 16
            if code in (FIELD_START, FIELD_END):
                is_made = code == FIELD_START and kind in MADE_FIELDS
            elif code in SIGNS:
                yield Piece(SIGNS[code])
            elif code == OBJECT and (kind == b"eqed" or has_begun and PLAIN.match(data, at, text.end)):
                yield Piece(MASK)  # a picture or table at either end is only anchored there, and hides no word


def _follow(controls: list[Control], record: Record, head: bytes) -> None:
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
        else:
            control.place = "caption" if record.level == control.level + 1 else "text box"


def _body(data: bytes, record: Record) -> bytes:
    return data[record.body : record.end]


def _edges(data: bytes, records: Records) -> list[int]:
    """The positions at which a character shape or a range, such as a highlight, begins or ends."""
    shapes, ranges = (_body(data, records[tag]) if tag in records else b"" for tag in (SHAPES, RANGES))
    starts = {start for start, _ in struct.iter_unpack("<2I", shapes)}
    return sorted(starts.union(*((start, end) for start, end, _ in struct.iter_unpack("<3I", ranges))))


def _moved_shapes(body: bytes, moved: Callable[[int], int]) -> bytes:
    """A shape that has lost all its letters goes."""
    shapes = {moved(start): shape for start, shape in struct.iter_unpack("<2I", body)}
    return b"".join(struct.pack("<2I", *shape) for shape in shapes.items())
