"""Reads and writes .xlsx files."""

import datetime
import io
import warnings
import zipfile
from collections.abc import Iterator, Sequence
from itertools import islice
from pathlib import Path
from typing import Any

import openpyxl

from therapist.contracts.faults import TableFaults, refusal
from therapist.tables.grid import MOST_BYTES, MOST_COLUMNS, MOST_ROWS, Record, Sheet, unguarded

MOST_UNPACKED = 4 * MOST_BYTES
UNREADABLE = "#VALUE!"  # stands for a cell that holds no text, so that it is reported with its column


def worksheets(path: Path, data: bytes) -> list[Sheet]:
    try:
        if sum(entry.file_size for entry in zipfile.ZipFile(io.BytesIO(data)).infolist()) > MOST_UNPACKED:
            raise refusal(path, f"unpacks to more than {MOST_UNPACKED >> 20} MB, the limit for a table; split it")
        with warnings.catch_warnings(action="ignore"):  # of styles and extensions, which do not concern us
            book = openpyxl.load_workbook(io.BytesIO(data), read_only=True)
            sheets = [Sheet(list(_records(path, data, sheet)), title=sheet.title) for sheet in book.worksheets]
    except TableFaults:
        raise
    except Exception as error:  # openpyxl raises whatever the damage leads to
        raise refusal(path, f"not a readable .xlsx workbook ({error}); save it again as .xlsx or CSV") from error
    return sheets


def new_workbook(rows: Sequence[Sequence[str]]) -> bytes:
    book = openpyxl.Workbook()
    for line, cells in enumerate(rows, 1):
        _write(book.active, line, cells)
    return _saved(book)


def edited_workbook(path: Path, data: bytes, title: str, changes: dict[int, list[list[str] | None]]) -> bytes:
    """`changes` gives the rows that take each row's place; None stands for the row as it is."""
    book = openpyxl.load_workbook(io.BytesIO(data))
    if any(cell.data_type == "f" for each in book.worksheets for row in each.iter_rows() for cell in row):
        # openpyxl drops their results, and does not move their references with the rows.
        raise refusal(path, "not saved: the workbook holds formulas; edit it in a spreadsheet, or save it as CSV")
    sheet = book[title]
    for line, rows in sorted(changes.items(), reverse=True):
        if not rows:
            sheet.delete_rows(line)
        elif len(rows) > 1:
            sheet.insert_rows(line + 1, len(rows) - 1)
        for at, cells in enumerate(rows, line):
            _write(sheet, at, cells or ())
    return _saved(book)


def _records(path: Path, data: bytes, sheet: Any) -> Iterator[Record]:
    sheet.reset_dimensions()  # some programs declare them wrongly
    results = None
    for line, row in enumerate(sheet.iter_rows(), 1):
        if line > MOST_ROWS:
            raise refusal(path, f"more than {MOST_ROWS:,} rows, the limit for a table; split it")
        cells = []
        for at, cell in enumerate(row[:MOST_COLUMNS]):
            if cell.data_type != "f":
                cells.append(_text(cell.value))
                continue
            if results is None:
                computed = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)[sheet.title]
                computed.reset_dimensions()
                results = list(islice(computed.iter_rows(values_only=True), MOST_ROWS))
            cells.append(UNREADABLE if results[line - 1][at] is None else _text(results[line - 1][at]))
        yield Record(line, cells)


def _text(value: object) -> str:
    if isinstance(value, datetime.date | datetime.time | datetime.timedelta):
        return UNREADABLE  # some spreadsheets take a cost of 3.5 for the third of May
    if isinstance(value, float):
        return f"{value:.15g}"
    return "" if value is None else str(value)


def _write(sheet: Any, line: int, cells: Sequence[str]) -> None:
    for column, text in enumerate(cells, 1):
        cell = sheet.cell(line, column)
        if unguarded(text) != text:  # readers would drop its apostrophe
            text = f"'{text}"
        if text != _text(cell.value):
            cell.value = text or None
            cell.data_type, cell.number_format = "s", "@"  # text, even if it begins with =


def _saved(book: Any) -> bytes:
    buffer = io.BytesIO()
    book.save(buffer)
    return buffer.getvalue()
