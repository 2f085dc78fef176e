"""Reads a file as a grid of cells, however it was saved. table.py finds the header in it."""

import csv
import hashlib
import io
import re
from collections.abc import Iterator, Sequence
from pathlib import Path

from therapist.contracts.faults import refusal
from therapist.errors import FileError
from therapist.files.decoding import decode, open_bytes
from therapist.tables.grid import MOST_BYTES, MOST_ROWS, Record, Sheet

DELIMITERS = "\t,;|"

QUOTED = r'"(?:[^"\t]|"")*+"'
# Spreadsheets quote a cell of a TSV file only if it holds one of these.
NEEDS_QUOTES = re.compile(r'[",;\r\n]')


def read_bytes(path: Path) -> bytes:
    try:
        with open_bytes(path) as file:
            data = file.read(MOST_BYTES + 1)
    except OSError as error:
        raise refusal(path, error.strerror or str(error)) from error
    if len(data) > MOST_BYTES:
        raise refusal(path, f"larger than {MOST_BYTES >> 20} MB, the limit for a table; split it")
    return data


def stamp_of(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()


def readings(path: Path, data: bytes) -> Iterator[Sheet]:
    """The grids that a file may hold, likeliest first: its worksheets, or its text cut at each delimiter."""
    if data.startswith(b"PK\x03\x04"):
        from therapist.tables.workbooks import worksheets

        yield from worksheets(path, data)
        return
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise refusal(path, "an old or password-protected workbook; save it as .xlsx without a password, or as CSV")
    try:
        decoded = decode(data, str(path))
    except FileError as error:
        line, _, cause = str(error).removeprefix(f"{path}:").partition(" ")
        cause = cause.partition(", or name its encoding")[0]  # no flag names a table's
        raise refusal(path, cause, int(line.rstrip(":")) if line.rstrip(":").isdecimal() else 0) from error
    text = decoded.text
    if max(text.count("\n"), text.count("\r")) > MOST_ROWS:
        raise refusal(path, f"more than {MOST_ROWS:,} rows, the limit for a table; split it")
    lines = io.StringIO(text, newline="").readlines()
    usual = "," if path.suffix.lower() == ".csv" else "\t"
    for delimiter in sorted(DELIMITERS, key=lambda each: each != usual):
        if delimiter == usual or delimiter in text:
            quoting = delimiter != "\t" or quoted_by_spreadsheet(text)
            records = _unquoted(lines, delimiter) if quoting else _verbatim(lines)
            yield Sheet(list(records), delimiter, quoting, decoded)


def quoted_by_spreadsheet(text: str) -> bool:
    """Whether the quotation marks of a TSV file all wrap cells. Otherwise they are text, as in a pattern."""
    if '"' not in text:
        return False
    cell = re.compile(rf"(?<![^\t\r\n]){QUOTED}(?![^\t\r\n])")
    if '"' in cell.sub("", text):
        return False
    header = re.search(r'^"[\w ]+"(?:\t"[\w ]+")*+\r?$', text[:4096], re.MULTILINE)
    return bool(header) or all(NEEDS_QUOTES.search(each[1:-1]) for each in cell.findall(text))


def _verbatim(lines: Sequence[str]) -> Iterator[Record]:
    for number, line in enumerate(lines, 1):
        yield Record(number, line.rstrip("\r\n").split("\t"), line)


def _unquoted(lines: Sequence[str], delimiter: str) -> Iterator[Record]:
    start, mark = 0, re.escape(delimiter)
    wrapped = re.compile(rf"(?<![^{mark}]){QUOTED}")
    while start < len(lines):
        # A quotation mark in a comment, or one that never closes, must not swallow the rows below.
        end = start + 1
        cells = lines[start].rstrip("\r\n").split(delimiter)
        if '"' in lines[start]:
            # Hand-written rows have `a, "b"`. In others, a first space may part a word from its context.
            spaced = f'{delimiter} "' in wrapped.sub("", lines[start])
            for strict, stop in ((True, end if lines[start][0] == "#" else start + 100), (False, end)):
                reader = csv.reader(lines[start:stop], delimiter=delimiter, strict=strict, skipinitialspace=spaced)
                try:
                    cells, end = next(reader), start + reader.line_num
                    break
                except csv.Error:
                    continue
        yield Record(start + 1, cells, "".join(lines[start:end]))
        start = end
