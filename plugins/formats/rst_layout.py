"""Keeps reStructuredText in shape: a title's underline must be as long as the title, and a table's columns straight."""

import re
import unicodedata
from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from itertools import accumulate, groupby

from therapist.plugin import Replacement

LINE = re.compile(r"[^\r\n]*+(?:\r\n|\r|\n)|[^\r\n]++")
ADORNMENT = re.compile(r"\s*([!-/:-@\[-`{-~])\1++\s*")
GRID_BORDER = re.compile(r"\s*\+[-=][-=+]*\+\s*")
SIMPLE_BORDER = re.compile(r"\s*=++(?: ++=++)++\s*")


def tables(lines: Sequence[str]) -> Iterator[range]:
    """The lines of each table."""
    last = -1
    for first, line in enumerate(lines):
        if first <= last:
            continue
        last = first
        if GRID_BORDER.fullmatch(line):
            while last + 1 < len(lines) and lines[last + 1].lstrip().startswith(("+", "|")):
                last += 1
        elif SIMPLE_BORDER.fullmatch(line):
            while last + 1 < len(lines) and (last == first or lines[last + 1].strip() or not _is_border(lines[last])):
                last += 1
        if last > first:
            yield range(first, last + 1)


def settle(source: str, changes: Sequence[Replacement]) -> Iterator[Replacement]:
    lines = LINE.findall(source)
    starts = list(accumulate(map(len, lines), initial=0))
    edges_at: dict[int, set[int]] = {}
    for table in tables(lines):
        edges_at |= dict.fromkeys(table, _edges(lines[table.start : table.stop]))
    for number, group in groupby(changes, lambda change: bisect_right(starts, change[0], hi=len(lines)) - 1):
        at, line = starts[number], lines[number].rstrip("\r\n")
        own = [(start - at, end - at, text) for start, end, text in group]
        if number in edges_at:
            own = list(_in_row(line, own, edges_at[number]))
        elif number + 1 < len(lines) and ADORNMENT.fullmatch(lines[number + 1]):
            under, width = lines[number + 1].rstrip(), _width(line.rstrip())
            missing = width + _growth(line, own) - len(under)
            overlined = number > 0 and lines[number - 1].rstrip() == under
            for row in (number - 1, number + 1)[not overlined :] if missing > 0 and len(under) >= width else ():
                yield starts[row] + len(under), starts[row] + len(under), under[-1] * missing
        yield from ((start + at, end + at, text) for start, end, text in own)


def indent_of(line: str) -> int:
    line = line.expandtabs()
    return len(line) - len(line.lstrip())


def _is_border(line: str) -> bool:
    return SIMPLE_BORDER.fullmatch(line) is not None


def _edges(rows: list[str]) -> set[int]:
    """The columns at which cells end. The last cell of a simple table has no end."""
    if _is_border(rows[0]):
        return {run.end() for run in re.finditer("=++(?= ++=)", rows[0])}
    return {corner.start() for row in rows if row.lstrip().startswith("+") for corner in re.finditer(r"\+", row)}


def _in_row(line: str, changes: list[Replacement], edges: set[int]) -> Iterator[Replacement]:
    """A cell's padding makes up for its corrections. If there is too little, they are not made."""
    is_grid, has_tab, length = line.lstrip().startswith(("|", "+")), "\t" in line, len(line.rstrip())
    padded = line + " " * max(edges) + " "
    columns = accumulate(map(_width, padded), initial=0)
    ends = [at for at, column in zip(range(len(padded)), columns, strict=False) if column in edges]
    ends = [at for at in ends if padded[at] in ("|+" if is_grid else " ")]
    for index, group in groupby(changes, lambda change: bisect_left(ends, change[1])):
        end = ends[index] if index < len(ends) else None
        cell = list(group)
        growth = _growth(line, cell)
        if not growth or end is None and not is_grid:
            yield from cell
        elif end and not has_tab and growth <= _padding(padded[cell[-1][1] : end]):
            yield from cell
            if end < length:
                yield end - max(growth, 0), end, " " * -growth


def _padding(rest: str) -> int:
    return len(rest) - len(rest.rstrip())


def _growth(line: str, changes: list[Replacement]) -> int:
    return sum(_width(text) - _width(line[start:end]) for start, end, text in changes)


def _width(text: str) -> int:
    """In columns, as docutils counts them."""
    return sum(1 + (unicodedata.east_asian_width(each) in "WF") - bool(unicodedata.combining(each)) for each in text)
