"""The work on one language: where its tables are saved, the open drafts, and the loaded pairs."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from functools import cached_property, lru_cache
from pathlib import Path
from threading import RLock

from therapist import Settings, TableError, Therapist
from therapist.api.evaluation import Evaluation, evaluate
from therapist.api.packs import MANIFEST
from therapist.api.tables import GENERATED, NOW_RULES, REQUIRED, RULE_REQUIRED, Pair, is_rules, table_files, table_name
from therapist.api.tables import TABLE as KEYBOARD
from therapist.workbench.corpus import Corpus
from therapist.workbench.drafts import Draft
from therapist.workbench.overlays import Cells, Rows
from therapist.workbench.trial import Trial

DEPTH = 5  # candidates for each pair


class Bench:
    """`home` takes the saved tables: a folder that is laid over the pack's, or the pack's own."""

    def __init__(self, settings: Settings, pack: Path, home: Path, corpus: Corpus | None = None) -> None:
        self.home, self.corpus = home, corpus
        self.pairs: tuple[Pair, ...] = ()
        self.pairs_name = ""
        self._settings = settings
        self._below = None if home.resolve() == pack.resolve() else pack
        self._lock = RLock()
        self._loading = RLock()  # apart, so that saving never waits for a model to load
        self._drafts: dict[str, Draft] = {}
        self._unsaved: dict[str, Draft] = {}
        self._trials: dict[bool, tuple[object, Trial]] = {}  # by whether it has the unsaved edits
        self.evaluation = lru_cache(maxsize=3)(_evaluation)

    def tables(self) -> dict[str, Sequence[str]]:
        """The tables that exist or that a therapy would read, with the columns that they must have."""
        asked = self._asked
        existing = set(map(table_name, self._files()))
        wanted = {name for name in asked if asked[name] == REQUIRED and name not in NOW_RULES}
        names = sorted({"rules", *wanted, *existing})
        return {name: RULE_REQUIRED if is_rules(name) else asked.get(name, ()) for name in names}

    def group(self, name: str, required: Sequence[str]) -> str:
        if name.partition("_")[0] in ("rules", "notes"):
            return "rules" if is_rules(name) else "notes"
        if not any(_file(folder, name) for folder in (self.home, self._below)):
            return "unused"
        if name.startswith(KEYBOARD):
            return "keyboards"
        if name.startswith(("learned_", "weights")) or _file(self._below and self._below / GENERATED, name):
            return "generated"
        return "slips" if required == REQUIRED else "others"

    def notes(self, name: str) -> dict[str, Cells]:
        """The shared notes that a table may name, by what it writes for them."""
        names = [each for each in self.tables() if each.partition("_")[0] == "notes"] if is_rules(name) else []
        notes: dict[str, Cells] = {}
        for each in names:
            with suppress(TableError):  # opening that table says what is wrong with it
                draft = self._unsaved.get(each) or self._read(each)
                notes |= {"@" + c.get("id", "").removeprefix("@"): c for _, c in (draft.rows if draft else ())}
        return notes

    def is_unsaved(self, name: str) -> bool:
        return name in self._unsaved

    def open(self, name: str) -> Draft:
        """The draft with unsaved edits, or else the file as it is now."""
        with self._lock:
            if name not in self._unsaved:
                if (draft := self._read(name)) is None:
                    raise TableError(f"there is no table {name!r}")
                self._drafts[name] = draft
            return self._drafts[name]

    def drafted(self, name: str, stamp: str, rows: Rows) -> Draft:
        with self._lock:
            return (self._drafts.get(name) or self.open(name)).with_rows(rows, stamp)

    def edit(self, name: str, draft: Draft) -> None:
        draft.verify()
        with self._lock:
            self.discard(name)
            self._drafts[name] = draft
            if draft.dirty:
                self._unsaved[name] = draft

    def discard(self, name: str) -> None:
        with self._lock:
            self._unsaved.pop(name, None)

    def save(self, name: str, draft: Draft) -> Draft:
        with self._lock:
            if not draft.table.path.resolve().is_relative_to(self.home.parent.resolve() / self.home.name):
                raise TableError(f"{draft.table.path}: not saved, for a link leads out of {self.home}")
            self._drafts[name] = saved = draft.save()
            self.discard(name)
            return saved

    def trial(self, locale: str, unsaved: bool = True) -> Trial:
        """With the unsaved edits or without; made again when they or the files have changed."""
        with self._loading:
            drafts = dict(self._unsaved) if unsaved else {}
            paths = (*self._files(), *self.home.glob(MANIFEST))
            files = [(path, path.stat().st_mtime_ns) for path in paths]
            state = locale, files, [(name, draft.rows) for name, draft in drafts.items()]
            if self._trials.get(bool(drafts), (None,))[0] != state:
                settings, home = replace(self._settings, locale=locale), self.home if self._below else None
                self._trials[bool(drafts)] = state, Trial(settings, home, drafts, self._read)
            return self._trials[bool(drafts)][1]

    def _read(self, name: str) -> Draft | None:
        if (required := self.tables().get(name)) is None:
            return None
        return Draft.read(_file(self.home, name) or self.home / f"{name}.tsv", _file(self._below, name), required)

    def _files(self) -> list[Path]:
        return [path for folder in (self.home, self._below) if folder for path in table_files(folder)]

    @cached_property
    def _asked(self) -> dict[str, Sequence[str]]:
        therapist = Therapist(settings=self._settings)
        language = therapist.language(therapist.codes[0])
        language.tables.noted = []
        language.collect("therapist_rewrites")
        return language.tables.asked


def _evaluation(trial: Trial, pairs: tuple[Pair, ...]) -> Evaluation:
    return evaluate(trial.therapist, pairs, DEPTH)


def _file(folder: Path | None, name: str) -> Path | None:
    return next((path for path in table_files(folder) if table_name(path) == name), None) if folder else None
