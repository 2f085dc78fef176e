"""Hancom Hangul's binary .hwp, version 5. Tables, notes and boxes are paragraphs at deeper levels of a section.

본 제품은 한글과컴퓨터의 한글 문서 파일(.hwp) 공개 문서를 참고하여 개발하였습니다.
"""

import re
import struct
from bisect import bisect_left, bisect_right
from collections import deque
from collections.abc import Callable, Iterator
from itertools import accumulate, pairwise

from therapist.documents.office.compound import CompoundFile
from therapist.documents.office.fields import Fields
from therapist.documents.office.hangul import guide_in
from therapist.documents.office.hwp_controls import (
    HEADER,
    LAYOUT,
    RANGES,
    SHAPES,
    TEXT,
    UNREAD,
    Control,
    OwnControls,
    follow,
)
from therapist.documents.office.hwp_settings import Settings
from therapist.documents.office.marks import LOCKED, MADE, UNMARKED, Marks
from therapist.documents.office.paragraphs import Edits, Format, Paragraph, Piece, Splice, spliced
from therapist.documents.office.records import Record, RecordStreams
from therapist.documents.passages import BREAK, MASK, Change
from therapist.errors import FileError

SECTION = re.compile(r"(bodytext|viewtext)/section([0-9]{1,9})")
VIEW = "viewtext/section0"
CODEC = "utf-16-le"
LONGEST_RECORD = 1 << 21  # bytes of one paragraph's text, shapes or ranges

PLAIN = re.compile(rb"(?:[^\0-\x1f].|.[^\0])++", re.DOTALL)  # code units from 32 up
SHORT_CONTROLS = {0, 10, 13, *range(24, 32)}  # these take one code unit, and the others eight
FIELD_START, FIELD_END, OBJECT = 3, 4, 11
MASKED = (18, 23)  # a number; ruby or circled letters
SIGNS = {9: "\t", 10: BREAK, 24: "-", 30: " ", 31: " "}  # the others take no room in the line
# Fields around what the writer has typed: links, bookmarks, memos, proofreaders' marks. Hangul fills the others.
TYPED_FIELDS = (b"%hlk", b"%bmk", b"%%", b"%sig", b"%spl", b"%unk")
CLICK_HERE = b"%clk"
COMMAND = 11  # where it starts in a field's record
HALF_PAIR = re.compile("[\ud800-\udfff]")

Records = dict[int, Record]  # of one paragraph, by tag
HwpParagraph = Paragraph[Records, Record]


class Hwp(Format[Records, Record]):
    copy_only = True  # what is written has been checked with other readers, but not with Hangul itself

    def __init__(self, file: CompoundFile) -> None:
        self.container = self._streams = RecordStreams(file)
        self._shows_view = self._has_view()
        self._settings = Settings(self._streams)
        self.tracks = self._shows_view or self._settings.tracks

    def parts(self) -> list[str]:
        found = filter(None, map(SECTION.fullmatch, self._streams.parts))
        if not (sections := [section for section in found if (section[1] == "viewtext") == self._shows_view]):
            raise self._streams.damaged("it has no BodyText")
        return [section[0] for section in sorted(sections, key=lambda section: int(section[2]))]

    def groups(self, part: str, data: bytes) -> Iterator[list[HwpParagraph]]:
        own_controls, fields = OwnControls(data, self._streams.records(part, data)), Fields()
        for records, around in self._paragraphs(part, data):
            places = tuple(control.place for control in around if control.place)
            if TEXT in records and UNREAD not in places:
                self._verify(part, records)
                shape, style = struct.unpack_from("<HB", data, records[HEADER].body + 8)
                paragraph: HwpParagraph = Paragraph(records, places, shape in self._settings.outline_shapes)
                marks = self._settings.styles.get(style, UNMARKED)
                if any(control.is_locked for control in around):
                    marks = marks | {"kept": LOCKED}
                _fill(paragraph, data, marks, own_controls.of(records[HEADER]), fields)
                if paragraph.is_prose:
                    yield [paragraph]

    def obstacle(self, paragraph: HwpParagraph, change: Change) -> str:
        return "is in an .hwp file with tracked changes" if self.tracks else ""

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

    def _paragraphs(self, part: str, data: bytes) -> Iterator[tuple[Records, list[Control]]]:
        controls: list[Control] = []
        own: Records = {}
        for record in self._streams.records(part, data):
            if TEXT <= record.tag <= RANGES:
                if not own or record.tag in own:
                    raise self._streams.damaged(f"{part} has text outside a paragraph at byte {record.start}")
                own[record.tag] = record
                continue
            if own:
                yield own, controls
            own = {HEADER: record} if record.tag == HEADER else {}
            follow(controls, record, data[record.body : min(record.body + 12, record.end)])
        if own:
            yield own, controls

    def _verify(self, part: str, records: Records) -> None:
        sizes = {tag: record.end - record.body for tag, record in records.items()}
        if max(sizes.values()) > LONGEST_RECORD:
            raise self._streams.too_large("one paragraph has", f"{LONGEST_RECORD // 2:,} characters")
        if sizes[HEADER] < 18 or sizes[TEXT] % 2 or sizes.get(SHAPES, 0) % 8 or sizes.get(RANGES, 0) % 12:
            raise self._streams.damaged(f"{part} has a broken paragraph at byte {records[HEADER].start}")


def _fill(
    paragraph: HwpParagraph, data: bytes, marks: Marks, controls: dict[bytes, deque[bytes]], fields: Fields
) -> None:
    """Give a paragraph its pieces. `controls` are the records for the controls in its text, by their kind."""
    text = paragraph.source[TEXT]
    edges = [text.body + 2 * position for position in _edges(data, paragraph.source)]
    at = text.body
    while at < text.end:
        if plain := PLAIN.match(data, at, text.end):
            inner = edges[bisect_right(edges, at) : bisect_left(edges, plain.end())]
            for start, stop in pairwise([at, *inner, plain.end()]):
                letters = HALF_PAIR.sub(MASK, data[start:stop].decode(CODEC, "surrogatepass"))
                paragraph.add(Piece(letters, start, stop, text, marks | fields.marks if fields.marks else marks))
            at = plain.end()
            continue
        code, kind = data[at], data[at + 2 : at + 6][::-1]
        at += 2 if code in SHORT_CONTROLS else 16
        control = controls[kind].popleft() if code in (FIELD_START, OBJECT) and controls.get(kind) else b""
        if code == FIELD_END:
            fields.end(paragraph)
        elif code == FIELD_START and kind == CLICK_HERE:
            fields.begin(paragraph, UNMARKED, guide_in(control[COMMAND:].decode(CODEC, "replace")))
        elif code == FIELD_START and kind.startswith(TYPED_FIELDS):
            fields.begin(paragraph, UNMARKED)
        elif code == FIELD_START:
            fields.begin(paragraph, MADE, "")
        elif code in MASKED or code == OBJECT and (kind == b"eqed" or _is_in_line(control)):
            paragraph.mask()
        elif code in SIGNS:
            paragraph.pieces.append(Piece(SIGNS[code]))


def _is_in_line(control: bytes) -> bool:
    """Whether a picture, shape, table or button is set as a character, and does not float."""
    return len(control) <= 4 or bool(control[4] & 1)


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
