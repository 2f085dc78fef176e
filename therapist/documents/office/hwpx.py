"""Hancom Hangul's .hwpx."""

import heapq
import re
from collections.abc import Iterable, Iterator

from therapist.documents.office.archive import Archive
from therapist.documents.office.elements import CLOSE, Element
from therapist.documents.office.fields import Fields
from therapist.documents.office.hangul import TRACKING, guide_in, style_marks
from therapist.documents.office.marks import LOCKED, MADE, REVISED, UNMARKED, Marks
from therapist.documents.office.paragraphs import Splice
from therapist.documents.office.walking import TRUE, Scope, XmlFormat, XmlParagraph, XmlPiece
from therapist.documents.passages import BREAK, MASK, Change

PROSE_PART = re.compile(r"Contents/(section|masterpage)(\d{1,9})\.xml")
NUMBER = re.compile("[0-9]{1,9}")
LAYOUT = "linesegarray"
# Fields around what the writer has typed. Hangul makes the text of all others: dates, paths, contents and so on.
TYPED_FIELDS = ("HYPERLINK", "BOOKMARK", "MEMO", "PROOFREADING_MARKS", "UNKNOWN")
LONGEST_PARAMETER = 1 << 16


class Hwpx(XmlFormat):
    skipped_tags = ("hiddenComment", LAYOUT)
    signs = {"tab": "\t", "lineBreak": BREAK, "nbSpace": " ", "fwSpace": " ", "hyphen": "-"}
    signs |= dict.fromkeys(["equation", "autoNum", "dutmal", "compose"], MASK)  # the last: ruby, and circled letters
    places = {"header": "header", "footer": "footer", "footNote": "footnote", "endNote": "endnote"}
    places |= {"drawText": "text box", "caption": "caption", "masterPage": "master page"}

    def __init__(self, archive: Archive) -> None:
        super().__init__(archive)
        self._outline_shapes: set[str] = set()
        self._styles: dict[str, Marks] = {}
        for element, _ in archive.elements("Contents/header.xml"):
            if element.tag == "heading" and element.get("type") == "OUTLINE" and (shape := element.ancestor("paraPr")):
                self._outline_shapes.add(shape.get("id"))
            elif element.tag == "style" and NUMBER.fullmatch(element.get("langID")):
                self._styles[element.get("id")] = style_marks(int(element.get("langID")))
            elif element.tag == "trackchageConfig" and NUMBER.fullmatch(element.get("flags")):  # so Hancom spells it
                self.tracks = bool(int(element.get("flags")) & TRACKING)

    def parts(self) -> list[str]:
        found = filter(None, map(PROSE_PART.fullmatch, {"Contents/section0.xml", *self.archive.parts}))
        return [part[0] for part in sorted(found, key=lambda part: (part[1] != "section", int(part[2])))]

    def begin(self, part: str) -> tuple[str, ...]:
        self._fields = Fields()
        self._deleted = self._inserted = False  # between the marks of a tracked change
        self._parameter = ""  # of a field, as far as it is read
        return ()

    def is_skipped(self, element: Element) -> bool:
        """A memo's text lies in its field's beginning."""
        return super().is_skipped(element) or element.tag == "subList" and element.parent.tag == "fieldBegin"

    def sign(self, element: Element) -> str:
        """A picture, shape, table or button takes room in the line unless it floats."""
        return MASK if element.tag == "pos" and element.get("treatAsChar") in TRUE else super().sign(element)

    def marks(self, element: Element, scope: Scope) -> Marks:
        if element.tag == "t" and scope.paragraph:
            style = self._styles.get(scope.paragraph.source.get("styleIDRef"), UNMARKED)
            return style | self._styles.get(element.get("charStyleIDRef"), UNMARKED) | self._fields.marks
        return {"kept": LOCKED} if element.tag == "tc" and element.get("protect") in TRUE else UNMARKED

    def opened(self, element: Element, paragraph: XmlParagraph | None) -> None:
        if element.tag in ("deleteBegin", "deleteEnd"):
            self._deleted = element.tag == "deleteBegin"
        elif element.tag in ("insertBegin", "insertEnd"):
            self._inserted = element.tag == "insertBegin"
        elif element.tag == "fieldBegin":
            kind = element.get("type") or "UNKNOWN"
            if kind.startswith(TYPED_FIELDS):
                self._fields.begin(paragraph, UNMARKED)
            else:
                self._fields.begin(paragraph, UNMARKED if kind == "CLICK_HERE" else MADE, "")
        elif element.tag == "fieldEnd":
            self._fields.end(paragraph)
        elif paragraph and element is paragraph.source:
            paragraph.is_heading = element.get("paraPrIDRef") in self._outline_shapes

    def closed(self, element: Element, paragraph: XmlParagraph | None) -> None:
        if element.tag == "stringParam":
            text, self._parameter = self._parameter, ""
            if (field := self._fields.innermost) and field.guide == "":
                field.guide = text if element.get("name") == "Direction" else guide_in(text)

    def read(self, element: Element, piece: XmlPiece, paragraph: XmlParagraph | None) -> None:
        if element.tag == "stringParam" and len(self._parameter) < LONGEST_PARAMETER:
            self._parameter += piece.text
        elif not self._deleted:
            if self._inserted:
                piece.marks = (piece.marks or UNMARKED) | {"kept": REVISED}
            super().read(element, piece, paragraph)

    def obstacle(self, paragraph: XmlParagraph, change: Change) -> str:
        return "is in an .hwpx file that tracks its changes" if self.tracks else ""

    def completed(self, part: str, data: bytes, splices: Iterator[Splice]) -> Iterable[Splice]:
        """Where the lines broke is recorded by offset. Without the records, a section is laid out afresh.

        All of them go, since Hangul has been reported to take a section with only some for one that was tampered with.
        """
        closed = (element for kind, element, _, _ in self.archive.events(part, data) if kind == CLOSE)
        layouts = (element for element in closed if element.tag == LAYOUT and not element.ancestor(LAYOUT))
        return heapq.merge(
            splices, (Splice(each.start, each.end(data), b"") for each in layouts), key=lambda it: it[:2]
        )
