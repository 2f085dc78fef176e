"""A language's tables: the pack's folder, with the user's folders laid over it."""

import difflib
import re
from collections.abc import Collection, Iterator, Sequence
from functools import cached_property
from pathlib import Path

from therapist.contracts.faults import Fault, TableFaults, quoted
from therapist.contracts.rewrites import Rewrite
from therapist.contracts.rows import Row
from therapist.contracts.script import Script
from therapist.errors import TableError
from therapist.files.tables import GENERATED, home_of, table_files, table_name
from therapist.tables.rules import COLUMNS, MOST_PER_TABLE, REQUIRED, RuleReader
from therapist.tables.table import Table, read_table

# Columns that say something about a row. The others say which row it is.
VALUES = frozenset(("cost", "weight", "value", "count", "letters", "both", "example", "keeps", "cause", "off"))


def identity(row: Row) -> frozenset[tuple[str, str]]:
    """Two rows with the same identity are the same row, with other values."""
    if row["row"] and row["column"]:  # a key of a layout
        return frozenset((name, re.sub(r"[.]0*$", "", row[name].replace(",", "."))) for name in ("row", "column"))
    cells = row.cells.items()
    return frozenset((name, cell) for name, cell in cells if cell and name not in VALUES and name[:4] != "note")


class Tables:
    def __init__(self, folders: Sequence[Path], script: Script, locale: str = "en", off: Collection[str] = ()) -> None:
        distinct: dict[Path, Path] = {}
        self.folders = [distinct.setdefault(each.resolve(), each) for each in folders if each.resolve() not in distinct]
        self.script, self.locale, self.off = script, locale, off
        self.noted: list[Fault] | None = None  # a checker sets a list here, to go on with the sound rows
        self.asked: dict[str, Sequence[str]] = {}  # the tables that plugins have read, and the columns they need

    def report(self, faults: Sequence[Fault]) -> None:
        if self.noted is not None:
            self.noted += faults
        elif faults:
            raise TableFaults(faults)

    def of_pack(self) -> "Tables":
        """The pack's tables alone, without the user's."""
        own = Tables(self.folders[:1], self.script, self.locale, self.off)
        own.noted = self.noted
        return own

    def file(self, name: str) -> Path:
        """A file that is no table, such as one of counts: the user's if there is one, else the pack's."""
        for folder in reversed(self.folders):
            for path in (folder / name, folder / GENERATED / name):
                if path.is_file():
                    return path
        raise TableError(f"{self.folders[0] / name}: no such file")

    def paths(self) -> list[Path]:
        return [path for folder in self.folders for path in table_files(folder)]

    def files(self, name: str) -> list[Path]:
        """The files of one table, the pack's first."""
        found = [path for path in self.paths() if table_name(path) == name.lower()]
        for one, other in zip(found, found[1:], strict=False):
            if one.parent == other.parent:
                self.report([Fault(other, 0, "", f"{one.name} beside it is the same table; keep one of them")])
        return found

    def layers(self, name: str, required: Sequence[str] = ()) -> list[Table]:
        """The files of one table that count, read: those from the last one that replaces the others."""
        self.asked[name.lower()] = required or self.asked.get(name.lower(), ())
        layers: list[Table] = []
        for path in () if name in self.off else reversed(self.files(name)):
            try:
                layers.insert(0, read_table(path, required, self.label(path)))
            except TableFaults as error:
                self.report(error.faults)
                continue
            if layers[0].replaces:
                break
        return layers

    def label(self, path: Path) -> str:
        """A file as explanations name it: ko/figure.tsv for the pack's, mine/ko/figure.tsv for a user's."""
        home = path.parent if path.parent in self.folders else home_of(path)
        parts = (home / path.name).absolute().parts
        alike = home != self.folders[0] and parts[-2] == self.folders[0].absolute().name
        return "/".join(parts[-3:] if alike else parts[-2:])

    def rows(self, name: str, required: Sequence[str] = ()) -> list[Row]:
        """No rows if the table is absent or off. A user's row takes the place of the pack's with the same identity."""
        layers = self.layers(name, required)
        self.report([fault for table in layers for fault in table.faults])
        rows = layers[0].rows if layers else []
        for table in layers[1:]:
            rows = _laid_over(rows, table.rows)
        return [row for row in rows if not row.off]

    def definitions(self, name: str, required: Sequence[str] = ()) -> list[Row]:
        """For a table whose rows are asked for by name. The pack's stand in for any that are off or left out."""
        rows = self.rows(name, required)
        if name not in self.off and self.files(name) == self.of_pack().files(name):
            return rows
        (packs := self.of_pack()).off = ()
        return _laid_over(packs.rows(name, required), rows)

    def rewrites(self, name: str, therapy: str, cause: str) -> list[Rewrite]:
        """A user's rewrite takes the place of the pack's that makes the same change under the same conditions."""
        rewrites: list[Rewrite] = []
        faults: list[Fault] = []
        for table in self.layers(name, REQUIRED):
            read = list(self.rules(table, faults, therapy, cause))
            if rewrites:
                laid = {rewrite.change for _, some in read for rewrite in some}
                rewrites = [rewrite for rewrite in rewrites if rewrite.change not in laid]
            rewrites += [rewrite for row, some in read if not row.off for rewrite in some]
        self.report(faults)
        return rewrites

    def rules(
        self, table: Table, faults: list[Fault], therapy: str = "", cause: str = ""
    ) -> Iterator[tuple[Row, list[Rewrite]]]:
        """Each sound row of a rule table with its rewrites. The others add to `faults`."""
        faults += table.faults
        for column in table.columns:
            # A misspelt condition would be ignored, and its rules would fire everywhere.
            absent = [name for name in COLUMNS if name not in table.columns and name != "note"]
            if column not in COLUMNS and (meant := difflib.get_close_matches(column, absent, 1, 0.8)):
                faults.append(Fault(table.path, table.header.line, column, f"no such column; did you mean {meant[0]}?"))
        name, reader, count = table_name(table.path), self.reader, 0
        for row in table.rows:
            try:
                rewrites = reader.rewrites(row, name, therapy, cause)
            except TableFaults as error:
                faults += error.faults
                continue
            if (count := count + len(rewrites)) > MOST_PER_TABLE:
                faults.append(row.fault("", f"the table stands for more than {MOST_PER_TABLE:,} rules; shorten it"))
                return
            yield row, rewrites

    @cached_property
    def reader(self) -> RuleReader:
        classes, faults = {}, []
        for row in self.definitions("classes", ("class", "letters")):
            name = row["class"].lower().strip("<>")
            classes[name] = row["letters"].lower().split()
            if not re.fullmatch(r"[^<>\d\s]+", name):
                faults.append(row.fault("class", f"{quoted(name)} is no name; write one word without digits"))
            if not classes[name] or "<" in row["letters"]:
                faults.append(row.fault("letters", "list the class's letters, with spaces between them"))
        self.report(faults)
        return RuleReader(self.script, classes, self.locale)


def _laid_over(below: Sequence[Row], above: Sequence[Row]) -> list[Row]:
    """A row keeps the place of the one that it replaces, since in some tables the earlier row wins."""
    waiting: dict[object, list[Row]] = {}
    for row in above:
        waiting.setdefault(identity(row), []).append(row)
    replaced, rows = set(waiting), []
    for row in below:
        rows += waiting.pop(identity(row), []) if identity(row) in replaced else [row]
    return rows + [row for added in waiting.values() for row in added]
