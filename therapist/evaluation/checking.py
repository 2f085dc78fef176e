"""Finds every fault of a language's tables, also those that do not stop them from loading. Start at `check_tables`."""

import difflib
import warnings
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from itertools import product
from pathlib import Path

from therapist.assembly.choices import ignored
from therapist.assembly.idle import foreign_letters, is_off, is_rules, own_columns
from therapist.assembly.registry import SHAPES
from therapist.assembly.unread import FAMILIES
from therapist.contracts.faults import Fault, TableFaults, quoted
from therapist.contracts.pack import MANIFEST, Pack, is_pack
from therapist.contracts.rewrites import Rewrite
from therapist.contracts.rows import Row
from therapist.contracts.script import Script
from therapist.contracts.settings import Settings, updated
from therapist.corrector import Therapist
from therapist.errors import SettingsError, TableError, TherapistWarning
from therapist.evaluation.examples import example_faults
from therapist.evaluation.rule_faults import rule_faults, unused_notes
from therapist.files.progress import progress
from therapist.files.tables import home_of, table_name
from therapist.language import Language
from therapist.search.learned import COSTS as LEARNED_COSTS
from therapist.search.learned import RULES as LEARNED_RULES
from therapist.tables.folder import identity
from therapist.tables.keyboards import TABLE as KEYBOARD
from therapist.tables.keyboards import Keyboard
from therapist.tables.rules import REQUIRED
from therapist.tables.table import Table, read_table


@dataclass
class Report:
    faults: list[Fault] = field(default_factory=list)
    tables: int = 0
    rows: int = 0
    remarks: list[Fault] = field(default_factory=list)  # worth knowing, but no fault of the row


def check_tables(settings: Settings, folder: Path | None = None, examples: bool = True) -> Report:
    """Checks a pack's folder, a folder to lay over the packs, or one file of either; by default, all that is loaded."""
    report = Report()

    def within(path: Path) -> bool:
        return folder is None or (path.parent.resolve() / path.name).is_relative_to(top)

    top = Path() if folder is None else folder.resolve() if folder.is_dir() else folder.parent.resolve() / folder.name
    with warnings.catch_warnings():  # what loading warns of is reported here, as faults
        warnings.filterwarnings("ignore", category=TherapistWarning, module="therapist.(corrector|evaluation)")
        therapist = _therapist_for(settings, folder) if folder else Therapist(settings=settings)
    languages = [therapist.language(code) for code in therapist.codes]
    for language in languages:
        language.tables.noted = report.faults
    idle = [
        each for each in ignored(therapist.settings, therapist.codes, therapist.registry, True) if within(each.path)
    ]
    for language in languages:
        if paths := list(filter(within, language.tables.paths())):
            loaded = _load_plugins(therapist, language, report.faults, paths)
            report.remarks += own_columns(paths)
            for path in paths:
                named = any(fault.path == path and not fault.line for fault in idle)
                _check_file(language, path, report, loaded, examples, named)
    report.faults = sorted({*report.faults, *idle})
    if folder and not report.tables and not report.faults and not (within(top / MANIFEST) and _has_manifest(top)):
        raise SettingsError(
            f"{folder}: no tables here for {' or '.join(therapist.codes)}; is --lang or --pack missing?"
        )
    return report


def table_faults(
    language: Language, table: Table, examples: bool = False, remarks: list[Fault] | None = None
) -> list[Fault]:
    """The faults of one table, saved or not. Its examples are run by `language`, which must have loaded it."""
    name, faults = table_name(table.path), list(table.faults)
    tried: Sequence[tuple[Row, list[Rewrite] | None]] = ()
    if is_rules(name):
        return sorted({*faults, *rule_faults(language, table, examples, [] if remarks is None else remarks)})
    if name.partition("_")[0] == "notes":
        return sorted({*faults, *unused_notes(language, table)})
    faults += foreign_letters(table, language.tables, language.pack)
    if set(REQUIRED) <= set(table.columns) and language.tables.asked.get(name, REQUIRED) == REQUIRED:
        tried = rules = [(row, some) for row, some in language.tables.rules(table, faults) if not is_off(row)]
        faults += [row.fault(*reason) for row, rewrites in rules if (reason := _never_fires(language, rewrites))]
        if name != LEARNED_RULES:
            faults += _covered(rules)
    elif name != LEARNED_COSTS:
        faults += _duplicates(table.rows)
        if name == KEYBOARD:
            tried = [(row, None) for row in table.rows if not is_off(row)]
    # A learned rule's example shows where it was seen, and promises nothing.
    if examples and name != LEARNED_RULES:
        faulty = {fault.line for fault in faults}
        for row, own in progress(tried, description=name, unit="row"):
            if row.line not in faulty:
                faults += example_faults(language, row, own)
    return sorted(set(faults))


def _has_manifest(path: Path) -> bool:
    return path.name == MANIFEST or any(path.glob(MANIFEST)) or any(path.glob(f"*/{MANIFEST}"))


def _therapist_for(settings: Settings, path: Path) -> Therapist:
    if not path.exists():
        raise SettingsError(f"{path}: no such table or folder of tables")
    folder = path if path.is_dir() else home_of(path)
    packs = Therapist(settings=replace(settings, tables=(), off=())).packs
    if codes := [code for code, pack in packs.items() if pack.folder.resolve() == folder.resolve()]:
        return Therapist(codes[0], settings=settings)
    if is_pack(folder):
        return Therapist(Pack.from_folder(folder).code, settings=settings, pack=(*settings.pack, folder))
    named = [code for code in packs if (folder / code).is_dir() or folder.resolve().name == code]
    return Therapist(settings=updated(settings, {"tables": (*settings.tables, folder), "lang": settings.lang or named}))


def _load_plugins(therapist: Therapist, language: Language, faults: list[Fault], paths: Sequence[Path]) -> bool:
    """Each plugin knows its own tables' columns, so loading it checks them. Whether all of them loaded."""
    steps: list[Callable[[], object]] = [
        partial(language.collect, hook) for hook in SHAPES if hook != "therapist_packs"
    ]
    steps += [partial(_load_layout, language, source.layout) for source in language.pack.sources.values()]
    steps += [lambda: language.rules, lambda: language.rewrites, therapist.warm_up]
    if all(table_name(path).partition("_")[0] in FAMILIES for path in paths):  # no plugin is needed to read these
        steps = [lambda: language.rules]
    loaded = True
    for step in steps:
        try:
            step()
        except TableError as error:
            faults += (
                error.faults if isinstance(error, TableFaults) else [Fault(language.pack.folder, 0, "", str(error))]
            )
            loaded = False
    return loaded


def _load_layout(language: Language, layout: str | None) -> None:
    Keyboard(language.tables, layout)
    if layout and not language.tables.files(f"{KEYBOARD}_{layout}"):
        message = f"there is no table for the layout {layout}; add {KEYBOARD}_{layout}.tsv"
        language.tables.report([Fault(language.pack.folder / MANIFEST, 0, "", message)])


def _check_file(language: Language, path: Path, report: Report, loaded: bool, examples: bool, named: bool) -> None:
    """`named` says that the file's name has been reported already."""
    tables, name = language.tables, table_name(path)
    try:
        table = read_table(path, tables.asked.get(name, ()), tables.label(path))
        read = name in tables.asked and name not in tables.off
        # Some of a pack's tables are read only on demand, but a rule table is always read.
        optional = name in language.pack.table_names and "typed" not in table.columns
        if loaded and not (read or optional or named or language.settings.off):
            meant = difflib.get_close_matches(name, tables.asked, 1) or ["orthography"]
            report.faults.append(Fault(path, 0, "", f"no plugin reads a table of this name; did you mean {meant[0]}?"))
        report.faults += table_faults(language, table, examples and loaded and read, report.remarks)
    except TableFaults as error:
        report.faults += error.faults
    else:
        report.tables, report.rows = report.tables + 1, report.rows + len(table.rows)


def _never_fires(language: Language, rewrites: Sequence[Rewrite]) -> tuple[str, str] | None:
    """The column that keeps a row from firing, and why."""
    if not rewrites:
        return "intended", "typed and intended are the same, so the row changes nothing; correct or remove it"
    first = rewrites[0]
    if any("#" in units[1:] for units in first.before):
        return "before", "nothing comes before the word's edge; put # first"
    if any("#" in units[:-1] for units in first.after):
        return "after", "nothing comes after the word's edge; put # last"
    if first.before == ("#",) and first.syllable not in (0, 1, -1):
        return "syllable", "the row can never fire, since the word's start is in its first syllable; remove a condition"
    if first.slots and all(rewrite.typed for rewrite in rewrites):
        slots = (_slots_of(language, rewrite.typed[0]) for rewrite in rewrites)
        if all(possible.isdisjoint(first.slots) for possible in slots):
            return (
                "slot",
                f"the row can never fire, since {quoted(first.typed[0])} never stands there; correct the slot",
            )
    return None


def _slots_of(language: Language, unit: str) -> set[str]:
    def find(script: Script) -> set[str]:
        pairs = list(product(("", *script.letters), repeat=2))
        around = [(one + other, "") for one, other in pairs] + pairs
        return {script.slots(before + unit + after)[len(before)][1] for before, after in around}

    return language.shared(f"slots of {unit}", partial(find, language.script))


def _covered(rules: Sequence[tuple[Row, list[Rewrite]]]) -> Iterator[Fault]:
    """Rows that say again what others say, or whose every change another row makes everywhere and no dearer."""
    distinct: dict[object, tuple[Row, list[Rewrite]]] = {}
    for row, rewrites in rules:
        if rewrites:
            first, _ = distinct.setdefault(frozenset(each.change for each in rewrites), (row, rewrites))
            if first is not row:
                yield row.fault("", f"the same rule as line {first.line}; keep one of them")
    offers = sorted(
        ((each.cost, row.line, each) for row, some in distinct.values() for each in some), key=lambda o: o[:2]
    )
    cheapest = {each.change: (cost, line) for cost, line, each in reversed(offers)}
    for row, rewrites in distinct.values():
        winners = set()
        for each in rewrites:
            anywhere = replace(each, syllable=0, slots=(), before=(), after=()).change
            cost, line = cheapest.get(anywhere, (each.cost, 0))
            # On equal costs, the row with conditions explains the slip.
            winners.add(line if cost < each.cost else cheapest[each.change][1])
        if row.line not in winners:
            reason = f"line {min(winners)} makes the same change at no higher cost"
            yield row.fault("cost", f"the row can never fire, since {reason}; lower the cost or remove the row")


def _duplicates(rows: Sequence[Row]) -> Iterator[Fault]:
    seen: dict[object, int] = {}
    for row in rows:
        if (key := identity(row)) and (line := seen.setdefault(key, row.line)) != row.line:
            yield row.fault("", f"the same row as line {line}; keep one of them")
