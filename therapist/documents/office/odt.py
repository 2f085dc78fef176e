"""OpenDocument text, as LibreOffice writes it."""

from therapist.documents.office.elements import Element
from therapist.documents.office.paragraphs import Piece
from therapist.documents.office.walking import XmlFormat, XmlParagraph, XmlPiece
from therapist.documents.passages import BREAK, MASK


class Odt(XmlFormat):
    paragraph_tags = ("p", "h")
    text_tags = ("p", "h", "span", "a", "ruby-base", "meta")
    skipped_tags = ("tracked-changes", "annotation", "note-citation", "ruby-text", "title", "desc", "binary-data")
    signs = {"s": " ", "tab": "\t", "line-break": BREAK}
    places = {side + pages: side for side in ("header", "footer") for pages in ("", "-left", "-first")}
    places |= {"text-box": "text box", "custom-shape": "text box"}
    table_tag, row_tag = "table", "table-row"
    _field: Element | None = None  # the last one that was masked

    def parts(self) -> list[str]:
        return ["content.xml", *({"styles.xml"} & self.archive.parts.keys())]  # the latter has the headers

    def place(self, element: Element) -> str:
        if element.tag == "note":
            return "endnote" if element.get(":note-class") == "endnote" else "footnote"
        return super().place(element)

    def sign(self, element: Element) -> str:
        return MASK if element.get(":anchor-type") == "as-char" else super().sign(element)

    def opened(self, element: Element, paragraph: XmlParagraph | None) -> None:
        if element.tag == "h" and paragraph:
            paragraph.is_heading = True

    def read(self, element: Element, piece: XmlPiece, paragraph: XmlParagraph | None) -> None:
        if element.tag in self.text_tags:
            super().read(element, piece, paragraph)
        elif paragraph and piece.text.strip() and element is not self._field:
            self._field = element
            paragraph.pieces.append(Piece(MASK))
