"""Finds the files and folders under --tables that nothing will read. Start at `unread`."""

import difflib
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from pathlib import Path

from therapist.contracts.faults import Fault
from therapist.contracts.pack import MANIFEST, Pack
from therapist.files.tables import GENERATED, SUFFIXES, table_files, table_name
from therapist.released.tables import FORMER_COUNTS, NOW_RULES

FAMILIES = ("rules", "notes")  # NAME and NAME_ANYTHING are read
# What the built-in plugins read, though no pack need have it.
ALSO_READ = (*NOW_RULES, *FAMILIES, "cues", "equivalences", "spacing", "slips", "retired", "misfits")
SHEETS = (".xls", ".xlsm", ".xlsb", ".ods", ".fods", ".numbers", ".cell", ".gsheet", ".tab")
SET_ASIDE = (".bak", ".old", ".orig", ".md", "~")
COUNTS = ".counts.gz"


def unread(folder: Path, used: Collection[Path], packs: Mapping[str, Pack], thorough: bool) -> Iterator[Fault]:
    """Of a folder that holds a folder for each language. `used` are the folders that the languages in use took.

    A strange name beside a used folder may be a language for another run, so only `thorough` reports it.
    """
    if folder in used:
        return
    homes = " or ".join(str(path) for path in used if path.parent == folder) or folder / next(iter(packs), "CODE")
    divided = any(each.parent == folder for each in used)
    passed_over = folder.resolve().name not in packs and (divided or not table_files(folder))
    for path in _entries(folder):
        if path.is_dir() and path.name not in packs and (table_files(path) or (path / MANIFEST).is_file()):
            names = {name.lower(): code for code, pack in packs.items() for name in (code, pack.name)}
            meant = difflib.get_close_matches(path.name.lower().replace("-", "_").partition("_")[0], names, 1, 0.5)
            sure = any(name.startswith(path.name.lower()) or path.name.lower().startswith(name) for name in names)
            if path not in used and (thorough or sure or not divided):
                remedy = f"did you mean {names[meant[0]]}?" if meant else "rename it, or give --lang or --pack"
                yield Fault(path, 0, "", f"no language in use has this code, so the folder is not read; {remedy}")
        elif passed_over and (path.name == MANIFEST or _is_table(path, packs)):
            yield Fault(path, 0, "", f"the file is in no language's folder, so it is not read; move it to {homes}")


def unread_in(folder: Path, pack: Pack, packs: Mapping[str, Pack], other_plugins: bool) -> Iterator[Fault]:
    """Of a folder with one language's tables. Other people's plugins may read a table of any name."""
    known = {*ALSO_READ, *(f"keyboard_{source.layout}" for source in pack.sources.values())}
    known |= _table_names(each for each in (pack, *packs.values()) if each.folder != folder)
    for path in (*_entries(folder), *_entries(folder / GENERATED)):
        name, suffix = table_name(path).partition(".")[0], path.suffix.lower()
        if path.is_dir():
            if path.name not in (GENERATED, *packs) and any(_is_read(table_name(p), known) for p in table_files(path)):
                yield Fault(path, 0, "", f"tables in this folder are not read; move them to {folder}")
        elif suffix in SUFFIXES and not _is_read(table_name(path), known):
            meant = difflib.get_close_matches(table_name(path), known, 1, 0.7)
            if meant or not other_plugins:
                remedy = f"did you mean {meant[0]}?" if meant else f"if it holds rules, name it rules_{path.name}"
                yield Fault(path, 0, "", f"no plugin reads a table of this name; {remedy}")
        elif path.name.endswith(COUNTS):
            own = [each.name for home in (pack.folder, pack.folder / GENERATED) for each in home.glob(f"*{COUNTS}")]
            if path.name not in (*own, pack.frequencies, *FORMER_COUNTS.get(pack.code, ())) and not other_plugins:
                yield Fault(path, 0, "", f"no plugin reads these counts; the pack has {', '.join(own) or 'none'}")
        elif suffix not in SUFFIXES and not path.name.endswith(SET_ASIDE) and path not in pack.dictionaries.values():
            if suffix in SHEETS or _is_read(name, known) and not _has_table(path.parent, name):
                yield Fault(path, 0, "", f"a file of this type is not read; save it as {', '.join(SUFFIXES)}")
            elif path.name != MANIFEST and difflib.get_close_matches(path.name.lower(), [MANIFEST], 1, 0.8):
                yield Fault(path, 0, "", f"a file of this name is not read; did you mean {MANIFEST}?")


def _entries(folder: Path) -> Sequence[Path]:
    return (
        [path for path in sorted(folder.iterdir()) if not path.name.startswith((".", "~"))] if folder.is_dir() else ()
    )


def _table_names(packs: Iterable[Pack]) -> set[str]:
    return {table_name(path) for pack in packs for path in table_files(pack.folder)}


def _is_read(name: str, known: Collection[str]) -> bool:
    return name in known or name.partition("_")[0] in FAMILIES


def _is_table(path: Path, packs: Mapping[str, Pack]) -> bool:
    looks = path.is_file() and path.suffix.lower() in (*SUFFIXES, *SHEETS)
    return looks and _is_read(table_name(path), {*ALSO_READ, *_table_names(packs.values())})


def _has_table(folder: Path, name: str) -> bool:
    return name in map(table_name, table_files(folder))
