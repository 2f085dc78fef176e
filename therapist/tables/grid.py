"""A grid of cells, whichever kind of file it came from."""

import re
from dataclasses import dataclass
from typing import NamedTuple

from therapist.files.decoding import Decoded

MOST_BYTES = 32 << 20
MOST_ROWS = 500_000
MOST_COLUMNS = 200
# A spreadsheet would run such a cell. Writers put an apostrophe before it, and readers take one away.
FORMULA = re.compile(r"'*[=+@-]")


class Record(NamedTuple):
    line: int  # where it starts, counted from 1; in a workbook, its row
    cells: list[str]
    raw: str = ""  # its text, with the line end


@dataclass
class Sheet:
    records: list[Record]
    delimiter: str = ""  # empty in a workbook
    quoting: bool = False
    decoded: Decoded | None = None
    title: str = ""  # of a worksheet


def unguarded(cell: str) -> str:
    return cell[1:] if cell[:1] == "'" and FORMULA.match(cell) else cell
