"""A Therapist that reads unsaved tables, from a scratch folder that stands in for the user's."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory

from therapist import Settings, Therapist
from therapist.api.evaluation import table_faults
from therapist.api.files import write_bytes
from therapist.api.tables import GENERATED, Fault, Table, ignored, read_bytes, table_name
from therapist.api.tables import TABLE as KEYBOARD
from therapist.plugin import Keyboard, Rule
from therapist.workbench.drafts import Draft, replacing_copy

MOST_EDITED_EXAMPLES = 50  # rows whose examples run unasked
SCRATCH = "therapist-unsaved-"


class Trial:
    """Faulty rows are noted and left out, so that a half-written row does not stop the others from being tried."""

    def __init__(
        self, settings: Settings, home: Path | None, drafts: Mapping[str, Draft], saved: Callable[[str], Draft | None]
    ) -> None:
        """`home` is the user's folder, unless the pack itself is edited. `saved` reads a table that has no draft."""
        self._drafts, self._saved = drafts, saved
        self._scratch = TemporaryDirectory(prefix=SCRATCH)  # lives as long as this, for tables are read lazily
        if drafts:  # named as the user's is, so that explanations name the same files
            folder = Path(self._scratch.name, *(home.parts[-2:] if home and home.parent.name else ["unsaved"]))
            _lay_out(drafts, home, folder)
            home = folder
        self.therapist = Therapist(settings=settings, tables=(home,) if home and home.is_dir() else ())
        self.language = self.therapist.language(settings.lang[0])
        self._noted: list[Fault] = []
        self.language.tables.noted = self._noted
        self.therapist.warm_up()

    def __del__(self) -> None:
        self._scratch.cleanup()

    def place(self, rule: str) -> dict[str, object] | None:
        """The table and the row of the grid that "ko/figure.tsv:12" stands for, if the grid shows it."""
        name = table_name(Path(rule.rpartition(":")[0]))
        return {"table": name, "row": places[rule]} if rule in (places := self.places(name)) else None

    def places(self, name: str) -> dict[str, int]:
        """The place in the grid of each row that is in force, by its file and line."""
        return self.language.shared(f"places in {name}", lambda: dict(self._places(name)))

    def rule_at(self, name: str, place: int) -> Rule | None:
        rows = {where for where, at in self.places(name).items() if at == place}
        return next((rule for rule in self.language.rules.rules.values() if rule.where in rows), None)

    def faults(self, name: str, all_examples: bool) -> list[tuple[Fault, dict[int, int]]]:
        """A table's faults, each with the place in the grid of every line of its file."""
        if name.startswith(f"{KEYBOARD}_"):  # only the source's layout has been loaded
            Keyboard(self.language.tables, name.removeprefix(f"{KEYBOARD}_"))
        found, places, therapist = [], self.places(name), self.therapist
        idle = self.language.shared("ignored", lambda: ignored(therapist.settings, therapist.codes, therapist.registry))
        layers = self._layers(name)
        for table in layers if all_examples else layers[-1:]:
            lines = {row.line: places[row.where] for row in table.rows if row.where in places}
            shown = replace(table, rows=[row for row in table.rows if row.line in lines])
            faults = table_faults(self.language, shown, all_examples)
            faults += [fault for fault in (*self._noted, *idle) if fault.path == table.path]
            if not all_examples and name in self._drafts:
                changed, faulty = self._drafts[name].changed(), {fault.line for fault in faults}
                rows = [row for row in shown.rows if lines[row.line] in changed and row.line not in faulty]
                faults += table_faults(self.language, replace(table, rows=rows[:MOST_EDITED_EXAMPLES]), examples=True)
            found += [(fault, lines) for fault in sorted(set(faults))]
        return found

    def _layers(self, name: str) -> list[Table]:
        tables = self.language.tables
        return self.language.shared(
            f"layers of {name}", lambda: tables.layers(name, tables.asked.get(name, ())) if tables.files(name) else []
        )

    def _places(self, name: str) -> Iterator[tuple[str, int]]:
        if not (layers := self._layers(name)) or (draft := self._drafts.get(name) or self._saved(name)) is None:
            return
        if draft.overlay and layers[0].path == draft.below:
            kept = draft.overlay.kept(draft.rows)
            yield from ((row.where, kept[-row.line]) for row in layers[0].rows if -row.line in kept)
        for row, written in zip(layers[-1].rows, draft.written, strict=False):
            if written.place is not None:
                yield row.where, written.place


def _lay_out(drafts: Mapping[str, Draft], home: Path | None, folder: Path) -> None:
    """The saved file must not show through a draft, or a deleted row would still count."""
    for path in (*home.glob("*"), *home.glob(f"{GENERATED}/*")) if home else ():
        if home and path.is_file() and table_name(path) not in drafts:
            _link(path, folder / path.relative_to(home))
    for draft in drafts.values():
        write_bytes(path := folder / draft.table.path.name, draft.edited)
        if home is None and not draft.table.replaces:
            copy = replacing_copy(path, draft.required)
            path.unlink()
            write_bytes(path.with_suffix(".tsv"), copy)


def _link(path: Path, target: Path) -> None:
    target.parent.mkdir(parents=True, exist_ok=True)
    try:
        target.symlink_to(path.resolve())
    except OSError:  # Windows allows links only to some users
        write_bytes(target, read_bytes(path))
