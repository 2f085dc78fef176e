"""Rows of the first release's tables that are now said elsewhere."""

from collections.abc import Callable
from typing import Any

from therapist.contracts.rows import Row
from therapist.files.tables import table_name
from therapist.tables.folder import Tables
from therapist.tables.rules import REQUIRED

# The thresholds of spacing stood in the table `constants`, and are now the decision step's.
THRESHOLDS = {
    "second look": "second_look_odds",
    "rival": "close_call_odds",
    "company": "several_changes_odds",
    "advice": "advice_odds",
}
# The packs' tables that are rules now. A user's table of the old name is still read as rewrites.
NOW_RULES = {"norms": "rules_norms", "loanwords": "rules_loanwords", "confusions": "rules_confusions"}
# Files of counts that a pack no longer has. A user's are still read.
FORMER_COUNTS = {"ko": ("spacing_usage.counts.gz", "spacing_odds.counts.gz")}


def with_released_rows(tuning: dict[str, Any], tables: Tables) -> dict[str, Any]:
    rows = (row for row in tables.rows("constants") if row["kind"] == "spacing") if tables.files("constants") else ()
    return tuning | {THRESHOLDS[row["name"]]: row.number("value") for row in rows if row["name"] in THRESHOLDS}


def withdrawn_by(tables: Tables) -> Callable[[Row], bool] | None:
    """Tells the pack's rules that a user has switched off or replaced, by the name of the table that they stood in."""
    whole, changes = set[str](), list[tuple[str, str, str]]()
    for old, new in NOW_RULES.items():
        layers = [table for table in tables.layers(old, REQUIRED) if table.path.parent != tables.folders[0]]
        if old in tables.off or any(table.replaces for table in layers):
            whole.add(new)
        for _, rewrites in (each for table in layers for each in tables.rules(table, [])):
            changes += [(new, "#" * (each.before == ("#",)) + each.typed, each.intended) for each in rewrites]

    def withdrawn(row: Row) -> bool:
        name, units = table_name(row.path), tables.reader.units
        typed, intended = "#" + units(row["typed"]), units(row["intended"])
        return name in whole or any(name == table and a in typed and b in intended for table, a, b in changes)

    return withdrawn if whole or changes else None
