"""Fields: text between two marks, which may lie in different paragraphs and may hold other fields."""

from dataclasses import dataclass
from typing import Any

from therapist.documents.office.marks import UNMARKED, Marks
from therapist.documents.office.paragraphs import Paragraph

MOST_BLANKS = 8  # pieces that an empty field is looked for in; Word fills one with five spaces
MOST_OPEN = 1000  # far above what any program writes


@dataclass(slots=True)
class Field:
    outer: Marks
    paragraph: Paragraph[Any, Any] | None
    first: int  # of the paragraph's pieces
    guide: str | None  # what it shows while it is not filled in; None if it then takes no room
    code: str = ""


class Fields:
    """Those that are open at some point of a part."""

    def __init__(self) -> None:
        self.marks = UNMARKED  # of the text at this point
        self._open: list[Field] = []

    @property
    def innermost(self) -> Field | None:
        return self._open[-1] if self._open else None

    def begin(self, paragraph: Paragraph[Any, Any] | None, marks: Marks, guide: str | None = None) -> None:
        if len(self._open) < MOST_OPEN:
            self._open.append(Field(self.marks, paragraph, len(paragraph.pieces) if paragraph else 0, guide))
        self.mark(marks)

    def mark(self, marks: Marks) -> None:
        """Say what holds for the rest of the innermost field."""
        if self._open:
            self.marks = self._open[-1].outer | marks

    def end(self, paragraph: Paragraph[Any, Any] | None) -> None:
        """A field that shows nothing, or only the guide text of which it keeps a copy, is masked."""
        if not self._open:
            return
        field = self._open.pop()
        self.marks = field.outer
        if field.guide is None or not paragraph or paragraph is not field.paragraph:
            return
        if len(paragraph.pieces) - field.first <= len(field.guide) + MOST_BLANKS:
            text = "".join(piece.text for piece in paragraph.pieces[field.first :])
            if text.strip() in ("", field.guide.strip()):
                del paragraph.pieces[field.first :]
                paragraph.mask()
