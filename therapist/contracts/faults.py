"""What is wrong in a table, said so that the person who edits it can put it right."""

from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

from therapist.errors import TableError

SHOWN = 50


@dataclass(frozen=True, order=True)
class Fault:
    path: Path
    line: int  # 0 for the file as a whole
    column: str  # its name; empty for the row as a whole
    message: str  # the cause and the remedy

    def __str__(self) -> str:
        place = f"{self.path}:{self.line}" if self.line else str(self.path)
        return ": ".join(filter(None, (place, self.column and f"column {self.column}", self.message)))


class TableFaults(TableError):
    """Several faults, reported together."""

    def __init__(self, faults: Iterable[Fault]) -> None:
        self.faults = sorted(set(faults))
        super().__init__(self.faults)

    def __str__(self) -> str:
        rest = len(self.faults) - SHOWN
        more = [f"and {rest} more, which `therapist tables check` lists"] if rest > 0 else []
        return "\n".join([*map(str, self.faults[:SHOWN]), *more])


def refusal(path: Path, message: str, line: int = 0, column: str = "") -> TableFaults:
    return TableFaults([Fault(path, line, column, message)])


def quoted(value: str) -> str:
    """A cell as a message shows it: short, and with no character that a terminal would obey."""
    shown = "".join(each if each.isprintable() else ascii(each)[1:-1] for each in value[:60])
    return f'"{shown}{"…" if len(value) > 60 else ""}"'
