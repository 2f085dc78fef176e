"""A table as the page edits it: the file that was read, and the rows that it would have if it were saved now."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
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
    parse_table,
    read_bytes,
    refusal,
    save_table,
    table_bytes,
)

Rows = Sequence[tuple[int | None, dict[str, str]]]  # each with its line in the file, or None if it is new


@dataclass(frozen=True)
class Draft:
    table: Table  # as read; its path is where it is saved
    data: bytes
    required: Sequence[str]
    own: bool  # whether the user's folder had the file
    below: Path | None  # the pack's file of the same table
    rows: Rows

    @classmethod
    def read(cls, path: Path, below: Path | None, required: Sequence[str]) -> "Draft":
        """The user's file; failing that, what a copy of the pack's would be, or an empty table."""
        if own := path.exists():
            data = read_bytes(path)
        elif below:
            data = replacing_copy(below, required)
        else:
            data = table_bytes([*required, "example", "note"] if required == REQUIRED else required, [])
        table = parse_table(path, data, required)
        return cls(table, data, required, own, below, [(row.line, row.cells) for row in table.rows])

    @property
    def dirty(self) -> bool:
        return self.edited() != self.data

    @property
    def laid_over(self) -> bool:
        """Whether the pack's rows count beside these."""
        return self.below is not None and not self.table.replaces

    @property
    def columns(self) -> list[str]:
        return list(dict.fromkeys(filter(None, self.table.columns)))

    @property
    def optional(self) -> list[str]:
        """The columns that a rule table may have and this one lacks."""
        columns = self.columns
        return [name for name in COLUMNS if name not in columns] if set(REQUIRED) <= set(columns) else []

    @property
    def comments(self) -> list[str]:
        """Those above the header."""
        top = (record for record in self.table.sheet.records if record.line < self.table.header.line)
        texts = (" ".join(record.cells).strip() for record in top)
        return [text.lstrip("# ") for text in texts if text and not MARK.match(text)]

    def filled(self) -> list[int]:
        """The places of the rows that a file would hold: an empty one is left out."""
        return [at for at, (_, cells) in enumerate(self.rows) if any(map(str.strip, cells.values()))]

    def changed(self) -> set[int]:
        saved = {row.line: row.cells for row in self.table.rows}
        return {at for at, (line, cells) in enumerate(self.rows) if saved.get(line or 0) != cells}

    def edited(self) -> bytes:
        return edited_bytes(self.table, self.data, self.rows)

    def verify(self) -> None:
        if len(parse_table(self.table.path, self.edited(), self.required).rows) != len(self.filled()):
            raise refusal(self.table.path, "a row that begins with # would be read as a comment; change its first cell")

    def save(self) -> "Draft":
        path = self.table.path
        self.verify()
        if path.exists() != self.own:
            raise ChangedMeanwhile(f"{path}: the file has been made or removed since the table was read")
        if self.own:
            save_table(path, self.rows, self.table.stamp, self.required)
        else:
            write_bytes(path, self.edited())
        return self.read(path, self.below, self.required)

    def exported(self, suffix: str) -> bytes:
        rows = [self.rows[at][1] for at in self.filled()]
        columns = self.columns + [name for name in self.optional if any(cells.get(name) for cells in rows)]
        return table_bytes(columns, rows, suffix, ["overlay: replace"] * self.table.replaces + self.comments)

    def with_rows(self, rows: Rows, stamp: str) -> "Draft":
        if stamp != self.table.stamp:
            raise ChangedMeanwhile(f"{self.table.path}: the table has been saved or read again from another page")
        return replace(self, rows=rows)


def replacing_copy(path: Path, required: Sequence[str]) -> bytes:
    """A file as TSV, marked to take the place of the tables below it."""
    with TemporaryDirectory() as folder:
        return read_bytes(copy_table(path, Path(folder), required).path)
