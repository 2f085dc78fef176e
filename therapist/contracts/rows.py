"""One row of a table, whose cells are known by their column."""

import math
import re
import unicodedata
from dataclasses import dataclass
from pathlib import Path

from therapist.contracts.faults import Fault, TableFaults, quoted
from therapist.contracts.names import keyword

NUMBER = re.compile(r"[+-]?(?:[0-9]+[.,]?[0-9]*|[.,][0-9]+)(?:[eE][+-]?[0-9]+)?")


@dataclass(slots=True)
class Row:
    path: Path
    line: int
    cells: dict[str, str]
    label: str = ""  # the file, as explanations name it

    def __getitem__(self, column: str) -> str:
        return self.cells.get(column, "")

    @property
    def where(self) -> str:
        return f"{self.label}:{self.line}"

    @property
    def off(self) -> bool:
        """Whether the row is switched off, by `off` as its cost or `yes` in a column named off."""
        cost = self.cells.get("cost", "")
        return (cost.isalpha() and keyword(cost) == "off") or ("off" in self.cells and self.yes("off"))

    def number(self, column: str) -> float:
        text = self[column]
        if not text.isascii():
            text = unicodedata.normalize("NFKC", text).replace("−", "-")
        if "," in text and re.fullmatch(r"[+-]?[1-9]\d{0,2},\d{3}", text):
            raise self.error(column, f"{quoted(text)} may be a fraction or thousands; write it with a dot or no mark")
        if not NUMBER.fullmatch(text) or not math.isfinite(number := float(text.replace(",", "."))):
            found = f"{quoted(text)} is no number" if text else "the cell is empty"
            raise self.error(column, f"{found}; write a number such as 3.5")
        return number

    def yes(self, column: str) -> bool:
        answer = self[column] and keyword(self[column])
        if answer not in ("", "yes", "no"):
            raise self.error(column, f"{quoted(self[column])} is no answer; write yes, or leave the cell empty")
        return answer == "yes"

    def pattern(self, column: str) -> re.Pattern[str]:
        try:
            return re.compile(self[column])
        except (re.error, RecursionError, OverflowError) as error:
            raise self.error(column, f"{quoted(self[column])} is no regular expression: {error}") from error

    def note(self, locale: str) -> str:
        return self[f"note_{locale}"] or self["note"]

    def fault(self, column: str, message: str) -> Fault:
        return Fault(self.path, self.line, column, message)

    def error(self, column: str, message: str) -> TableFaults:
        return TableFaults([self.fault(column, message)])
