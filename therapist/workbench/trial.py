"""A Therapist that reads unsaved tables, from a scratch folder laid over the user's."""

from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory

from therapist import Settings, Therapist
from therapist.api.evaluation import table_faults
from therapist.api.files import write_bytes
from therapist.api.tables import TABLE as KEYBOARD
from therapist.api.tables import Fault, Table, table_name
from therapist.plugin import Keyboard
from therapist.workbench.drafts import Draft, replacing_copy

MOST_EDITED_EXAMPLES = 50  # rows whose examples run unasked


class Trial:
    """Faulty rows are noted and left out, so that a half-written row does not stop the others from being tried."""

    def __init__(self, settings: Settings, drafts: Mapping[str, Draft]) -> None:
        self._drafts = drafts
        self._scratch = TemporaryDirectory(prefix="therapist-")  # lives as long as this, for tables are read lazily
        below, above = (Path(self._scratch.name, name) for name in ("below", "unsaved"))
        for draft in drafts.values():
            _lay_out(draft, below, above)
        layers = [folder for folder in (below, above) if folder.exists()]
        self.therapist = Therapist(settings=settings, tables=(*settings.tables, *layers))
        self.language = self.therapist.language(settings.lang[0])
        self._noted: list[Fault] = []
        self.language.tables.noted = self._noted
        self.therapist.warm_up()

    def __del__(self) -> None:
        self._scratch.cleanup()

    def place(self, rule: str) -> dict[str, object] | None:
        """The table and the row of the grid that "ko/figure.tsv:12" stands for, if the grid shows it."""
        label, _, line = rule.rpartition(":")
        name = table_name(Path(label))
        places = self.language.shared(f"places in {name}", lambda: self._places(name))
        return {"table": name, "row": places[rule]} if rule in places else None

    def faults(self, name: str, all_examples: bool) -> tuple[list[Fault], dict[int, int]]:
        """A table's faults, and the place in the grid of each of its lines."""
        if (table := self._table(name)) is None:
            return [], {}
        if name.startswith(f"{KEYBOARD}_"):  # only the source's layout has been loaded
            Keyboard(self.language.tables, name.removeprefix(f"{KEYBOARD}_"))
        places = self._lines(name, table)
        faults = table_faults(self.language, table, all_examples)
        faults += [fault for fault in self._noted if fault.path == table.path]
        if not all_examples and name in self._drafts:
            changed, faulty = self._drafts[name].changed(), {fault.line for fault in faults}
            rows = [row for row in table.rows if places.get(row.line) in changed and row.line not in faulty]
            faults += table_faults(self.language, replace(table, rows=rows[:MOST_EDITED_EXAMPLES]), examples=True)
        return sorted(set(faults)), places

    def _table(self, name: str) -> Table | None:
        tables = self.language.tables
        layers = tables.layers(name, tables.asked.get(name, ())) if tables.files(name) else []
        return layers[-1] if layers else None

    def _lines(self, name: str, table: Table) -> dict[int, int]:
        places = self._drafts[name].filled() if name in self._drafts else range(len(table.rows))
        return {row.line: at for row, at in zip(table.rows, places, strict=False)}

    def _places(self, name: str) -> dict[str, int]:
        if (table := self._table(name)) is None:
            return {}
        return {f"{self.language.tables.label(table.path)}:{line}": at for line, at in self._lines(name, table).items()}


def _lay_out(draft: Draft, below: Path, above: Path) -> None:
    """The saved file must not show through a draft, or a deleted row would still count."""
    path = above / draft.table.path.name
    write_bytes(path, draft.edited())
    if draft.laid_over and draft.below:
        write_bytes(below / f"{path.stem}.tsv", replacing_copy(draft.below, draft.required))
    elif not draft.table.replaces:
        copy = replacing_copy(path, draft.required)
        path.unlink()
        write_bytes(path.with_suffix(".tsv"), copy)
