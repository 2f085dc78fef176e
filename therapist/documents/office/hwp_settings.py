"""What the DocInfo stream of an .hwp file says of its paragraphs."""

from therapist.documents.office.hangul import TRACKING, style_marks
from therapist.documents.office.marks import Marks
from therapist.documents.office.records import RecordStreams

PARAGRAPH_SHAPE, STYLE, TRACKED_CHANGES = 25, 26, 32
MOST_SHAPES, MOST_STYLES = 1 << 16, 1 << 8  # that a paragraph can name


class Settings:
    def __init__(self, streams: RecordStreams) -> None:
        if "docinfo" not in streams.parts:
            raise streams.damaged("it has no DocInfo")
        self.outline_shapes: set[int] = set()
        self.styles: dict[int, Marks] = {}
        self.tracks = False
        data, shapes = streams.read("docinfo"), 0
        for record in streams.records("docinfo", data):
            flags = int.from_bytes(data[record.body : record.body + 4], "little")
            if record.tag == PARAGRAPH_SHAPE and shapes < MOST_SHAPES:
                if flags >> 23 & 3 == 1:
                    self.outline_shapes.add(shapes)
                shapes += 1
            elif record.tag == STYLE and len(self.styles) < MOST_STYLES:
                self.styles[len(self.styles)] = style_marks(_language(data[record.body : record.end]))
            elif record.tag == TRACKED_CHANGES:
                self.tracks = bool(flags & TRACKING)


def _language(style: bytes) -> int:
    """It follows two names, the style's kind and the next style."""
    at = 0
    for _ in range(2):
        at += 2 + 2 * int.from_bytes(style[at : at + 2], "little")
    return int.from_bytes(style[at + 2 : at + 4], "little")
