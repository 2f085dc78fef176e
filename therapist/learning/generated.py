"""Writes the tables that `learn` and `fit` generate."""

from collections.abc import Iterable, Sequence
from pathlib import Path

from therapist.files.atomic import write_bytes


def write_generated(
    path: Path, note: str, columns: Sequence[str], rows: Iterable[Sequence[object]], whole: bool = False
) -> None:
    """`whole`: laid over a pack's table, it replaces that; otherwise it adds to it."""
    lines = ["# format: 1", f"# {note} Edits here are lost when it runs again."]
    lines += ["# overlay: replace"] * whole
    lines += ["\t".join(map(str, row)) for row in (columns, *rows)]
    write_bytes(path, "".join(f"{line}\n" for line in lines).encode())
