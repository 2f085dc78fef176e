"""Addresses, dates, paths and the like, from a table of patterns. They may hold spaces, and are never corrected."""

from collections.abc import Iterable
from functools import lru_cache
from importlib.resources import files
from pathlib import Path

from therapist.plugin import Language, Lattice, Recovery, Tables, hookimpl

from .stuck_numbers import StuckNumbers

TABLE = "special_forms"


@hookimpl
def therapist_recoveries(language: Language) -> Iterable[Recovery]:
    general = Tables([Path(str(files("therapist_tables") / "general"))], language.script, off=language.settings.off)
    forms = []
    for row in (row for tables in (language.tables, general) for row in tables.rows(TABLE, ("name", "pattern"))):
        if language.source.name not in row["except"].split():
            forms.append((row["name"], row.pattern("needs"), row.pattern("pattern")))

    needed, numbers = list(dict.fromkeys(needs for _, needs, _ in forms)), StuckNumbers(language)

    @lru_cache(1)
    def found_in(text: str) -> list[tuple[int, int, str]]:
        possible = {needs for needs in needed if needs.search(text)}
        likely = [(name, pattern) for name, needs, pattern in forms if needs in possible] if possible else []
        return [(*form.span(), name) for name, pattern in likely for form in pattern.finditer(text) if form[0]]

    def protect(lattice: Lattice) -> None:
        for start, end, name in found_in(lattice.text):
            if not lattice.protected(start, end) and (parted := numbers.parted(lattice.text[start:end])):
                lattice.propose(start, end, parted)
            else:
                lattice.protect(start, end, name)

    yield Recovery("special-forms", protect, order=0, concerns=lambda text, words: bool(found_in(text)))
