"""Hancom Hangul's .hwpx."""

import re
from collections.abc import Iterator

from therapist.documents.office.archive import Archive
from therapist.documents.office.elements import Element
from therapist.documents.office.paragraphs import Edits, Splice
from therapist.documents.office.walking import Text, XmlFormat, XmlParagraph, XmlPiece
from therapist.documents.passages import BREAK, MASK

PROSE_PART = re.compile(r"Contents/(section|masterpage)(\d{1,9})\.xml")


class Hwpx(XmlFormat):
    skipped_tags = ("hiddenComment", "parameters", "fieldBegin")  # a memo's text lies in its field's beginning
    signs = {"tab": "\t", "lineBreak": BREAK, "nbSpace": " ", "fwSpace": " ", "equation": MASK, "autoNum": MASK}
    places = {"header": "header", "footer": "footer", "footNote": "footnote", "endNote": "endnote"}
    places |= {"drawText": "text box", "caption": "caption", "masterPage": "master page"}

    def __init__(self, archive: Archive) -> None:
        super().__init__(archive)
        self._outline_shapes = {
            shape.get("id")
            for element, _ in archive.elements("Contents/header.xml")
            if element.tag == "heading" and element.get("type") == "OUTLINE" and (shape := element.ancestor("paraPr"))
        }
        self._deleted = False  # between the marks of a tracked deletion
        self._layouts: dict[XmlParagraph, Element] = {}  # in the group at hand

    def parts(self) -> list[str]:
        found = filter(None, map(PROSE_PART.fullmatch, {"Contents/section0.xml", *self.archive.parts}))
        return [part[0] for part in sorted(found, key=lambda part: (part[1] != "section", int(part[2])))]

    def groups(self, part: str, data: bytes) -> Iterator[list[XmlParagraph]]:
        self._deleted = False
        for group in super().groups(part, data):
            yield group
            self._layouts.clear()

    def opened(self, element: Element, paragraph: XmlParagraph | None) -> None:
        if element.tag in ("deleteBegin", "deleteEnd"):
            self._deleted = element.tag == "deleteBegin"
        elif paragraph and element is paragraph.source:
            paragraph.is_heading = element.get("paraPrIDRef") in self._outline_shapes
        elif paragraph and element.tag == "linesegarray":
            self._layouts[paragraph] = element

    def read(self, element: Element, piece: XmlPiece, paragraph: XmlParagraph | None) -> None:
        if not self._deleted:
            super().read(element, piece, paragraph)

    def splices(self, data: bytes, paragraph: XmlParagraph, edits: Edits[Text]) -> Iterator[Splice]:
        yield from super().splices(data, paragraph, edits)
        # Where the lines broke is recorded by offset. Without the record, the paragraph is laid out afresh.
        if layout := self._layouts.get(paragraph):
            yield Splice(layout.start, layout.end(data), b"")
