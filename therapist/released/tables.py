"""Rows of the first release's tables that are now said elsewhere."""

from typing import Any

from therapist.tables.folder import Tables

# The thresholds of spacing stood in the table `constants`, and are now the decision step's.
THRESHOLDS = {
    "second look": "second_look_odds",
    "rival": "close_call_odds",
    "company": "several_changes_odds",
    "advice": "advice_odds",
}


def with_released_rows(tuning: dict[str, Any], tables: Tables) -> dict[str, Any]:
    rows = (row for row in tables.rows("constants") if row["kind"] == "spacing") if tables.files("constants") else ()
    return tuning | {THRESHOLDS[row["name"]]: row.number("value") for row in rows if row["name"] in THRESHOLDS}
