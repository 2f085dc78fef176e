"""A table as the page edits it: the file that was read, and the rows that it would have if it were saved now."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path
from tempfile import TemporaryDirectory

from therapist.api.files import write_bytes
from therapist.api.tables import (
    COLUMNS,
    MARK,
    REQUIRED,
    ChangedMeanwhile,
    Table,
    copy_table,
    edited_bytes,
    is_rules,
    parse_table,
    read_bytes,
    read_table,
    refusal,
    save_table,
    table_bytes,
    table_name,
)
from therapist.workbench.overlays import Overlay, Rows, Written

RULE_COLUMNS = ("id", "typed", "intended", "left", "right", "unless", "level", "cost", "flags", "keeps", "note")
ALWAYS_SHOWN = ("example", "flags", "note")


@dataclass(frozen=True)
class Draft:
    table: Table  # as read; its path is where it is saved
    data: bytes
    required: Sequence[str]
    own: bool  # whether the user's folder had the file
    below: Path | None  # the pack's file of the same table
    overlay: Overlay | None  # unless the file is the whole table
    rows: Rows

    @classmethod
    def read(cls, path: Path, below: Path | None, required: Sequence[str]) -> "Draft":
        """The user's file, or an empty one; laid over the pack's, unless it is a whole copy."""
        if own := path.exists():
            data = read_bytes(path)
        else:
            columns = read_table(below, required).columns if below else _usual_columns(table_name(path), required)
            data = table_bytes(list(dict.fromkeys(filter(None, columns))), [])
        table = parse_table(path, data, required)
        overlay = Overlay(below, table, required) if below and not table.replaces else None
        rows = overlay.rows if overlay else [(row.line, row.cells) for row in table.rows]
        return cls(table, data, required, own, below, overlay, rows)

    @property
    def dirty(self) -> bool:
        return self.edited != self.data

    @property
    def saved_rows(self) -> Rows:
        return self.overlay.rows if self.overlay else [(row.line, row.cells) for row in self.table.rows]

    @property
    def columns(self) -> list[str]:
        """Those of the files, then those that such a table may have besides."""
        written = [*(self.overlay.pack.columns if self.overlay else ()), *self.table.columns]
        usual = _usual_columns(table_name(self.table.path), self.required)
        return list(dict.fromkeys(filter(None, (*written, *usual, *["off"] * bool(self.overlay)))))

    @property
    def optional(self) -> list[str]:
        """The columns that need no room while they are empty."""
        needed = (*self.required, *ALWAYS_SHOWN)
        if "typed" not in self.required and not self.saved_rows:
            needed = (*needed, *self.table.columns)
        return [name for name in self.columns if name not in needed]

    @property
    def comments(self) -> list[str]:
        """Those above the header."""
        tables = [self.overlay.pack, self.table] if self.overlay else [self.table]
        top = (record for table in tables for record in table.sheet.records if record.line < table.header.line)
        texts = (" ".join(record.cells).strip() for record in top)
        return [text.lstrip("# ") for text in texts if text and not MARK.match(text)]

    @cached_property
    def written(self) -> list[Written]:
        """The rows that the file would hold: an empty one is left out."""
        if self.overlay:
            return self.overlay.written(self.rows)
        return [Written(at, *row) for at, row in enumerate(self.rows) if any(map(str.strip, row[1].values()))]

    @cached_property
    def edited(self) -> bytes:
        return edited_bytes(self.table, self.data, self._file_rows())

    def changed(self) -> set[int]:
        saved = dict(self.saved_rows)
        return {at for at, (line, cells) in enumerate(self.rows) if saved.get(line) != cells}

    def verify(self) -> None:
        if len(parse_table(self.table.path, self.edited, self.required).rows) != len(self.written):
            raise refusal(self.table.path, "a row that begins with # would be read as a comment; change its first cell")

    def save(self) -> "Draft":
        path = self.table.path
        self.verify()
        if path.exists() != self.own:
            raise ChangedMeanwhile(f"{path}: the file has been made or removed since the table was read")
        if self.own:
            save_table(path, self._file_rows(), self.table.stamp, self.required)
        else:
            write_bytes(path, self.edited)
        return self.read(path, self.below, self.required)

    def lines_in(self, saved: "Draft") -> list[int | None]:
        """For each row of the grid, the line by which the draft that saving gave knows it."""
        known = saved.overlay.lines if saved.overlay else {}
        lines = {at: line for line, at in saved.overlay.kept(self.rows).items()} if saved.overlay else {}
        for written, row in zip(self.written, saved.table.rows, strict=True):
            if written.place is not None:
                lines[written.place] = known.get(row.line, row.line)
        return [lines.get(at) for at in range(len(self.rows))]

    def exported(self, suffix: str) -> bytes:
        """The whole table, as the grid shows it."""
        rows = [cells for _, cells in self.rows if any(map(str.strip, cells.values()))]
        columns = [name for name in self.columns if name not in self.optional or any(c.get(name) for c in rows)]
        whole = self.table.replaces or self.overlay is not None
        return table_bytes(columns, rows, suffix, ["overlay: replace"] * whole + self.comments)

    def _file_rows(self) -> Rows:
        return [(each.line, each.cells) for each in self.written]

    def with_rows(self, rows: Rows, stamp: str) -> "Draft":
        if stamp != self.table.stamp:
            raise ChangedMeanwhile(f"{self.table.path}: the table has been saved or read again from another page")
        return replace(self, rows=rows)


def _usual_columns(name: str, required: Sequence[str]) -> Sequence[str]:
    if is_rules(name):
        return *RULE_COLUMNS, "note_ko"
    return (*COLUMNS, "note_ko") if tuple(required) == REQUIRED else required


def replacing_copy(path: Path, required: Sequence[str]) -> bytes:
    """A file as TSV, marked to take the place of the tables below it."""
    with TemporaryDirectory() as folder:
        return read_bytes(copy_table(path, Path(folder), required).path)
