"""Finds what loads but can have no effect: a foreign letter, a strange column, an override of nothing."""

import difflib
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from pathlib import Path

from therapist.contracts.faults import Fault, quoted
from therapist.contracts.pack import MANIFEST, Pack
from therapist.contracts.rewrites import Rewrite
from therapist.contracts.rows import Row
from therapist.contracts.script import Script
from therapist.errors import TherapistError
from therapist.files.tables import table_files, table_name
from therapist.lexicon.stems import files_of
from therapist.lexicon.word_list import entry_of, lines_of, read_list
from therapist.released.tables import NOW_RULES, THRESHOLDS
from therapist.rules import reading
from therapist.tables.folder import Tables, identity
from therapist.tables.rules import CLASS, COLUMNS, REQUIRED
from therapist.tables.shapes import LAYOUT, is_remark
from therapist.tables.table import Table, read_table

NOT_LETTERS = " #-'.|0123456789"  # what else a word, or a scan of one, may hold
GENERATED_NAMES = ("learned_", "weights", "dropped_letters")
NOTHING_OFF = "the row switches nothing off, since no row of the pack has {}; correct it, or remove it"


def is_rules(name: str) -> bool:
    return name.partition("_")[0] == "rules"


def is_off(row: Row) -> bool:
    try:
        return row.off
    except TherapistError:  # loading reports it
        return True


def rule_ids(paths: Sequence[Path]) -> Iterator[tuple[str, Row]]:
    """The rows of the rules tables among one folder's files, each with its id."""
    rows: list[Row] = []
    for path in (path for path in paths if is_rules(table_name(path))):
        with suppress(TherapistError):
            rows += read_table(path, reading.REQUIRED).rows
    return reading.named(rows, [])


def idle(pack: Pack, folders: Sequence[Path], whole: bool) -> Iterator[Fault]:
    """Of the user's folders, and with `whole` of the pack's too. What cannot be read is left for loading to report."""
    tables = Tables(folders, pack.script)
    tables.noted = []
    for at, folder in enumerate(tables.folders):
        below = Tables(tables.folders[:at], pack.script)
        below.noted = []
        for path in table_files(folder) if at or whole else ():
            if not (name := table_name(path)).startswith(GENERATED_NAMES) and not is_rules(name):
                with suppress(TherapistError):
                    yield from _of_table(read_table(path), tables, below, pack)
        if at:
            yield from _idle_rules(folder, below)
    for path in pack.dictionaries.values() if type(pack.script) is Script else ():
        if path.parent in folders[not whole :] and len(files_of(path)) == 1:
            with suppress(TherapistError, OSError):
                yield from _foreign_words(path, pack)


def foreign_letters(table: Table, tables: Tables, pack: Pack) -> Iterator[Fault]:
    name, allowed = table_name(table.path), set(pack.script.letters + NOT_LETTERS)
    columns: Sequence[str] = ("typed", "intended", "before", "after") if _is_confusions(table) else ()
    if name == "classes" or name.startswith("keyboard_"):
        columns = ("letters", "plain", "shift", "taps")
    for row, column in ((row, column) for row in table.rows for column in columns if row[column] and not is_off(row)):
        cell, signs = CLASS.sub("", row[column]), column not in ("plain", "shift", "letters")
        if column == "letters" and any(len(member) > 1 or "A" <= member <= "Z" for member in cell.split()):
            continue  # a class for rules, which may hold words, tags and abbreviations
        if strays := [unit for unit in tables.reader.units(cell) if unit not in allowed and (signs or unit.isalpha())]:
            remedy = _letter_remedy(pack) if strays[0].isalpha() else "separate alternatives by spaces alone"
            yield row.fault(column, f"{_shown(strays[0])} is no letter of {pack.name}; {remedy}")


def own_columns(paths: Iterable[Path]) -> Iterator[Fault]:
    """The columns that a linguist has added to tables of rules or notes: one remark for each table."""
    for path in paths:
        family = table_name(path).partition("_")[0]
        if not (read := {"rules": reading.COLUMNS, "notes": reading.NOTE_COLUMNS}.get(family)):
            continue
        with suppress(TherapistError):
            table = read_table(path, reading.REQUIRED if family == "rules" else ("id",))
            names = (reading.SYNONYMS.get(column, column) for column in filter(None, table.columns))
            others = (column for column in names if not reading.is_read(column, read))
            if own := [column for column in others if not reading.misspelt(column, read, table.columns)]:
                message = "kept, but not read; a name that begins with note_ is not reported"
                yield Fault(path, table.header.line, ", ".join(own), message)


def _is_confusions(table: Table) -> bool:
    return set(REQUIRED) <= set(table.columns) and not is_rules(table_name(table.path))


def _of_table(table: Table, tables: Tables, below: Tables, pack: Pack) -> Iterator[Fault]:
    name, off = table_name(table.path), [row for row in table.rows if is_off(row)]
    yield from foreign_letters(table, tables, pack)
    if not _is_confusions(table) and name.partition("_")[0] != "notes":
        yield from _unlike_the_packs(table, below)
    # A whole copy may keep rows that are off, and a table that is rules now has nothing of its own name below it.
    overlays = bool(below.folders) and not table.replaces and name not in NOW_RULES
    if _is_confusions(table):
        yield from _strange_columns(table)
        if off and overlays:
            changes = {each.change for lower in below.layers(name, REQUIRED) for each in _rewrites(tables, lower)}
            for row, rewrites in tables.rules(table, []):
                if is_off(row) and changes.isdisjoint(each.change for each in rewrites):
                    yield row.fault("", NOTHING_OFF.format("these letters and conditions"))
    elif overlays and (off or "value" in table.columns):
        rows = [row for lower in below.layers(name) for row in lower.rows]
        identities = set(map(identity, rows))
        for row in (row for row in table.rows if identity(row) not in identities):
            if is_off(row):
                yield row.fault("", NOTHING_OFF.format("these cells"))
            elif rows and row["value"] and row["name"] not in THRESHOLDS:
                meant = difflib.get_close_matches(row["name"], [each["name"] for each in rows], 1)
                remedy = f"did you mean {meant[0]}?" if meant and meant[0] != row["name"] else "copy the pack's row"
                yield row.fault("name", f"the pack has no such value, so nothing reads it; {remedy}")


def _rewrites(tables: Tables, table: Table) -> Iterator[Rewrite]:
    return (each for _, rewrites in tables.rules(table, []) for each in rewrites)


def _strange_columns(table: Table) -> Iterator[Fault]:
    for column in table.columns:
        if column not in (*COLUMNS, "id") and not is_remark(column) and any(row[column] for row in table.rows):
            if column in reading.COLUMNS:
                remedy = "it is a column of rules, so move these rows to rules.tsv"
            elif difflib.get_close_matches(column, [c for c in COLUMNS if c not in (*table.columns, "note")], 1, 0.8):
                continue  # loading refuses a misspelt condition
            else:
                remedy = "a remark may go in note_own"
            yield Fault(table.path, table.header.line, column, f"nothing reads this column; {remedy}")


def _unlike_the_packs(table: Table, below: Tables) -> Iterator[Fault]:
    """Such a column also keeps its rows from replacing the pack's."""
    for packs in below.of_pack().layers(table_name(table.path)) if below.folders else ():
        known = [*packs.columns, *LAYOUT * table_name(table.path).startswith("keyboard_")]
        for column in table.columns:
            if column not in known and not is_remark(column) and any(row[column] for row in table.rows):
                meant = [f"did you mean {each}?" for each in difflib.get_close_matches(column, known, 1, 0.7)]
                remedy = "".join(meant) or "a remark may go in note_own"
                yield Fault(table.path, table.header.line, column, f"nothing reads this column; {remedy}")


def _idle_rules(folder: Path, below: Tables) -> Iterator[Fault]:
    if off := [(name, row) for name, row in rule_ids(table_files(folder)) if is_off(row)]:
        ids = {name for lower in below.folders for name, _ in rule_ids(table_files(lower))}
        ids.update(reading.retired_ids(below))
        for name, row in (each for each in off if each[0] not in ids):
            if not read_table(row.path, reading.REQUIRED).replaces:
                meant = [each for each in sorted(ids) if each.startswith(f"{name}:")]
                meant = meant or difflib.get_close_matches(name, ids, 1, 0.8)
                remedy = f"did you mean {meant[0]}?" if meant else "to set a row of your own aside, begin it with #"
                yield row.fault("id", f"the row switches nothing off, since no other rule is {quoted(name)}; {remedy}")


def _foreign_words(path: Path, pack: Pack) -> Iterator[Fault]:
    """Each letter once, where it first stands."""
    text = read_list(path).text
    strays = {each for each in set(text.lower()) - set(pack.script.letters) if each.isalpha()}
    for number, line in enumerate(lines_of(text) if strays else (), 1):
        word = entry_of(line)
        for letter in sorted(strays.intersection(word.lower())):
            strays.remove(letter)
            message = f"{_shown(letter)} in {quoted(word)} is no letter of {pack.name}; {_letter_remedy(pack)}"
            yield Fault(path, number, "", message)


def _shown(letter: str) -> str:
    return f"{quoted(letter)} (U+{ord(letter):04X})"


def _letter_remedy(pack: Pack) -> str:
    return f"correct it, or add it to `letters` in {MANIFEST}" if type(pack.script) is Script else "correct it"
