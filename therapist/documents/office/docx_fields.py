"""Word's fields and content controls, and what each kind means for the text in it."""

import re

from therapist.documents.office.docx_styles import is_on
from therapist.documents.office.elements import Element
from therapist.documents.office.fields import Fields
from therapist.documents.office.marks import BOUND, IN_FORM, LISTED, LOCKED, MADE, UNMARKED, Marks
from therapist.documents.office.walking import XmlParagraph

KIND = re.compile(r"\s*(\w*)")
LONGEST_CODE = 200  # characters that are kept, of which the kind is the first word
TYPED: dict[str, Marks] = {"HYPERLINK": UNMARKED, "FORMTEXT": {"kept": IN_FORM}}  # Word makes the others' results
# These take no room unless they have a result: links, entries for an index or a table, and data.
UNSEEN = frozenset({"HYPERLINK", "XE", "TC", "TA", "RD", "SET", "ASK", "PRIVATE", "ADDIN", "NEXT", "NEXTIF", "SKIPIF"})
CONTROLS: dict[str, Marks] = {
    "dataBinding": {"kept": BOUND},
    "dropDownList": {"kept": LISTED},
    "comboBox": {"kept": LISTED},
    **dict.fromkeys(["showingPlcHdr", "date", "checkbox", "citation"], MADE),
}


def control_marks(setting: Element) -> Marks:
    """What one of a content control's properties says of its content."""
    if setting.tag == "lock":  # sdtLocked only keeps the control from being deleted
        return {"kept": LOCKED} if setting.get(":val") in ("contentLocked", "sdtContentLocked") else UNMARKED
    return CONTROLS.get(setting.tag, UNMARKED) if is_on(setting) else UNMARKED


class DocxFields(Fields):
    """A field is its code, and then perhaps its result."""

    def opened(self, element: Element, paragraph: XmlParagraph | None) -> None:
        step = element.get(":fldCharType") if element.tag == "fldChar" else ""
        if element.tag == "fldSimple" or step == "begin":
            self.begin(paragraph, MADE, "")
        if element.tag == "fldSimple":
            self.add_code(element.get(":instr"))
        if element.tag == "fldSimple" or step in ("separate", "end"):
            self._settle()
        if step == "end":
            self.end(paragraph)
        elif element.tag == "default" and element.parent.tag == "textInput" and self.innermost:
            self.innermost.guide = element.get(":val")

    def add_code(self, text: str) -> None:
        if self.innermost:
            self.innermost.code = (self.innermost.code + text).lstrip()[:LONGEST_CODE]

    def _settle(self) -> None:
        if (field := self.innermost) and (found := KIND.match(field.code)):
            self.mark(TYPED.get(kind := found[1].upper(), MADE))
            if kind in UNSEEN:
                field.guide = None
