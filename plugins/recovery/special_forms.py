"""Addresses, dates, paths and the like, from a table of patterns. They may hold spaces, and are never corrected."""

import re
from collections.abc import Iterable
from importlib.resources import files
from pathlib import Path

from therapist.plugin import Language, Lattice, Recovery, Tables, hookimpl

TABLE = "special_forms"


@hookimpl
def therapist_recoveries(language: Language) -> Iterable[Recovery]:
    general = Tables([Path(str(files("therapist_tables") / "general"))], language.script, off=language.settings.off)
    forms = []
    for row in (row for tables in (language.tables, general) for row in tables.rows(TABLE, ("name", "pattern"))):
        if language.source.name not in row["except"].split():
            forms.append((row["name"], row.pattern("needs"), row.pattern("pattern")))

    def protect(lattice: Lattice) -> None:
        text = lattice.text
        possible: dict[re.Pattern[str], bool] = {}
        for name, needs, pattern in forms:
            if needs not in possible:
                possible[needs] = needs.search(text) is not None
            if possible[needs]:
                for form in pattern.finditer(text):
                    if form[0]:
                        lattice.protect(form.start(), form.end(), name)

    yield Recovery("special-forms", protect, order=0)
