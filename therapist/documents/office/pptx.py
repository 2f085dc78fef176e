"""PowerPoint's .pptx: each slide in the order of the show, and then its notes."""

from collections.abc import Iterator

from therapist.documents.languages import is_written_in_latin
from therapist.documents.office.archive import Archive
from therapist.documents.office.elements import Element
from therapist.documents.office.marks import LOCKED, UNMARKED, Marks, language_marks
from therapist.documents.office.walking import TRUE, Scope, XmlFormat, XmlParagraph, XmlPiece, without_escapes
from therapist.documents.passages import BREAK, MASK

ANIMATED = "is in a text whose letters an animation counts"
LEVELS = {str(level): f"lvl{level + 1}pPr" for level in range(9)}
FIRST_LEVEL = LEVELS["0"]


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

    def parts(self) -> list[str]:
        return list(self._places)

    def is_body(self, part: str) -> bool:
        return False

    def begin(self, part: str) -> tuple[str, ...]:
        return self._places[part]

    def groups(self, part: str, data: bytes) -> Iterator[list[XmlParagraph]]:
        self._counted = self._animated_shapes(part) if b"charRg" in data else set()
        self._shape = self._run = UNMARKED  # what each at hand says of its text
        self._levels: dict[str, Marks] = {}  # and the shape's list of styles
        self._paragraph, self._level = UNMARKED, FIRST_LEVEL
        return super().groups(part, data)

    def marks(self, element: Element, scope: Scope) -> Marks:
        if element.tag != "t":
            return UNMARKED
        inherited = self._levels.get("defPPr", UNMARKED) | self._levels.get(self._level, UNMARKED)
        return inherited | self._paragraph | self._run | self._shape

    def opened(self, element: Element, paragraph: XmlParagraph | None) -> None:
        match element.tag:
            case "cNvPr":
                self._shape = {"kept": ANIMATED} if element.get("id") in self._counted else UNMARKED
            case "spLocks" if element.get("noTextEdit") in TRUE:
                self._shape = {"kept": LOCKED}
            case "txBody":
                self._levels = {}
            case "p":
                self._paragraph, self._level = UNMARKED, FIRST_LEVEL
            case "pPr":
                self._level = LEVELS.get(element.get("lvl"), FIRST_LEVEL)
            case "defRPr" if element.parent.tag == "pPr":
                self._paragraph = _property_marks(element)
            case "defRPr":
                self._levels[element.parent.tag] = _property_marks(element)
            case "r":
                self._run = UNMARKED
            case "rPr":
                self._run = _property_marks(element)

    def read(self, element: Element, piece: XmlPiece, paragraph: XmlParagraph | None) -> None:
        for each in without_escapes(piece):
            super().read(element, each, paragraph)

    def _animated_shapes(self, part: str) -> set[str]:
        ranges = (element for element, _ in self.archive.elements(part) if element.tag == "charRg")
        return {target.get("spid") for each in ranges if (target := each.ancestor("spTgt"))}


def _property_marks(properties: Element) -> Marks:
    """A run has the keyboard's language, and that of the other keyboard for the other script."""
    language, other = properties.get("lang"), properties.get("altLang")
    western = other if language and other and not is_written_in_latin(language) else language
    marks = language_marks(western, language, language)
    return marks | {"unproofed": properties.get("noProof") in TRUE} if properties.get("noProof") else marks
