"""Rows of the first release's tables that are now said elsewhere."""

from collections.abc import Callable, Sequence
from typing import Any

from therapist.contracts.rows import Row
from therapist.files.tables import table_name
from therapist.tables.folder import Tables
from therapist.tables.rules import REQUIRED
from therapist.tables.table import Table

# The thresholds of spacing stood in the table `constants`, and are now the decision step's.
THRESHOLDS = {
    "second look": "second_look_odds",
    "rival": "close_call_odds",
    "company": "several_changes_odds",
    "advice": "advice_odds",
}
# The packs' tables that are rules now. A user's table of the old name is still read as rewrites.
NOW_RULES = {"norms": "rules_norms", "loanwords": "rules_loanwords", "confusions": "rules_confusions"}
CUES = "cues"  # they are now the `weigh` rules with ↔
# Files of counts that a pack no longer has. A user's are still read.
FORMER_COUNTS = {"ko": ("spacing_usage.counts.gz", "spacing_odds.counts.gz")}


def with_released_rows(tuning: dict[str, Any], tables: Tables) -> dict[str, Any]:
    rows = (row for row in tables.rows("constants") if row["kind"] == "spacing") if tables.files("constants") else ()
    return tuning | {THRESHOLDS[row["name"]]: row.number("value") for row in rows if row["name"] in THRESHOLDS}


def withdrawn_by(tables: Tables) -> Callable[[Row], bool] | None:
    """Tells the pack's rules that a user has switched off or replaced, by the name of the table that they stood in."""
    whole, changes, off = set[str](), list[tuple[str, str, str]](), set[tuple[str, str]]()
    for old, new in NOW_RULES.items():
        layers = _users(tables, old, REQUIRED)
        if old in tables.off or any(table.replaces for table in layers):
            whole.add(new)
        for row, rewrites in (each for table in layers for each in tables.rules(table, [])):
            changes += [(new, "#" * (each.before == ("#",)) + each.typed, each.intended) for each in rewrites]
            off.update((each.typed, each.intended) for each in rewrites if row.off)
    if (confusions := NOW_RULES["confusions"]) in whole:  # other tables say where those words are surely confused
        rows = (row for table in tables.of_pack().layers(confusions, ("typed", "intended")) for row in table.rows)
        off.update((tables.reader.units(row["typed"]), tables.reader.units(row["intended"])) for row in rows)
    no_cues = CUES in tables.off or any(table.replaces for table in _users(tables, CUES, ("word", "cues")))

    def withdrawn(row: Row) -> bool:
        name, units = table_name(row.path), tables.reader.units
        if name in whole or no_cues and row["level"] == "weigh" and "↔" in row["left"] + row["right"]:
            return True
        typed, intended = units(row["typed"]), units(row["intended"])
        if off and (
            typed.count(" ") == intended.count(" ") and off & {*zip(typed.split(), intended.split(), strict=True)}
        ):
            return True  # in whichever table the rule for those words now stands
        return (typed, intended) in off or any(name == t and a in f"#{typed}" and b in intended for t, a, b in changes)

    return withdrawn if whole or changes or no_cues else None


def _users(tables: Tables, name: str, required: Sequence[str]) -> list[Table]:
    return [table for table in tables.layers(name, required) if table.path.parent != tables.folders[0]]
