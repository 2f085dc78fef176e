"""OpenDocument text, as LibreOffice writes it."""

import re
from collections.abc import Iterable, Iterator
from functools import cached_property

from therapist.documents.office.archive import Archive
from therapist.documents.office.elements import Element
from therapist.documents.office.fields import Fields
from therapist.documents.office.marks import BOUND, IN_FORM, LISTED, LOCKED, MADE, REVISED, UNDER_RUBY, UNMARKED, Marks
from therapist.documents.office.odt_styles import OdtStyles
from therapist.documents.office.odt_tracking import HOSTS, OdtTracker
from therapist.documents.office.paragraphs import Splice
from therapist.documents.office.walking import Scope, XmlFormat, XmlParagraph, XmlPiece
from therapist.documents.passages import BREAK, MASK, Change

# Programs for citations keep theirs in marks and sections with such names, and write them anew.
CITATION = re.compile(r"\s*(ZOTERO_|CSL_|ADDIN |Mendeley|JR_cite|JR_bib|JABREF_)")
# Fields that take room even when they are empty. Any other is masked if it has a text.
INPUTS = ("fieldmark", "drop-down", "text-input", "variable-input", "user-field-input", "placeholder", "page-number")
CONTENTS: dict[str, Marks] = {"index-body": MADE, "meta-field": MADE, "ruby-base": {"kept": UNDER_RUBY}}


class Odt(XmlFormat):
    paragraph_tags = ("p", "h")
    text_tags = ("p", "h", "span", "a", "ruby-base", "meta", "content-control")
    skipped_tags = ("changed-region", "annotation", "note-citation", "ruby-text", "title", "desc", "binary-data")
    signs = {"s": " ", "tab": "\t", "line-break": BREAK} | dict.fromkeys(INPUTS, MASK)
    places = {side + pages: side for side in ("header", "footer") for pages in ("", "-left", "-first")}
    places |= {"text-box": "text box", "custom-shape": "text box"}
    table_tag, row_tag = "table", "table-row"
    can_track = True

    def __init__(self, archive: Archive) -> None:
        super().__init__(archive)
        self._styles = OdtStyles(archive)

    def parts(self) -> list[str]:
        return ["content.xml", *({"styles.xml"} & self.archive.parts.keys())]  # the latter has the headers

    def begin(self, part: str) -> tuple[str, ...]:
        self._styles.begin()
        self._fields = Fields()
        self._citations: set[str] = set()  # the names of those that are open
        self._changes: set[str] = set()
        self._linked: Element | None = None  # the last section that is read from another file
        self._list: Element | None = None  # the last control that has a list of values
        return ()

    def place(self, element: Element) -> str:
        if element.tag == "note":
            return "endnote" if element.get(":note-class") == "endnote" else "footnote"
        return super().place(element)

    def sign(self, element: Element) -> str:
        return MASK if element.get(":anchor-type") == "as-char" else super().sign(element)

    def marks(self, element: Element, scope: Scope) -> Marks:
        if element.tag in self.paragraph_tags:
            marks = self._styles.of_paragraph(element.get(":style-name"))
        elif element.tag in ("span", "a"):
            marks = self._styles.of_span(element.get(":style-name"))
        else:
            marks = _content_marks(element)
        return marks | {"kept": BOUND} if element.parent is self._linked else marks

    def opened(self, element: Element, paragraph: XmlParagraph | None) -> None:
        match element.tag:
            case "h" if paragraph:
                paragraph.is_heading = True
            case "style" | "text-properties" if element.ancestor("automatic-styles"):
                self._styles.note(element)
            case "tracked-changes" if element.parent.tag == "text":
                self.tracks |= element.get(":track-changes") != "false"
            case "change-start":
                self._changes.add(element.get(":change-id"))
            case "change-end":
                self._changes.discard(element.get(":change-id"))
            case "reference-mark-start" if CITATION.match(element.get(":name")):
                self._citations.add(element.get(":name"))
            case "reference-mark-end":
                self._citations.discard(element.get(":name"))
            case "fieldmark-start":  # one of Word's fields
                self._fields.begin(paragraph, {"kept": IN_FORM} if "FORMTEXT" in element.get(":type") else MADE, "")
            case "fieldmark-end":
                self._fields.end(paragraph)
            case "list-item" if element.parent.tag == "content-control":
                self._list = element.parent
            case "section-source" | "dde-source":
                self._linked = element.parent

    def read(self, element: Element, piece: XmlPiece, paragraph: XmlParagraph | None) -> None:
        if element.tag in self.text_tags:
            if marks := self._range_marks(element):
                piece.marks = (piece.marks or UNMARKED) | marks
            super().read(element, piece, paragraph)
        elif paragraph and piece.text.strip():
            paragraph.mask()

    def obstacle(self, paragraph: XmlParagraph, change: Change) -> str:
        return "is in a drawing, where no change can be tracked" if self.tracks and _is_drawn(paragraph.source) else ""

    def edit(self, data: bytes, piece: XmlPiece, element: Element, change: Change) -> Splice:
        return (self._tracker.edit if self.tracks else super().edit)(data, piece, element, change)

    def completed(self, part: str, data: bytes, splices: Iterator[Splice]) -> Iterable[Splice]:
        return self._tracker.completed(part, data, splices) if self.tracks else splices

    def _range_marks(self, element: Element) -> Marks:
        """What holds for a text because of what came before it."""
        if self._citations:
            return MADE
        if self._list and self._list in (element, element.ancestor("content-control")):
            return self._fields.marks | {"kept": LISTED}
        return self._fields.marks | {"kept": REVISED} if self._changes else self._fields.marks

    @cached_property
    def _tracker(self) -> OdtTracker:
        return OdtTracker(self.archive, self.parts())


def _content_marks(element: Element) -> Marks:
    if element.tag == "content-control":
        return _control_marks(element)
    if element.tag not in ("section", "table", "table-cell"):
        return CONTENTS.get(element.tag, UNMARKED)
    if element.get(":formula") or element.tag == "section" and CITATION.match(element.get(":name")):
        return MADE
    if "true" in (element.get(":protected"), element.get(":protect")):
        return {"kept": LOCKED}
    return {"kept": BOUND} if element.get(":string-value") else UNMARKED


def _control_marks(control: Element) -> Marks:
    if any(control.get(kind) == "true" for kind in (":showing-place-holder", ":date", ":checkbox")):
        return MADE
    return {"kept": LOCKED} if control.get(":lock") in ("contentLocked", "sdtContentLocked") else UNMARKED


def _is_drawn(paragraph: Element) -> bool:
    """Whether it lies in a shape, and not in the text, a header or a frame."""
    holder = paragraph.parent
    while holder.name and holder.prefix != "draw:" and holder.tag not in HOSTS:
        holder = holder.parent
    return holder.tag not in ("text-box", *HOSTS) or not paragraph.ancestor(*HOSTS)
