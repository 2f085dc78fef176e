"""What the styles of a .docx file, and the properties of a run, say of their text."""

import re

from therapist.documents.office.archive import Archive
from therapist.documents.office.elements import Element
from therapist.documents.office.marks import UNMARKED, Marks, Styles, as_default, language_marks

HEADING_STYLE = re.compile(r"heading \d|title", re.IGNORECASE)  # Word stores these names in English in any language
OUTLINE_LEVELS = frozenset("012345678")  # 9 is body text
OFF = ("0", "false", "off")


def is_on(switch: Element) -> bool:
    return switch.get(":val") not in OFF


def property_marks(element: Element) -> Marks:
    """What one of a run's properties says."""
    if element.tag == "noProof":
        return {"unproofed": is_on(element)}
    if element.tag == "lang":
        return language_marks(element.get(":val"), element.get(":eastAsia"), element.get(":bidi"))
    return UNMARKED


class DocxStyles:
    def __init__(self, archive: Archive, body: str) -> None:
        self._styles = Styles()
        self._defaults = UNMARKED
        self._normal = ""  # the style of a paragraph that names none
        self._headings: dict[str, bool] = {}
        self._bases: dict[str, str] = {}
        for part in set(archive.related(body, "styles").values()):
            for element, _ in archive.elements(part):
                self._note(element)

    def is_heading(self, style: str) -> bool:
        return self._headings.get(style, self._headings.get(self._bases.get(style, ""), False))

    def of_paragraph(self, style: str, table_style: str) -> Marks:
        own = self._styles.marks(style if style in self._styles else self._normal)
        return self._defaults | self._styles.marks(table_style) | own

    def of_run(self, style: str) -> Marks:
        return self._styles.marks(style)

    def _note(self, element: Element) -> None:
        parent, holder = element.parent, element.parent.parent
        if element.tag == "style":
            self._styles.add(element.get(":styleId"))
        elif element.tag == "name" and HEADING_STYLE.fullmatch(element.get(":val")):
            self._headings[parent.get(":styleId")] = True
        elif element.tag == "outlineLvl" and holder.tag == "style":
            self._headings[holder.get(":styleId")] = element.get(":val") in OUTLINE_LEVELS
        elif element.tag == "basedOn":
            self._bases[parent.get(":styleId")] = element.get(":val")
            self._styles.add(parent.get(":styleId"), base=element.get(":val"))
        elif parent.tag == "rPr" and holder.tag == "rPrDefault":
            self._defaults = self._defaults | as_default(property_marks(element))
        elif parent.tag == "rPr" and holder.tag == "style":
            marks = property_marks(element)
            self._styles.add(holder.get(":styleId"), as_default(marks) if _is_normal(holder) else marks)
        if _is_normal(element):
            self._normal = element.get(":styleId")


def _is_normal(style: Element) -> bool:
    return style.tag == "style" and style.get(":type") == "paragraph" and style.get(":default") not in ("", *OFF)
