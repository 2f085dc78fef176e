"""One file as a table: a header, and rows whose cells are known by their column. Start at `read_table`."""

import re
import unicodedata
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import islice
from pathlib import Path

from therapist.contracts.faults import Fault, TableFaults, quoted, refusal
from therapist.contracts.names import column_name
from therapist.contracts.rows import Row
from therapist.files.tables import table_name
from therapist.tables.grid import MOST_COLUMNS, Record, Sheet, unguarded
from therapist.tables.shapes import RenamedRow, renamed
from therapist.tables.sheets import read_bytes, readings, stamp_of

FORMAT = 1
TITLE_ROWS = 20  # that may stand above the header, besides comments and empty rows
MARK = re.compile(r"#\s*(format|overlay)\s*:\s*(\w+)\s*$", re.IGNORECASE)
VERBATIM = ("pattern", "needs")  # regular expressions, which may name conjoining jamo
MAY_BEGIN_WITH_HASH = ("before", "after", "left", "key", *VERBATIM)
SPREADSHEET_ERRORS = frozenset(("#NAME?", "#VALUE!", "#REF!", "#N/A", "#DIV/0!", "#NUM!", "#NULL!", "#ERROR!"))
UNTIDY = re.compile("['\u00a0\u200b\ufeff\u1100-\u11ff]")


@dataclass
class Table:
    path: Path
    sheet: Sheet
    header: Record
    columns: list[str]  # by place; empty where the header has no name
    stamp: str  # of the file's bytes, by which saving knows that it has not changed
    replaces: bool = False  # the tables below it, where others are laid over them row by row
    rows: list[Row] = field(default_factory=list)
    faults: list[Fault] = field(default_factory=list)  # in the shape of rows, which are kept for an editor to show


def read_table(path: Path | str, required: Sequence[str] = (), label: str = "") -> Table:
    path = Path(path)
    return parse_table(path, read_bytes(path), required, label)


def parse_table(path: Path, data: bytes, required: Sequence[str] = (), label: str = "") -> Table:
    """Raises only if the file is no table at all. `path` need not exist."""
    sheet, header = find_header(path, readings(path, data), required)
    if header is None:
        raise _no_header(path, sheet, required)
    written = [column_name(cell) for cell in header.cells[:MOST_COLUMNS]]
    todays = renamed(table_name(path), written)
    table = Table(path, sheet, header, [todays.get(name, name) for name in written], stamp_of(data))
    for record in sheet.records:
        if record.cells and record.cells[0][:1] == "#" and (mark := MARK.match(record.cells[0])):
            _note_mark(table, record.line, mark[1].lower(), mark[2].lower())
    for name in {name for name in table.columns if name and table.columns.count(name) > 1}:
        table.faults.append(Fault(path, header.line, name, "the header names it twice; rename or remove one"))
    table.rows = list(_rows(table, label or f"{path.absolute().parent.name}/{path.name}", todays))
    return table


def find_header(path: Path, sheets: Iterator[Sheet], required: Sequence[str]) -> tuple[Sheet, Record | None]:
    """The reading of a file that has a header; failing that, the one that has the most columns."""
    tried: list[Sheet] = []
    for sheet in sheets:
        for at, record in enumerate(_top(sheet)):
            names = [column_name(cell) for cell in record.cells[:MOST_COLUMNS] if cell.strip()]
            if required:
                found = not _missing(path, required, names)
            else:  # a title has one cell; in a table of one column, later rows may hold another delimiter
                found = len(names) > 1 and all(map(str.isidentifier, names))
                found &= not (at and tried and path.suffix.lower() == ".tsv")
            if found:
                return sheet, record
        tried.append(sheet)
    if not tried:
        raise refusal(path, "the workbook has no worksheet")
    if not required:
        return tried[0], next(iter(_top(tried[0])), None)
    return max(tried, key=lambda sheet: sum(len(record.cells) > 1 for record in _top(sheet))), None


def tidy(cell: str) -> str:
    """A cell without what editors add unseen, and with lone conjoining jamo as the letters that keys give."""
    return UNTIDY.sub(_plain, unguarded(unicodedata.normalize("NFC", cell).strip())).strip()


def _plain(match: re.Match[str]) -> str:
    if (mark := {"'": "'", "\u00a0": " ", "\u200b": "", "\ufeff": ""}.get(match[0])) is not None:
        return mark
    try:
        return unicodedata.lookup(re.sub(r"\w+SEONG", "LETTER", unicodedata.name(match[0])))
    except KeyError:
        return match[0]


def _top(sheet: Sheet) -> list[Record]:
    written = (record for record in sheet.records if any(map(str.strip, record.cells)))
    return list(islice((record for record in written if not record.cells[0].lstrip().startswith("#")), TITLE_ROWS + 1))


def _no_header(path: Path, sheet: Sheet, required: Sequence[str]) -> TableFaults:
    required = _missing(path, required, ())
    wanted = f"; the header must name the columns {', '.join(required)}" if required else ""
    if not (top := _top(sheet)):
        return refusal(path, f"the file has no header row{wanted}")
    lacks = {record.line: _missing(path, required, map(column_name, record.cells)) for record in top}
    nearest = min(lacks, key=lambda line: len(lacks[line]))
    return refusal(path, f"no column is named {' or '.join(lacks[nearest])}{wanted}", nearest)


def _missing(path: Path, required: Sequence[str], names: Iterable[str]) -> list[str]:
    todays = renamed(table_name(path))
    present = {todays.get(name, name) for name in names}
    return [name for name in (todays.get(each, each) for each in required) if name not in present]


def _note_mark(table: Table, line: int, name: str, value: str) -> None:
    if name == "format" and value != str(FORMAT):
        message = f"format {value} is newer than this Therapist reads ({FORMAT}); upgrade Therapist"
        raise refusal(table.path, message, line)
    if name == "overlay":
        table.replaces = value == "replace"
        if not table.replaces:
            table.faults.append(Fault(table.path, line, "", "write `# overlay: replace`, or remove the line"))


def _rows(table: Table, label: str, todays: Mapping[str, str]) -> Iterator[Row]:
    columns, path = table.columns, table.path
    width, gaps = len(columns), "" in columns
    for line, cells, raw in table.sheet.records:
        if line <= table.header.line:
            continue
        joined = raw or "".join(cells)
        if UNTIDY.search(joined) or not unicodedata.is_normalized("NFC", joined):
            verbatim = [at for at, name in enumerate(columns) if name in VERBATIM]
            clean = [_pattern(cell) if at in verbatim else tidy(cell) for at, cell in enumerate(cells)]
        else:
            clean = [cell.strip() for cell in cells]
        if not any(clean) or cells == table.header.cells:
            continue
        if clean[0][:1] == "#" and clean[0] not in SPREADSHEET_ERRORS:
            whole = len(clean) >= width or table.sheet.delimiter in "\t"
            if not (columns[0] in MAY_BEGIN_WITH_HASH and whole and any(clean[1:])):
                continue
        named = dict(zip(columns, clean, strict=False))
        row = RenamedRow(path, line, named, label, todays) if todays else Row(path, line, named, label)
        if gaps or len(clean) > width:
            row.cells.pop("", None)
            if strays := [cell for at, cell in enumerate(clean) if cell and (at >= width or not columns[at])]:
                remedy = "name its column, or put quotation marks around a cell that holds the delimiter"
                table.faults.append(row.fault("", f"{quoted(strays[0])} stands under no column; {remedy}"))
        if "#" in joined:
            for name, cell in row.cells.items():
                if cell in SPREADSHEET_ERRORS:
                    remedy = "format the column as text and type it again"
                    table.faults.append(row.fault(name, f"the spreadsheet took this for a formula or a date; {remedy}"))
        yield row


def _pattern(cell: str) -> str:
    return unguarded(unicodedata.normalize("NFC", cell).strip())
