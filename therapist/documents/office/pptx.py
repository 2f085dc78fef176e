"""PowerPoint's .pptx: each slide in the order of the show, and then its notes."""

from therapist.documents.office.archive import Archive
from therapist.documents.office.elements import Element
from therapist.documents.office.paragraphs import Piece
from therapist.documents.office.walking import XmlFormat, XmlParagraph, XmlPiece, without_escapes
from therapist.documents.passages import BREAK, MASK


class Pptx(XmlFormat):
    signs = {"br": BREAK, "fld": MASK, "m": MASK, "oMath": MASK}  # a field is a date or a slide's number
    line_end = BREAK

    def __init__(self, archive: Archive) -> None:
        super().__init__(archive)
        show = archive.main_part("ppt/presentation.xml")
        slides = archive.related(show, "slide")
        listed = (slide for slide, _ in archive.elements(show) if slide.parent.parent.tag == "presentation")
        self._places: dict[str, tuple[str, ...]] = {}
        for number, link in enumerate((slide.get(":id") for slide in listed if slide.tag == "sldId"), 1):
            if link not in slides:
                raise archive.damaged(f"slide {number} is missing")
            if slides[link] not in self._places:
                self._places[slides[link]] = (f"slide {number}",)
                for notes in archive.related(slides[link], "notesSlide").values():
                    self._places.setdefault(notes, (f"slide {number}", "notes"))
        self._unproofed: Element | None = None  # a run

    def parts(self) -> list[str]:
        return list(self._places)

    def is_body(self, part: str) -> bool:
        return False

    def begin(self, part: str) -> tuple[str, ...]:
        return self._places[part]

    def opened(self, element: Element, paragraph: XmlParagraph | None) -> None:
        if element.tag == "rPr" and element.get("noProof") in ("1", "true"):
            self._unproofed = element.parent

    def read(self, element: Element, piece: XmlPiece, paragraph: XmlParagraph | None) -> None:
        if paragraph and element.tag == "t":
            paragraph.pieces += [Piece(MASK)] if element.parent is self._unproofed else without_escapes(piece)
