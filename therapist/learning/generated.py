"""Writes the tables that `learn` and `fit` generate."""

from collections.abc import Iterable, Sequence
from pathlib import Path

from therapist.errors import FileError
from therapist.files.atomic import write_bytes


def write_generated(path: Path, note: str, columns: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise FileError(f"{path.parent}: {error.strerror}") from error
    lines = ["# format: 1", f"# {note} Edits here are lost when it runs again."]
    lines += ["\t".join(map(str, row)) for row in (columns, *rows)]
    write_bytes(path, "".join(f"{line}\n" for line in lines).encode())
