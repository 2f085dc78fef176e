"""The columns that tables share, and the names that some tables had for them in the first release."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field

from therapist.contracts.faults import Fault
from therapist.contracts.rows import Row

LAYOUT = ("row", "column", "key", "plain", "shift", "slot", "shift_slot", "taps")
REMARKS = ("example", "off", "source")  # and the notes, which any table may have
FORMER_NAMES = {
    "abbreviation_classes": {"class": "name", "such_as": "example"},
    "abbreviations": {"short": "word", "long": "forms"},
    "attachments": {"forms": "word", "after": "kind"},
    "clitics": {"ending": "word"},
    "conjugations": {"such_as": "example"},
    "equivalences": {"phrase": "word", "equivalent": "forms"},
    "initials": {"initials": "word", "words": "forms"},
    "irregular_forms": {"base": "word", "suffix": "kind"},
    "mute_initials": {"letter": "word"},
    "suffix_changes": {"such_as": "example"},
    "terms": {"term": "word", "field": "kind"},
    "titles": {"title": "word"},
}


@dataclass(slots=True)
class RenamedRow(Row):
    """It answers to a column's former name too, by which a plugin may ask for it."""

    renamed: Mapping[str, str] = field(default_factory=dict)

    def __getitem__(self, column: str) -> str:
        return self.cells.get(self.renamed.get(column, column), "")

    def fault(self, column: str, message: str) -> Fault:
        return Fault(self.path, self.line, self.renamed.get(column, column), message)


def renamed(table: str, header: Collection[str] = ()) -> dict[str, str]:
    """Today's name for each former one. A header that has both keeps both."""
    return {old: new for old, new in FORMER_NAMES.get(table, {}).items() if old not in header or new not in header}


def is_remark(column: str) -> bool:
    return column in REMARKS or column.partition("_")[0] == "note"
