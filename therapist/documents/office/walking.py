"""Gathers a part's XML into paragraphs. A subclass says what its format's elements mean."""

import re
from collections import deque
from collections.abc import Iterator
from dataclasses import dataclass
from html import escape
from typing import NamedTuple

from therapist.documents.office.archive import Archive
from therapist.documents.office.elements import CDATA_TEXT, CLOSE, OPEN, Element
from therapist.documents.office.marks import UNMARKED, Marks
from therapist.documents.office.paragraphs import Edits, Format, Paragraph, Piece, Splice
from therapist.documents.passages import BREAK, MASK, Change, changed

MOST_HELD = 500_000  # elements and pieces of one paragraph, with the tables and notes in it
LETTERS_HELD = 32  # as many letters count as one piece
CHOICES = "AlternateContent"
SPACE = re.compile(rb"""\sxml:space\s*=\s*["']([^"']*)["']""")
ESCAPE = re.compile("(_x[0-9A-Fa-f]{4}_)")
TRUE = ("1", "true")
NO_ATTRIBUTES: dict[str, str] = {}


class Text(NamedTuple):
    element: Element
    is_cdata: bool


XmlPiece = Piece[Text]
XmlParagraph = Paragraph[Element, Text]


@dataclass(slots=True)
class Scope:
    """What holds for an element and those in it."""

    paragraph: XmlParagraph | None  # None where text is not read
    places: tuple[str, ...]
    marks: Marks
    rows: int = 0  # so far, in a table


class XmlFormat(Format[Element, Text]):
    paragraph_tags: tuple[str, ...] = ("p",)
    text_tags: tuple[str, ...] = ("t",)
    skipped_tags: tuple[str, ...] = ()
    signs: dict[str, str] = {}  # elements that stand for a character
    places: dict[str, str] = {}  # elements that a reader knows by a name
    table_tag, row_tag = "tbl", "tr"
    line_end = " "  # a line end in XML is none on the page
    trims_spaces = False  # whether spaces at the ends of a text count only with xml:space

    def __init__(self, archive: Archive) -> None:
        self.container = self.archive = archive

    def begin(self, part: str) -> tuple[str, ...]:
        """Get ready to walk a part, and give the places that all of it lies in."""
        return ()

    def is_skipped(self, element: Element) -> bool:
        return element.tag in self.skipped_tags

    def is_paragraph(self, element: Element) -> bool:
        return element.tag in self.paragraph_tags

    def place(self, element: Element) -> str:
        return self.places.get(element.tag, "")

    def sign(self, element: Element) -> str:
        """The character that an element stands for, if its own text is not to be read."""
        return self.signs.get(element.tag, "")

    def marks(self, element: Element, scope: Scope) -> Marks:
        """What an element says of the text in it."""
        return UNMARKED

    def opened(self, element: Element, paragraph: XmlParagraph | None) -> None:
        """Note an element that is not skipped."""

    def closed(self, element: Element, paragraph: XmlParagraph | None) -> None:
        """Note its end."""

    def read(self, element: Element, piece: XmlPiece, paragraph: XmlParagraph | None) -> None:
        """Take a text that lies directly in an element."""
        if paragraph and element.tag in self.text_tags:
            paragraph.add(piece)

    def groups(self, part: str, data: bytes) -> Iterator[list[XmlParagraph]]:
        """A note, a text box or a table has paragraphs of its own inside another."""
        scopes = [Scope(None, self.begin(part), UNMARKED)]
        group: list[XmlParagraph] = []
        outermost, skipped, held = None, None, 0
        for kind, element, text, at in self.archive.events(part, data):
            if skipped:
                skipped = None if kind == CLOSE and element is skipped else skipped
            elif kind == OPEN:
                if self.is_skipped(element):
                    skipped = element
                    continue
                scopes.append(self._entered(element, scopes[-1], group))
                if not outermost and (group or element.tag == CHOICES):
                    outermost, held = element, 0
                held += 1
            elif kind == CLOSE:
                self.closed(element, scopes.pop().paragraph)
                element.attributes = NO_ATTRIBUTES  # its pieces keep it in memory
                if element is outermost:
                    group[:] = _without_copies([paragraph for paragraph in group if paragraph.is_prose])
                    yield group
                    group.clear()
                    outermost = None
            else:
                piece = self._piece(data, text, at, Text(element, kind == CDATA_TEXT))
                piece.marks = scopes[-1].marks
                self.read(element, piece, scopes[-1].paragraph)
                held += 1 + len(text) // LETTERS_HELD
            if outermost and held > MOST_HELD:
                limit = f"{MOST_HELD:,} elements or {MOST_HELD * LETTERS_HELD:,} characters"
                raise self.archive.too_large("one paragraph or table has", limit)

    def splices(self, data: bytes, paragraph: XmlParagraph, edits: Edits[Text]) -> Iterator[Splice]:
        spaced = {}
        for piece, change in edits:
            assert piece.holder
            splice = self.edit(data, piece, piece.holder.element, change)
            yield splice._replace(data=b"]]>" + splice.data + b"<![CDATA[") if piece.holder.is_cdata else splice
            if self.trims_spaces and self.may_bare_a_space(piece, change):
                spaced[piece.holder.element] = True
        for element in spaced:
            if not (given := SPACE.search(element.start_tag(data))):
                at = element.start + 1 + len(element.name.encode())
                yield Splice(at, at, b' xml:space="preserve"')
            else:
                yield Splice(element.start + given.start(1), element.start + given.end(1), b"preserve")

    def edit(self, data: bytes, piece: XmlPiece, element: Element, change: Change) -> Splice:
        return piece.splice(change, escape(change.text, quote=False).encode(), "utf-8")

    def may_bare_a_space(self, piece: XmlPiece, change: Change) -> bool:
        new = changed(piece.text, [change])
        return not change.text or new != new.strip()

    def _entered(self, element: Element, scope: Scope, group: list[XmlParagraph]) -> Scope:
        tag = element.tag
        if place := self.place(element):
            scope = Scope(scope.paragraph, (*scope.places, place), scope.marks)
        elif tag == self.table_tag:
            scope = Scope(scope.paragraph, scope.places, scope.marks)
        elif tag == self.row_tag:
            scope.rows += 1
            scope = Scope(scope.paragraph, (*scope.places, f"table row {scope.rows}"), scope.marks)
        if self.is_paragraph(element):
            group.append(Paragraph(element, scope.places))
            scope = Scope(group[-1], scope.places, scope.marks)
        elif scope.paragraph and (sign := self.sign(element)):
            if sign == MASK:
                scope.paragraph.mask()
            else:
                scope.paragraph.pieces.append(Piece(sign))
            scope = Scope(None, scope.places, scope.marks)
        if marks := self.marks(element, scope):
            scope = Scope(scope.paragraph, scope.places, scope.marks | marks)
        self.opened(element, scope.paragraph)
        return scope

    def _piece(self, data: bytes, text: str, start: int, holder: Text) -> XmlPiece:
        if data[start] == ord("&") and not holder.is_cdata:
            end = data.index(b";", start) + 1
        else:
            end = start + (2 if data.startswith(b"\r\n", start) else len(text.encode()))
        if text in ("\n", "\r"):
            return Piece(" ", start, end, holder) if self.line_end == " " else Piece(self.line_end)
        return Piece(text, start, end, holder)


def without_escapes(piece: XmlPiece) -> Iterator[XmlPiece]:
    """Excel and PowerPoint write a control character as _x000D_. It is read as a break, which cannot be edited."""
    if "_x" not in piece.text:
        yield piece
        return
    start = piece.start
    for index, text in enumerate(ESCAPE.split(piece.text)):
        end = start + len(text.encode())
        if index % 2:
            yield Piece(BREAK if text.startswith("_x000") else MASK)
        elif text:
            yield Piece(text, start, end, piece.holder, piece.marks)
        start = end


def _without_copies(paragraphs: list[XmlParagraph]) -> list[XmlParagraph]:
    """Office writes a text box twice, the second time for older programs. It is read once and corrected twice."""
    if len(paragraphs) < 2:
        return paragraphs
    originals = []
    unmatched: dict[tuple[Element, str], deque[XmlParagraph]] = {}
    for paragraph in paragraphs:
        if branch := paragraph.source.ancestor("Choice", "Fallback"):
            alike = unmatched.setdefault((branch.parent, paragraph.text), deque())
            if branch.tag == "Fallback" and alike:
                alike.popleft().copies += (paragraph,)
                continue
            if branch.tag == "Choice":
                alike.append(paragraph)
        originals.append(paragraph)
    return originals
