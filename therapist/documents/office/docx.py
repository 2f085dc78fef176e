"""Word's .docx, corrected outright or as tracked changes."""

import re
from collections.abc import Iterator
from functools import cached_property

from therapist.documents.office.archive import Archive
from therapist.documents.office.docx_fields import DocxFields, control_marks
from therapist.documents.office.docx_styles import OFF, OUTLINE_LEVELS, DocxStyles, is_on, property_marks
from therapist.documents.office.docx_tracking import INSERTIONS, DocxTracker
from therapist.documents.office.elements import Element
from therapist.documents.office.marks import LOCKED, UNDER_RUBY, UNMARKED, Marks
from therapist.documents.office.paragraphs import Edits, Splice
from therapist.documents.office.walking import Scope, Text, XmlFormat, XmlParagraph, XmlPiece
from therapist.documents.passages import BREAK, MASK, Change

PROSE_PART = re.compile(r".*(?:wordprocessingml|ms-word).*\.(main|header|footer|footnotes|endnotes)\+xml")
FLOATS = re.compile(r"position\s*:\s*absolute")  # in the style of an old drawing
DATES = ("dayShort", "dayLong", "monthShort", "monthLong", "yearShort", "yearLong")


class Docx(XmlFormat):
    # Deleted text, tab stops, former properties, a ruby's reading, and DrawingML's text, which has no w:r.
    skipped_tags = ("del", "moveFrom", "tabs", "pPrChange", "rPrChange", "tblPrChange", "rt", "txBody")
    signs = {"tab": "\t", "ptab": "\t", "br": BREAK, "cr": BREAK, "noBreakHyphen": "-"}
    signs |= dict.fromkeys(["oMath", "sym", "object", "inline", "pgNum", *DATES], MASK)
    places = {"hdr": "header", "ftr": "footer", "footnote": "footnote", "endnote": "endnote", "txbxContent": "text box"}
    trims_spaces = can_track = True

    def __init__(self, archive: Archive) -> None:
        super().__init__(archive)
        self._is_body: dict[str, bool] = {}
        for entry, _ in archive.elements("[Content_Types].xml"):
            if entry.get("PartName") and (kind := PROSE_PART.fullmatch(entry.get("ContentType"))):
                self._is_body[entry.get("PartName").lstrip("/")] = kind[1] == "main"
        if not any(self._is_body.values()):  # the body's type may be given as the default for .xml
            self._is_body["word/document.xml"] = True
        self._styles = DocxStyles(archive, self.parts()[0])
        self._protection = ""  # the kind of editing that is allowed, if not all is
        for part in set(archive.related(self.parts()[0], "settings").values()):
            for setting, _ in archive.elements(part):
                if setting.tag == "documentProtection" and setting.get(":enforcement") not in ("", *OFF):
                    self._protection = setting.get(":edit")
                self.tracks |= setting.tag == "trackRevisions" and is_on(setting)
        self.tracks |= self._protection == "trackedChanges"
        self._properties: dict[Element, Element] = {}  # of each run in the group at hand
        self._is_tracking = False  # in the paragraph at hand

    def parts(self) -> list[str]:
        return sorted(self._is_body, key=lambda part: (not self._is_body[part], part))

    def is_body(self, part: str) -> bool:
        return self._is_body[part]

    def groups(self, part: str, data: bytes) -> Iterator[list[XmlParagraph]]:
        self._fields = DocxFields()
        self._permissions: set[str] = set()  # the open ranges that may be edited in a protected document
        self._said: dict[Element, Marks] = {}  # by the properties of each open control, paragraph and run
        self._table_styles: dict[Element | None, str] = {}
        self._floats = False  # the old drawing at hand
        for group in super().groups(part, data):
            yield group
            self._properties.clear()

    def marks(self, element: Element, scope: Scope) -> Marks:
        if element.tag == "t" and scope.paragraph:
            said = self._said.get(scope.paragraph.source, UNMARKED) | self._said.get(element.parent, UNMARKED)
            return said | self._fields.marks | ({"kept": LOCKED} if self._is_protected(element) else UNMARKED)
        if element.tag == "sdtContent":
            return self._said.get(element.parent, UNMARKED)
        return {"kept": UNDER_RUBY} if element.tag == "rubyBase" else UNMARKED

    def opened(self, element: Element, paragraph: XmlParagraph | None) -> None:
        tag, parent = element.tag, element.parent
        if parent.tag == "rPr":
            if parent.parent.tag == "r":  # not the paragraph's mark
                self._note_run(parent.parent, element)
        elif parent.tag == "sdtPr":
            self._said[parent.parent] = self._said.get(parent.parent, UNMARKED) | control_marks(element)
        elif tag == "rPr" and paragraph:
            self._properties[parent] = element
        elif tag in ("p", "pStyle") and paragraph:
            style, table = element.get(":val"), paragraph.source.ancestor("tbl", "txbxContent")
            paragraph.is_heading = self._styles.is_heading(style)
            self._said[paragraph.source] = self._styles.of_paragraph(style, self._table_styles.get(table, ""))
        elif tag == "outlineLvl" and paragraph:
            paragraph.is_heading = element.get(":val") in OUTLINE_LEVELS
        elif tag == "tblStyle":
            self._table_styles[parent.parent] = element.get(":val")
        elif tag == "permStart":
            self._permissions.add(element.get(":id"))
        elif tag == "permEnd":
            self._permissions.discard(element.get(":id"))
        else:
            self._fields.opened(element, paragraph)

    def closed(self, element: Element, paragraph: XmlParagraph | None) -> None:
        self._said.pop(element, None)
        if element.tag == "tbl":
            self._table_styles.pop(element, None)
        elif element.tag == "fldSimple":
            self._fields.end(paragraph)
        elif element.parent.tag == "pict":
            self._floats |= bool(FLOATS.search(element.get("style")))
        elif element.tag == "pict":
            if paragraph and not self._floats:
                paragraph.mask()
            self._floats = False

    def read(self, element: Element, piece: XmlPiece, paragraph: XmlParagraph | None) -> None:
        if element.tag == "instrText":
            self._fields.add_code(piece.text)
        elif element.parent.tag == "r":
            super().read(element, piece, paragraph)

    def splices(self, data: bytes, paragraph: XmlParagraph, edits: Edits[Text]) -> Iterator[Splice]:
        """Untracked, a correction inside an insertion would pass for its author's."""
        elements = (piece.holder.element for piece, _ in edits if piece.holder)
        self._is_tracking = self.tracks or any(element.ancestor(*INSERTIONS) for element in elements)
        return super().splices(data, paragraph, edits)

    def may_bare_a_space(self, piece: XmlPiece, change: Change) -> bool:
        return self._is_tracking or super().may_bare_a_space(piece, change)

    def edit(self, data: bytes, piece: XmlPiece, element: Element, change: Change) -> Splice:
        if not self._is_tracking:
            return super().edit(data, piece, element, change)
        found = self._properties.get(element.parent)
        return self._tracker.edit(data, piece, element, change, data[found.start : found.end(data)] if found else b"")

    @cached_property
    def _tracker(self) -> DocxTracker:
        return DocxTracker(map(self.archive.read, self.parts()))

    def _note_run(self, run: Element, setting: Element) -> None:
        if setting.tag == "rStyle":
            self._said[run] = self._styles.of_run(setting.get(":val")) | self._said.get(run, UNMARKED)
        elif marks := property_marks(setting):
            self._said[run] = self._said.get(run, UNMARKED) | marks

    def _is_protected(self, text: Element) -> bool:
        if self._protection == "forms":
            return not text.ancestor("sdtContent")
        return self._protection in ("readOnly", "comments") and not self._permissions
