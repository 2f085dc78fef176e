"""Writes tables: whole ones for spreadsheets, and edits that leave the rest of a file as it was."""

import csv
import io
import re
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path

from therapist.contracts.faults import quoted, refusal
from therapist.contracts.rows import NUMBER
from therapist.errors import FileError, TableError
from therapist.files.atomic import write_bytes
from therapist.files.tables import SUFFIXES, table_files, table_name
from therapist.tables.grid import FORMULA, unguarded
from therapist.tables.sheets import read_bytes, stamp_of
from therapist.tables.table import FORMAT, MARK, Table, parse_table, read_table

Cells = Mapping[str, str]
Changes = dict[int, list[list[str] | None]]  # the rows that take each line's place; None for the line as it is
CONTROL = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


class ChangedMeanwhile(TableError):
    """The file is no longer the one that was read."""


def table_bytes(
    columns: Sequence[str], rows: Iterable[Cells], suffix: str = ".tsv", comments: Sequence[str] = ()
) -> bytes:
    """A whole table, whose cells a spreadsheet shows as text and `read_table` reads back unchanged."""
    top = [[f"# {comment}"] for comment in (f"format: {FORMAT}", *comments)]
    return _grid_bytes([*top, list(columns), *([row.get(name, "") for name in columns] for row in rows)], suffix)


def write_table(path: Path, columns: Sequence[str], rows: Iterable[Cells], comments: Sequence[str] = ()) -> None:
    """In the format that the file's suffix names."""
    write_bytes(path, table_bytes(columns, rows, path.suffix, comments))


def copy_table(source: Path, folder: Path, required: Sequence[str] = (), suffix: str = ".tsv") -> Table:
    """Copies a pack's table, comments included, to a user's folder, where it replaces the pack's whole."""
    table, target = read_table(source, required), folder / f"{source.stem}{suffix}"
    for path in table_files(folder):
        if table_name(path) == table_name(source):
            raise ChangedMeanwhile(f"{path}: you have this table already; edit it, or move it away first")
    kept = [record.cells for record in table.sheet.records if not MARK.match("".join(record.cells))]
    rows = [[f"# format: {FORMAT}"], ["# overlay: replace"], *kept]
    write_bytes(target, _grid_bytes([[unguarded(cell) for cell in row] for row in rows], suffix))
    return read_table(target, required)


def save_table(path: Path, rows: Sequence[tuple[int | None, Cells]], stamp: str, required: Sequence[str] = ()) -> Table:
    """Makes the file hold `rows`, and returns it as it then reads.

    Each row comes with the line that it was read from, or None if it is new. `stamp` is that of the table as read.
    """
    data = read_bytes(path)
    if stamp_of(data) != stamp:
        raise ChangedMeanwhile(f"{path}: the file has changed since it was read; read it again and repeat the edit")
    table = parse_table(path, data, required)
    edited = edited_bytes(table, data, rows)
    saved = parse_table(path, edited, required)
    if len(saved.rows) != sum(any(map(str.strip, cells.values())) for _, cells in rows):
        raise refusal(path, "not saved: a row that begins with # would be read as a comment")
    if edited != data:
        write_bytes(path, edited)
    return saved


def edited_bytes(table: Table, data: bytes, rows: Sequence[tuple[int | None, Cells]]) -> bytes:
    """What `save_table` would write."""
    changes = _changes(table, rows)
    if not changes:
        return data
    sheet = table.sheet
    if sheet.decoded is None:
        from therapist.tables.workbooks import edited_workbook

        return edited_workbook(table.path, data, sheet.title, changes)
    new = [cells for some in changes.values() for cells in some if cells]
    quoting = sheet.quoting or _must_quote(new)
    ending = next(iter(re.findall(r"\r\n?|\n", table.header.raw)), "\n")
    pieces = []
    for record in sheet.records:
        for cells in changes.get(record.line, [None]):
            if cells is None and quoting and not sheet.quoting and '"' in record.raw:
                cells = [unguarded(cell) for cell in record.cells]  # its quotation marks must now be quoted too
            piece = record.raw if cells is None else _line(cells, sheet.delimiter, quoting)
            pieces.append(piece if piece.endswith(("\r", "\n")) else piece + ending)
    text = "".join(pieces)
    if not sheet.decoded.text.endswith(("\r", "\n")):
        text = text.removesuffix(ending)
    try:
        return sheet.decoded.encode(text)
    except (UnicodeError, FileError) as error:
        message = f"not saved: its encoding, {sheet.decoded.encoding}, lacks a letter of the edit; save it as UTF-8"
        raise refusal(table.path, message) from error


def _changes(table: Table, rows: Sequence[tuple[int | None, Cells]]) -> Changes:
    records = {record.line: record for record in table.sheet.records}
    old = {row.line: row for row in table.rows}
    added = list(dict.fromkeys(n for _, cells in rows for n, cell in cells.items() if cell and n not in table.columns))
    columns = table.columns + added
    changes: Changes = {line: [] for line in old}
    last = table.header.line
    changes[last] = [table.header.cells + [_cell(name) for name in added] if added else None]
    for line, cells in rows:
        if line is not None and line > last and line in old:
            last, before, written = line, old[line], records[line].cells
            new = [_cell(cell) if (cell := cells.get(name, "")) != before[name] else None for name in columns]
            written = [unguarded(cell) for cell in written] + [""] * (len(columns) - len(written))
            merged = [kept if cell is None else cell for cell, kept in zip(new, written, strict=False)]
            changes[line] = [merged + written[len(columns) :] if any(cell is not None for cell in new) else None]
        elif any(map(str.strip, cells.values())):  # new, or moved up
            changes[last].append([_cell(cells.get(name, "")) for name in columns])
    return {line: some for line, some in changes.items() if some != [None]}


def _cell(text: str) -> str:
    return re.sub(r"[\t\r\n]+", " ", CONTROL.sub("", text)).strip()


def _grid_bytes(rows: Sequence[Sequence[str]], suffix: str) -> bytes:
    rows = [[_cell(cell) for cell in row] for row in rows]
    suffix = suffix.lower()
    if suffix not in SUFFIXES:
        raise TableError(f"a table is saved as {', '.join(SUFFIXES)}, not as {quoted(suffix)}")
    if suffix == ".xlsx":
        from therapist.tables.workbooks import new_workbook

        return new_workbook(rows)
    if suffix == ".csv":  # without the mark, Excel reads it in the system's code page
        return "".join(_line(row, ",", True) + "\r\n" for row in rows).encode("utf-8-sig")
    quoting = _must_quote(rows)
    return "".join(_line(row, "\t", quoting) + "\n" for row in rows).encode()


def _must_quote(rows: Sequence[Sequence[str]]) -> bool:
    """A spreadsheet strips the quotation mark that begins a cell, and may find a formula behind it."""
    return any(cell.startswith('"') for row in rows for cell in row)


def _line(cells: Sequence[str], delimiter: str, quoting: bool) -> str:
    cells = [f"'{cell}" if FORMULA.match(cell) and not NUMBER.fullmatch(cell) else cell for cell in cells]
    if not quoting:
        return delimiter.join(cells)
    line = io.StringIO()
    csv.writer(line, delimiter=delimiter).writerow(cells)
    return line.getvalue().removesuffix("\r\n")
