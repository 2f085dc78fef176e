"""Which files of a folder are tables."""

import unicodedata
from pathlib import Path

SUFFIXES = (".tsv", ".csv", ".xlsx")
GENERATED = "generated"  # the folder, beside what linguists edit, of what a command makes from data


def table_files(folder: Path) -> list[Path]:
    """The generated ones first. Leaves out the lock files that spreadsheets keep beside an open file."""
    paths = (path for each in (folder / GENERATED, folder) if each.is_dir() for path in sorted(each.iterdir()))
    return [path for path in paths if path.suffix.lower() in SUFFIXES and not path.name.startswith((".", "~"))]


def table_name(path: Path) -> str:
    return unicodedata.normalize("NFC", path.stem).lower()


def home_of(path: Path) -> Path:
    """The folder of tables to which a file belongs."""
    return path.parent.parent if path.parent.name == GENERATED and path.parent.parent.name else path.parent
