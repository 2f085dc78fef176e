"""Excel's .xlsx: each text cell is a paragraph. Cells with the same text mostly share a string, read once."""

import io
import re
from array import array
from collections.abc import Iterator
from functools import cached_property

from therapist.documents.office.archive import Archive
from therapist.documents.office.elements import Element
from therapist.documents.office.keys import FORMULA_TAGS, Keys
from therapist.documents.office.marks import LOCKED, UNMARKED, Marks
from therapist.documents.office.paragraphs import Edits, Splice
from therapist.documents.office.phonetics import moved_runs
from therapist.documents.office.walking import Scope, Text, XmlFormat, XmlParagraph, XmlPiece, without_escapes
from therapist.documents.passages import BREAK, Change, changed

CELL = re.compile(r"\$?([A-Za-z]{1,3})\$?([0-9]{1,7})")
NUMBER = re.compile(r"\s*[0-9]{1,9}\s*")
PLAIN_NAME = re.compile(r"[^\W\d]\w*")
PROTECTED = re.compile(rb"""<(?:\w+:)?sheetProtection\s[^<>]*\bsheet\s*=\s*["'](?:1|true)""")
FORMULA_STARTS = ("=", "+", "-", "@")  # a spreadsheet takes these for a formula when a cell is edited or exported
LONGEST_CELL = 32_767  # characters; Excel calls a file with a longer one damaged
MOST_STRINGS = 4_000_000
ROWS, COLUMNS = 1 << 24, 1 << 15  # above any that CELL can name


class Xlsx(XmlFormat):
    text_tags = ("t", "v")
    table_tag = row_tag = ""
    line_end = BREAK
    trims_spaces = True

    def __init__(self, archive: Archive) -> None:
        super().__init__(archive)
        book = archive.main_part("xl/workbook.xml")
        self._keys = Keys(archive)
        self._sheets: dict[str, str] = {}  # the name of each part
        sheets = archive.related(book, "worksheet")
        for element, text in archive.elements(book):
            self._keys.note(element, text)
            if element.tag == "sheet" and element.get(":id") in sheets:
                self._sheets[sheets[element.get(":id")]] = element.get("name")
        self._names = [name if PLAIN_NAME.fullmatch(name) else _quoted(name) for name in self._sheets.values()]
        self._strings = list(archive.related(book, "sharedStrings").values())[:1]
        self._first_cells, self._uses = array("Q"), array("I")  # of each shared string
        self._results: set[int] = set()  # the shared strings that are a formula's stored value
        self._locked = array("B")  # for each shared string, whether a protected sheet has it in a locked cell
        self._styles = list(archive.related(book, "styles").values())[:1]
        self._walked: set[str] = set()

    def parts(self) -> list[str]:
        """The sheets come first, for they tell which cells have each shared string."""
        return list(dict.fromkeys([*self._sheets, *self._strings]))

    def is_body(self, part: str) -> bool:
        return False

    def groups(self, part: str, data: bytes) -> Iterator[list[XmlParagraph]]:
        self._is_new = part not in self._walked
        self._sheet = list(self._sheets).index(part) if part in self._sheets else 0
        self._row, self._column, self._string = 0, 0, -1
        self._is_computed = False  # the cell at hand
        self._spills: dict[int, int] = {}  # for each column, the last row that an array formula fills
        self._text = io.StringIO()  # of the formula or value at hand
        self._is_protected, self._is_locked = part in self._sheets and bool(PROTECTED.search(data)), False
        self._readings: list[Element] = []  # the phonetic runs of the text at hand
        for group in super().groups(part, data):
            for paragraph in group if self._is_new else ():
                self._keys.stored(paragraph.text)
            yield group
        self._walked.add(part)

    def is_paragraph(self, element: Element) -> bool:
        if element.tag == "si":
            self._string += 1
            used = self._string < len(self._uses) and self._uses[self._string] > 0
            return used and self._string not in self._results
        is_text = element.tag == "is" or element.tag == "v" and element.parent.get("t") == "str"
        return is_text and bool(self._names) and not self._is_computed

    def marks(self, element: Element, scope: Scope) -> Marks:
        if not scope.paragraph or element is not scope.paragraph.source:
            return UNMARKED
        is_locked = self._locked[self._string] if element.tag == "si" else self._is_locked
        return {"kept": LOCKED} if is_locked else UNMARKED

    def opened(self, element: Element, paragraph: XmlParagraph | None) -> None:
        if element.tag == "row":
            self._row, self._column = int(element.get("r")) if NUMBER.fullmatch(element.get("r")) else self._row + 1, 0
        elif element.tag == "c":
            self._row, self._column = _position(element.get("r")) or (self._row, self._column + 1)
            self._is_computed = self._row <= self._spills.get(self._column, -1)
            self._is_locked = self._is_protected and (element.get("s") or "0") not in self._unlocked_styles
        elif element.tag == "rPh" and paragraph:
            self._readings.append(element)
        elif element.tag == "f" and element.parent.tag == "c":
            self._is_computed = True
            first, _, last = element.get("ref").partition(":")
            if element.get("t") in ("array", "dataTable") and (start := _position(first)) and (end := _position(last)):
                self._spills |= dict.fromkeys(range(start[1], end[1] + 1), end[0])
        elif paragraph and element is paragraph.source:
            self._readings = []
            is_shared = element.tag == "si"
            place = self._address(self._first_cells[self._string] if is_shared else self._cell())
            others = self._uses[self._string] - 1 if is_shared else 0
            paragraph.places = (place + (f" and {others} more cell{'s' * (others > 1)}" if others else ""),)

    def read(self, element: Element, piece: XmlPiece, paragraph: XmlParagraph | None) -> None:
        if paragraph and element.tag in self.text_tags and element.parent.tag != "rPh":
            paragraph.pieces += without_escapes(piece)
        elif self._is_new and (element.tag in FORMULA_TAGS or element.tag == "v" and element.parent.get("t") == "s"):
            self._text.write(piece.text)

    def closed(self, element: Element, paragraph: XmlParagraph | None) -> None:
        if not self._is_new:
            return
        if text := self._text.getvalue():
            self._text = io.StringIO()
        if element.tag != "v":
            self._keys.note(element, text)
        elif NUMBER.fullmatch(text):
            self._use(int(text))

    def splices(self, data: bytes, paragraph: XmlParagraph, edits: Edits[Text]) -> Iterator[Splice]:
        yield from super().splices(data, paragraph, edits)
        if self._readings:
            yield from moved_runs(data, self._readings, paragraph, edits)

    def obstacle(self, paragraph: XmlParagraph, change: Change) -> str:
        old = paragraph.text
        new = changed(old, [change])
        if new.lstrip().startswith(FORMULA_STARTS) and new.lstrip()[0] != old.lstrip()[:1]:
            return "would make its cell look like a formula"
        if len(new) > max(LONGEST_CELL, len(old)):
            return "would make its cell too long"
        return self._keys.obstacle(old, new)

    @cached_property
    def _unlocked_styles(self) -> set[str]:
        unlocked, number = set(), 0
        for element, _ in (found for part in self._styles for found in self.archive.elements(part)):
            number += element.parent.tag == "cellXfs"
            if element.parent.parent.tag == "cellXfs" and element.get("locked") in ("0", "false"):
                unlocked.add(str(number))
        return unlocked

    def _use(self, string: int) -> None:
        if string >= MOST_STRINGS:
            raise self.archive.too_large("has", f"{MOST_STRINGS:,} different texts")
        if string >= len(self._uses):
            for numbers in (self._uses, self._first_cells, self._locked):
                numbers.frombytes(bytes(numbers.itemsize * (string + 1 - len(numbers))))
        if not self._uses[string]:
            self._first_cells[string] = self._cell()
        self._uses[string] += 1
        self._locked[string] |= self._is_locked
        if self._is_computed:
            self._results.add(string)

    def _cell(self) -> int:
        """The cell at hand as one number, since there may be millions."""
        return (self._sheet * ROWS + self._row % ROWS) * COLUMNS + self._column % COLUMNS

    def _address(self, cell: int) -> str:
        rest, column = divmod(cell, COLUMNS)
        sheet, row = divmod(rest, ROWS)
        letters = ""
        while column:
            column, letter = divmod(column - 1, 26)
            letters = chr(ord("A") + letter) + letters
        return f"{self._names[sheet]}!{letters}{row}"


def _position(address: str) -> tuple[int, int] | None:
    if not (found := CELL.fullmatch(address)):
        return None
    column = 0
    for letter in found[1].upper():
        column = column * 26 + ord(letter) - ord("A") + 1
    return int(found[2]), column


def _quoted(name: str) -> str:
    return "'" + name.replace("'", "''") + "'"
