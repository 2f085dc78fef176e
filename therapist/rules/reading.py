"""Reads the tables `rules`, `rules_NAME`, `notes` and `notes_NAME`, and plugins' rules. Start at `read_rules`."""

import re
import zlib
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import asdict
from difflib import get_close_matches
from pathlib import Path
from unicodedata import normalize

from therapist.contracts.faults import Fault, TableFaults, quoted
from therapist.contracts.names import aliases, keyword
from therapist.contracts.rows import Row
from therapist.contracts.rules import LEVELS, Analyser, Rule
from therapist.files.tables import table_files, table_name
from therapist.rules.alternatives import ConditionReader
from therapist.rules.conditions import ITSELF, Condition
from therapist.rules.index import Entry
from therapist.rules.notation import BadCell, Grammar, nearest
from therapist.rules.notes import strange_placeholders
from therapist.rules.patterns import read_patterns
from therapist.rules.precedence import Precedence
from therapist.rules.rulebook import Rulebook
from therapist.tables.folder import Tables
from therapist.tables.table import Table, read_table

REQUIRED = ("typed", "intended", "level")
CONDITIONS = ("left", "right", "unless")
COLUMNS = ("id", *REQUIRED, *CONDITIONS, "cost", "flags", "keeps", "note", "off", "source")
NOTE_COLUMNS = ("id", "note", "source")
SYNONYMS = {"before": "left", "after": "right", "example": "flags"}  # what 앞, 뒤 and 보기 are read as
BUILT_IN_CLASSES = ("word", "number", "known", "capital")
HIGHEST_COST = 100
LONGEST_CELL = 200  # characters of typed or intended


def read_rules(
    tables: Tables,
    known: Callable[[str], bool],
    analyser: Analyser | None = None,
    extra: Iterable[Rule] = (),
    withdrawn: Callable[[Row], bool] | None = None,
    phrases: Sequence[str] = (),
    own_dictionary: bool = False,
) -> Rulebook:
    """`extra` are plugins' rules, laid over the pack's and under the user's. All faults are reported together.

    `withdrawn` says which of the pack's rows to leave out. The last two are the user's, and outrank them.
    """
    noted, faults = tables.noted, list[Fault]()
    tables.noted = faults
    try:
        grammar = Grammar(tables.script, known, analyser or Analyser(), _classes(tables, faults))
        reader = _Reader(grammar, _notes(tables, faults), tables.locale, faults)
        pack, *users = _by_folder(tables, "rules", REQUIRED, COLUMNS, faults)
        entries: dict[str, list[Entry]] = {}
        packs: set[str] = set()
        parts: dict[str, list[str]] = {}  # the pack's rows ID/MORE, which go with the row ID
        retired = retired_ids(tables)
        ids = set(retired)
        off = {*tables.off, *(now for name in tables.off for now in retired.get(name, ()))}
        for rows in (pack, [_as_row(rule) for rule in extra], *users):
            for name, row in named(rows, faults):
                for replaced in (name, *retired.get(name, ())) if rows is not pack else ():
                    for each in (replaced, *parts.pop(replaced, ())):
                        entries.pop(each, None)
                (packs.add if rows is pack else packs.discard)(name)
                whole = name.partition("/")[0] if rows is pack and row["id"] else name
                if whole != name:
                    parts.setdefault(whole, []).append(name)
                read = reader.entries(name, row)
                names = (name,) if row["id"] else (name, _name(row["typed"]))
                ids.update(names)
                if off.isdisjoint((*names, whole)) and not (withdrawn and rows is pack and withdrawn(row)):
                    entries[name] = read
    finally:
        tables.noted = noted
    tables.report(faults)
    own = [each[0].rule for name, each in entries.items() if each and name not in packs]
    precedence = Precedence(grammar, packs, own, phrases, own_dictionary)
    return Rulebook([entry for each in entries.values() for entry in each], grammar, tables.locale, ids, precedence)


def retired_ids(tables: Tables) -> dict[str, list[str]]:
    """The ids of the rows that a pack has deleted or renamed, each with those of the rows that do its work now."""
    return {row["id"]: row["now"].split() for row in tables.rows("retired", ("id",))}


class _Reader:
    def __init__(self, grammar: Grammar, notes: dict[str, Row], locale: str, faults: list[Fault]) -> None:
        self._grammar, self._notes, self._locale, self._faults = grammar, notes, locale, faults
        self._conditions = ConditionReader(grammar)
        self._texts: dict[tuple[str | None, ...], tuple[str, str]] = {}
        self._count = 0

    def entries(self, name: str, row: Row) -> list[Entry]:
        """None for a row that is off or has a fault."""
        get, faults, before = row.cells.get, self._faults, len(self._faults)
        try:
            if row.off:
                return []
            cost = self._cost(row)
        except TableFaults as error:
            faults += error.faults
            cost = 0.0
        if (level := get("level", "")) not in LEVELS and (level := keyword(level)) not in LEVELS:
            faults.append(row.fault("level", f"{quoted(row['level'])} is no level; write error, style or weigh"))
        typed, intended = " ".join(get("typed", "").split()), " ".join(get("intended", "").split())
        try:
            if len(typed) > LONGEST_CELL or len(intended) > LONGEST_CELL:
                raise BadCell(f"more than {LONGEST_CELL} characters; a rule holds a few words")
            patterns = read_patterns(typed, intended, self._grammar)
        except BadCell as error:
            faults.append(row.fault(error.column, error.message))
        context = get("left", ""), get("right", ""), get("unless", "")
        cells = _cells(row) if any(context) else ()
        conditions = {part: each for part, cell in cells if (each := self._condition(row, part, cell))}
        if len(conditions) > 1:  # what asks for a word fails soonest
            conditions = dict(sorted(conditions.items(), key=lambda each: not each[1].wanted))
        note, note_ko = self._note(row)
        if len(faults) > before:
            return []
        where = row.where if row.line else row.label
        rule = Rule(
            typed, intended, level, name, *context, cost, get("flags", ""), get("keeps", ""), note, note_ko, where
        )
        self._count += 1
        return [Entry(self._count, rule, pattern, conditions) for pattern in patterns]

    def _cost(self, row: Row) -> float:
        if not row.cells.get("cost"):
            return 0.0
        if abs(cost := row.number("cost")) > HIGHEST_COST:
            raise row.error("cost", f"{cost:g} is beyond {HIGHEST_COST}; a common slip costs about 4")
        return cost

    def _condition(self, row: Row, part: str, cell: str) -> Condition | None:
        try:
            return self._conditions.read(cell, part)
        except BadCell as error:
            self._faults.append(row.fault("unless" if part == ITSELF else part, error.message))
        return None

    def _note(self, row: Row) -> tuple[str, str]:
        """In English, or in the user's language if the row has that, and in Korean."""
        own = "note_en" if self._locale == "ko" else f"note_{self._locale}"
        key = tuple(map(row.cells.get, (own, "note_en", "note", "note_ko")))
        if key in self._texts:
            return self._texts[key]
        texts, before = [], len(self._faults)
        for columns in ((own, "note_en", "note", "note_ko"), ("note_ko", "note", "note_en")):
            column = next(filter(row.cells.get, columns), "note")
            if (text := row[column])[:1] == "@":
                if shared := self._notes.get(text[1:]):
                    text = next(filter(None, map(shared.cells.get, columns)), "")
                else:
                    remedy = nearest(text[1:], self._notes) or "add a row with this id to notes.tsv"
                    self._faults.append(row.fault(column, f"there is no note {quoted(text[1:])}; {remedy}"))
            else:
                self._faults += _placeholder_faults(row, column)
            texts.append(text)
        if len(self._faults) == before:
            self._texts[key] = texts[0], texts[1]
        return texts[0], texts[1]


def _cells(row: Row) -> Iterator[tuple[str, str]]:
    """The row's conditions. What `unless` says after = is about the matched word itself, and is one of its own."""
    get = row.cells.get
    names = get("unless", "").split()
    if own := [name[1:] for name in names if name[0] == "=" and name[1:]]:
        yield ITSELF, " ".join(name[1:] if name[0] == "!" and name[1:] else f"!{name}" for name in own)
        names = [name for name in names if name[0] != "=" or not name[1:]]
    for column, cell in (("left", get("left")), ("right", get("right")), ("unless", " ".join(names))):
        if cell:
            yield column, cell


def _by_folder(
    tables: Tables, family: str, required: Sequence[str], columns: Sequence[str], faults: list[Fault]
) -> list[list[Row]]:
    """The rows of all tables of a family, the pack's first."""
    names = {name for name in map(table_name, tables.paths()) if name.partition("_")[0] == family}
    rows: dict[Path, list[Row]] = {folder: [] for folder in tables.folders}
    for name in sorted(names) if family not in tables.off else ():
        for table in tables.layers(name, required):
            strange = list(_column_faults(table, columns))
            faults += table.faults + strange
            # Without its misspelt condition, a rule would match everywhere.
            rows[table.path.parent if table.path.parent in rows else table.path.parent.parent] += (
                [] if strange else table.rows
            )
    return list(rows.values())


def _column_faults(table: Table, columns: Sequence[str]) -> Iterator[Fault]:
    for column in filter(None, table.columns):
        if SYNONYMS.get(column) in columns and SYNONYMS[column] not in table.columns:
            for row in table.rows:
                row.cells[SYNONYMS[column]] = row.cells.pop(column, "")
        elif remedy := misspelt(column, columns, table.columns):
            yield Fault(table.path, table.header.line, column, f"no such column; {remedy}")


def misspelt(column: str, columns: Sequence[str], present: Sequence[str]) -> str:
    """The remedy for a column that looks like a condition, or like one that is absent. Any other is the linguist's."""
    if is_read(column, columns):
        return ""
    names = {**aliases("columns"), **{name: name for name in (*columns, *SYNONYMS)}}
    meant = {normalize("NFD", alias): SYNONYMS.get(name, name) for alias, name in names.items()}
    meant = {alias: name for alias, name in meant.items() if name in {*columns} - ({*present} - {*CONDITIONS})}
    close = get_close_matches(normalize("NFD", column), meant, 1, 0.75)
    close += [part for part in re.split(r"[\W\d_]", column) if meant.get(part) in CONDITIONS]
    if close:
        return f"did you mean {meant[close[0]]}?"
    return "it is a column of confusion tables" if column in ("both", "syllable", "slot") else ""


def is_read(column: str, columns: Sequence[str]) -> bool:
    return column in columns or column.startswith("note_")


def named(rows: Sequence[Row], faults: list[Fault]) -> Iterator[tuple[str, Row]]:
    """An id depends on no row's place: it is typed, with as much more as tells it from the folder's other rows."""
    names = [row["id"] or _name(row["typed"]) for row in rows]
    for more in (lambda row: ":" + _name(row["intended"]), _digest):
        counts = Counter(names)
        if len(counts) < len(names):
            pairs = zip(names, rows, strict=True)
            names = [name + more(row) if counts[name] > 1 and not row["id"] else name for name, row in pairs]
    first: dict[str, Row] = {}
    for name, row in zip(names, rows, strict=True):
        if "," in name or " " in name:
            faults.append(row.fault("id", f"{quoted(name)} could not be given to --off; write no comma or space"))
        elif (other := first.setdefault(name, row)) is row:
            yield name, row
        elif row["id"]:
            faults.append(row.fault("id", f"{other.where} has the id {quoted(name)} too; rename one"))
        else:
            faults.append(row.fault("", f"{other.where} is the same rule; remove one"))


def _name(cell: str) -> str:
    return cell if cell.isalpha() else "_".join(cell.replace(",", "comma").split())


def _digest(row: Row) -> str:
    return f":{zlib.crc32(repr([row[column].split() for column in CONDITIONS]).encode()):08x}"


def _as_row(rule: Rule) -> Row:
    where = rule.where or f"a plugin's rule {rule.id or rule.typed}"
    return Row(Path(where), 0, {column: str(value).strip() for column, value in asdict(rule).items()}, where)


def _classes(tables: Tables, faults: list[Fault]) -> dict[str, list[str]]:
    classes = {}
    for row in tables.definitions("classes", ("class", "letters")):
        if (name := row["class"].lower().strip("<>")) in BUILT_IN_CLASSES:
            faults.append(row.fault("class", f"rules have a class <{name}> of their own; choose another name"))
        elif not row["letters"] or "<" in row["letters"]:
            faults.append(row.fault("letters", "list the class's letters, with spaces between them"))
        else:
            classes[name] = row["letters"].split()
    return classes


def _notes(tables: Tables, faults: list[Fault]) -> dict[str, Row]:
    notes: dict[str, Row] = {}
    for rows in _by_folder(tables, "notes", ("id",), NOTE_COLUMNS, faults):
        first: dict[str, Row] = {}
        for row in rows:
            if (other := first.setdefault(row["id"].removeprefix("@"), row)) is not row:
                faults.append(row.fault("id", f"{other.where} has the id {quoted(row['id'])} too; rename one"))
            for column in row.cells:
                faults += _placeholder_faults(row, column)
        notes |= first
    if tables.off or len(tables.folders) > 1:  # the pack's rules name notes that may be off, or left out of a copy
        for path in (path for path in table_files(tables.folders[0]) if table_name(path).partition("_")[0] == "notes"):
            silent = "notes" in tables.off or table_name(path) in tables.off
            with suppress(TableFaults):  # reported above, if the table counts
                for row in read_table(path, ("id",)).rows:
                    notes.setdefault(row["id"].removeprefix("@"), Row(path, row.line, {}) if silent else row)
    return notes


def _placeholder_faults(row: Row, column: str) -> list[Fault]:
    remedy = "write {typed} or {intended}"
    return [row.fault(column, f"{{{name}}} stands for nothing; {remedy}") for name in strange_placeholders(row[column])]
