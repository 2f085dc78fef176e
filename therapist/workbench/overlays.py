"""Shows a pack's table with the user's rows laid over it, and works out which rows the user's file must hold."""

from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from therapist.api.tables import (
    CONDITIONS,
    REQUIRED,
    VALUES,
    Table,
    identity,
    is_off,
    is_rules,
    named,
    read_table,
    rule_ids,
    table_files,
    table_name,
)
from therapist.plugin import Row

Cells = dict[str, str]
# Each with its line in the user's file, or minus its line in the pack's, or None if it is new.
Rows = Sequence[tuple[int | None, Cells]]


class Written(NamedTuple):
    """A row of the user's file."""

    place: int | None  # in the grid; None if it switches off a row that was deleted there
    line: int | None  # in the file as it was read
    cells: Cells


class Overlay:
    def __init__(self, below: Path, own: Table, required: Sequence[str]) -> None:
        self.pack, self._required, self._name = read_table(below, required), required, table_name(below)
        self._packs = {-row.line: row for row in self.pack.rows}
        self._by_content = {_content(row.cells): line for line, row in reversed(self._packs.items())}
        ids = rule_ids(table_files(below.parent)) if is_rules(self._name) else ()
        self._ids = {-row.line: name for name, row in ids if row.path == below}
        self._keys = {line: self._ids.get(line) or self._key(row.cells) for line, row in self._packs.items()}
        self._own: dict[int, Row] = {}  # by the line that the grid knows it by
        lines = {key: line for line, key in self._keys.items()}
        own_ids = {row.line: name for name, row in named(own.rows, [])} if is_rules(self._name) else {}
        for row in own.rows:
            self._own[lines.pop(own_ids.get(row.line) or self._key(row.cells), row.line)] = row
        self.lines = {row.line: line for line, row in self._own.items()}
        self.rows: Rows = [(line, self._shown(line)) for line in {**self._packs, **self._own}]

    def written(self, rows: Rows) -> list[Written]:
        """The rows that were added or changed, and one that is off for each of the pack's that is gone."""
        kept, written = self.kept(rows), list[Written]()
        places, keys = set(kept.values()), set[object]()
        for at, (line, cells) in enumerate(rows):
            own = self._own.get(line or 0)
            if own and line and _content(cells) == _content(self._shown(line)):
                written.append(Written(at, own.line, own.cells))
                keys.add(self._keys.get(line))
            elif at not in places and _content(cells):
                written.append(Written(at, own.line if own else None, self._with_id(line or 0, cells)))
        keys |= {each.cells.get("id") if self._ids else self._key(each.cells) for each in written}
        for line in self._packs:
            if line not in kept and self._keys[line] not in keys:
                own = self._own.get(line)
                off = own.cells if own and is_off(own) else self._off(line)
                written.append(Written(None, own.line if own else None, off))
        return sorted(written, key=lambda each: (each.line is None, each.line or 0))

    def kept(self, rows: Rows) -> dict[int, int]:
        """The place in the grid of each of the pack's rows that is there unchanged."""
        kept: dict[int, int] = {}
        for at, (line, cells) in enumerate(rows):
            same = line in self._packs and self._packs[line or 0].cells == cells
            if found := line if same else self._by_content.get(_content(cells)):
                kept.setdefault(found, at)
        return kept

    def repeats(self, rows: Rows) -> dict[int, int]:
        """The places of the user's rows that hide one of the pack's which the grid still shows, with that one's."""
        kept = {self._keys[line]: at for line, at in self.kept(rows).items()}
        own = [each for each in self.written(rows) if each.place is not None]
        keys = {each.place or 0: self._own_key(each.cells) for each in own}
        return {at: kept[key] for at, key in keys.items() if kept.get(key, at) != at}

    def _own_key(self, cells: Cells) -> object:
        return cells.get("id") or cells.get("typed", "").strip().replace(" ", "_") if self._ids else self._key(cells)

    def _shown(self, line: int) -> Cells:
        """A row that is off is shown whole, so that clearing its `off` brings the pack's row back."""
        own, pack = self._own.get(line), self._packs.get(line)
        if own is None or pack is None:
            return (own or self._packs[line]).cells
        cells = pack.cells | dict(_content(own.cells)) if is_off(own) else own.cells
        return cells | {"id": pack["id"]} if self._ids else cells

    def _with_id(self, line: int, cells: Cells) -> Cells:
        return cells | {"id": self._ids[line]} if line in self._ids and not cells.get("id") else cells

    def _off(self, line: int) -> Cells:
        cells = self._packs[line].cells
        said = {name for name in cells if name not in VALUES - {"both"} and not name.startswith("note")}
        needed = {"id", *self._required} if self._ids else {*said, *self._required}
        return self._with_id(line, {name: cell for name, cell in cells.items() if name in needed}) | {"off": "yes"}

    def _key(self, cells: Cells) -> object:
        """Rows with the same key replace each other."""
        if self._name.partition("_")[0] == "notes":
            return cells.get("id", "").removeprefix("@")
        if tuple(self._required) == REQUIRED:
            return tuple(" ".join(cells.get(name, "").split()) for name in ("typed", "intended", "both", *CONDITIONS))
        return identity(Row(self.pack.path, 0, cells))


def _content(cells: Cells) -> frozenset[tuple[str, str]]:
    return frozenset((name, cell.strip()) for name, cell in cells.items() if cell.strip())
