"""Reads files of errors with their corrections, for learning and evaluating."""

import unicodedata
from pathlib import Path
from typing import NamedTuple

from therapist.contracts.faults import Fault, TableFaults, refusal
from therapist.contracts.names import column_name
from therapist.tables.grid import Record
from therapist.tables.sheets import read_bytes, readings
from therapist.tables.table import find_header, tidy

HEADERS = (("wrong", "right"), ("typed", "intended"), ("typed", "right"))


class Pair(NamedTuple):
    wrong: str
    right: str
    left: str = ""  # the text before the word, spaces included
    after: str = ""
    source: str = ""


def read_pairs(path: Path | str) -> list[Pair]:
    """A table with the columns wrong and right, and perhaps left, after and source; or just two columns."""
    path = Path(path)
    return parse_pairs(path, read_bytes(path))


def parse_pairs(path: Path, data: bytes) -> list[Pair]:
    """`path` only names the file in messages."""
    sheets = list(readings(path, data))
    for names in HEADERS:
        sheet, header = find_header(path, iter(sheets), names)
        if header:
            break
    if header:
        same = {names[0]: "wrong", names[1]: "right", "before": "left"}
        columns = [same.get(name, name) for name in map(column_name, header.cells)]
    else:
        columns = ["wrong", "right"]
    pairs, faults = [], []
    for record in sheet.records[sheet.records.index(header) + 1 if header else 0 :]:
        if not _holds_pair(record):
            continue
        cells = dict(zip(columns, record.cells, strict=False))
        wrong, right, source = (tidy(cells.get(name, "")) for name in ("wrong", "right", "source"))
        if not header and any(map(str.strip, record.cells[2:])):
            raise refusal(path, "more than two columns; add a header that names wrong and right", record.line)
        if not (wrong and right):
            message = "the cell is empty; a row holds a wrong word and the right one, with a tab or comma between them"
            faults.append(Fault(path, record.line, "right" if wrong else "wrong", message))
        left, after = (unicodedata.normalize("NFC", cells.get(name, "")) for name in ("left", "after"))
        pairs.append(Pair(wrong, right, left, after, source))
    if faults:
        raise TableFaults(faults)
    if not (pairs or header):
        raise refusal(path, "the file holds no pairs; a row holds a wrong word and the right one")
    return pairs


def _holds_pair(record: Record) -> bool:
    filled = [cell for cell in record.cells if cell.strip()]
    # A sentence may begin with # too, but then its row has more cells.
    return bool(filled) and not (record.cells[0].startswith("#") and (len(filled) == 1 or "\t" not in record.raw))
