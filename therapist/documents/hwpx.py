"""Hancom Hangul's .hwpx."""

import re

from therapist.documents.archive import Archive, Element
from therapist.documents.paragraphs import Format, Paragraph, Piece, tag
from therapist.documents.passages import BREAK, MASK, Change

PROSE_PART = re.compile(r"Contents/(section|masterpage)(\d{1,9})\.xml")


class Hwpx(Format):
    skipped_tags = ("hiddenComment", "parameters", "fieldBegin")  # a memo's text lies in its field's beginning
    signs = {"tab": "\t", "lineBreak": BREAK, "nbSpace": " ", "fwSpace": " ", "equation": MASK, "autoNum": MASK}

    def __init__(self) -> None:
        self._deleted = False  # between the marks of a tracked deletion

    def parts(self, archive: Archive) -> list[str]:
        found = filter(None, map(PROSE_PART.fullmatch, {"Contents/section0.xml", *archive.parts}))
        return [part[0] for part in sorted(found, key=lambda part: (part[1] != "section", int(part[2])))]

    def piece(self, element: Element, slot: str) -> Piece | None:
        self._deleted = {"deleteBegin": True, "deleteEnd": False}.get(tag(element), self._deleted)
        return None if self._deleted else super().piece(element, slot)

    def edit(self, paragraph: Paragraph, piece: Piece, change: Change) -> None:
        super().edit(paragraph, piece, change)
        # Where the lines broke is recorded by offset. Without the record, the paragraph is laid out afresh.
        for layout in paragraph.element.findall("{*}linesegarray"):
            paragraph.element.remove(layout)
