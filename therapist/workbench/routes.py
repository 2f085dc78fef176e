"""The workbench's server: the page's files, and a route for each thing that the page asks.

Edits are kept as drafts (drafts.py), tried in a scratch folder (trial.py), and reach the user's folder only on saving.
"""

import re
import secrets
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cache, partial
from http import HTTPStatus
from pathlib import Path
from typing import Any
from urllib.parse import parse_qsl

from therapist import Settings, SettingsError, Therapist, TherapistError
from therapist.api.packs import is_pack, owner_of_tables
from therapist.api.settings import updated
from therapist.api.tables import MOST_BYTES, ChangedMeanwhile, parse_pairs
from therapist.hosts.loopback import Fields, LoopbackServer, Refusal, Request, Response, file_routes
from therapist.hosts.translation import in_korean
from therapist.plugin import Pack
from therapist.workbench.bench import Bench
from therapist.workbench.candidates import tried
from therapist.workbench.confusions import confusions
from therapist.workbench.corpus import Corpus, matches
from therapist.workbench.drafts import Draft
from therapist.workbench.pairs import comparison, proposals

PAGE = Path(__file__).with_name("page")
GROUPS = ("rules", "slips", "keyboards", "notes", "others", "generated", "unused")
LONGEST_TEXT = 1_000  # characters to try
MOST_PAIRS = 50_000


class Call:
    """One request from the page. Its public methods are the routes under /api/."""

    def __init__(self, workbench: "Workbench", request: Request) -> None:
        self._workbench, self._request = workbench, request
        self._query = dict(parse_qsl(request.query))
        self._code = self._query.get("lang") or next(iter(workbench.benches))
        if self._code not in workbench.benches:
            raise Refusal(f"this workbench has no language {self._code!r}; it has {', '.join(workbench.benches)}")
        self._bench = bench = workbench.benches[self._code]
        self._trial = partial(bench.trial, self._query.get("locale", "en"))
        self._fields = cache(request.fields)

    def start(self) -> Any:
        bench, home = self._bench, self._bench.home
        tables: list[dict[str, Any]] = [
            {"name": name, "group": bench.group(name, required), "dirty": bench.is_unsaved(name)}
            for name, required in bench.tables().items()
        ]
        return {
            "languages": [{"code": code, "name": name} for code, name in self._workbench.names.items()],
            "language": self._code,
            "folder": str(home.relative_to(Path.cwd()) if Path.cwd() in home.parents else home),
            "tables": sorted(tables, key=lambda table: GROUPS.index(table["group"])),
            "pairs": {"name": bench.pairs_name, "count": len(bench.pairs)} if bench.pairs else None,
            "corpus": bench.corpus and bench.corpus.name,
        }

    def table(self) -> Any:
        draft = self._bench.open(self._name)
        saved = [{"line": line, "cells": cells} for line, cells in draft.saved_rows]
        rows = [{"line": line, "cells": cells} for line, cells in draft.rows]
        return _about(draft) | {
            "name": self._name,
            "saved": saved,
            "rows": rows,
            "notes": self._bench.notes(self._name),
        }

    def draft(self) -> Any:
        self._bench.edit(self._name, self._drafted())
        return {}

    def discard(self) -> Any:
        self._bench.discard(self._name)
        return {}

    def save(self) -> Any:
        draft = self._drafted()
        saved = self._bench.save(self._name, draft)
        return _about(saved) | {"lines": draft.lines_in(saved)}

    def export(self) -> Any:
        # Whatever has become of the file: this is how edits are rescued when saving is refused.
        draft = replace(self._bench.open(self._name), rows=self._rows())
        return Response(draft.exported(self._fields().get("suffix", str)), "application/octet-stream")

    def faults(self) -> Any:
        faults = self._trial().faults(self._name, self._fields().get("examples", bool, False))
        said = in_korean if self._query.get("locale") == "ko" else str
        found = [(places.get(fault.line), fault.column, _by_rows(fault.message, places)) for fault, places in faults]
        if (draft := self._bench.open(self._name)).overlay:
            repeats = draft.overlay.repeats(draft.rows).items()
            found += [(at, "", f"the same row as row {other + 1}; keep one of them") for at, other in repeats]
        found.sort(key=lambda each: each[0] or 0)
        return {"faults": [{"row": row, "column": column, "message": said(message)} for row, column, message in found]}

    def candidates(self) -> Any:
        return tried(self._fields().get("text", str)[:LONGEST_TEXT], self._trial(), self._trial(unsaved=False))

    def corpus(self) -> Any:
        self._bench.corpus = corpus = Corpus.sent(self._query.get("name", "corpus.txt"), self._request.body)
        return {"name": corpus.name}

    def matches(self) -> Any:
        if self._bench.corpus is None:
            raise Refusal("no corpus has been chosen")
        place, whole = self._fields().get("row", int), self._fields().get("whole", bool, False)
        return matches(self._trial(), self._name, place, self._bench.corpus, whole)

    def confusions(self) -> Any:
        pairs = self._bench.pairs if self._fields().get("pairs", bool, False) else None
        return confusions(self._trial(), self._fields().get("cause", str, ""), pairs)

    def pairs(self) -> Any:
        name = self._query.get("name", "pairs.tsv")
        pairs = parse_pairs(Path(name), self._request.body)
        if not 0 < len(pairs) <= MOST_PAIRS:
            raise Refusal(f"{name} has {len(pairs):,} pairs; the workbench takes from 1 to {MOST_PAIRS:,}")
        self._bench.pairs, self._bench.pairs_name = tuple(pairs), name
        return {"name": name, "count": len(pairs)}

    def compare(self) -> Any:
        pairs = self._bench.pairs
        return comparison(*(self._bench.evaluation(self._trial(unsaved), pairs) for unsaved in (False, True)))

    def learn(self) -> Any:
        return {"rules": proposals(self._trial(), self._bench.pairs)}

    @property
    def _name(self) -> str:
        return self._fields().get("name", str)

    def _rows(self) -> list[tuple[int | None, dict[str, str]]]:
        rows = []
        for row in map(Fields, self._fields().get("rows", list)):
            cells = row.get("cells", dict)
            if not all(isinstance(cell, str) for cell in cells.values()):
                raise Refusal("a cell must be a string")
            rows.append((row.get("line", int) or None, cells))
        return rows

    def _drafted(self) -> Draft:
        return self._bench.drafted(self._name, self._fields().get("stamp", str), self._rows())


class Workbench:
    """`folder` is a pack, whose own tables are then edited, or a folder of tables to lay over the packs."""

    def __init__(self, folder: Path, settings: Settings, corpus: Sequence[Path] = ()) -> None:
        folder = folder.resolve()
        if folder.exists() and not folder.is_dir():
            raise SettingsError(f"{folder}: not a folder")
        for path in (path for path in corpus if not path.exists()):
            raise SettingsError(f"{path}: no such file or folder")
        settings = replace(settings, tables=(), memory=False)  # the user's own choices would blur what a table does
        packs = Therapist(settings=settings).packs
        if is_pack(folder):
            installed = any(pack.folder.resolve() == folder for pack in packs.values())
            own = {"lang": Pack.from_folder(folder).code, "pack": settings.pack + (folder,) * (not installed)}
            settings = updated(settings, own)
        therapist = Therapist(settings=settings)
        owner = owner_of_tables(folder, therapist.codes, therapist.packs) if folder.is_dir() else None
        self.key = secrets.token_urlsafe(16)  # other users of the machine can reach loopback too
        self.names, self.benches = {}, {}
        for code in [owner] if owner else therapist.codes:
            pack = therapist.language(code).pack
            alone = {
                "lang": code,
                "variant": [name for name in settings.variant if name in pack.dictionaries],
                "source": [name for name in settings.source if name in pack.sources],
                "dictionary": therapist.dictionaries_for(code),
            }
            at_top = owner or pack.folder.resolve() == folder or folder.name == code
            self.names[code] = pack.name
            home = folder if at_top else folder / code
            self.benches[code] = Bench(updated(settings, alone), pack.folder, home, Corpus(corpus) if corpus else None)

    def server(self, port: int) -> LoopbackServer:
        routes: dict[tuple[str, str], Callable[[Request], Any]] = {
            ("POST", f"/api/{name}"): partial(self._answer, route)
            for name, route in vars(Call).items()
            if name[0] != "_"
        }
        return LoopbackServer({**routes, **file_routes(PAGE)}, port, MOST_BYTES)

    def _answer(self, route: Callable[[Call], Any], request: Request) -> Any:
        try:
            return self._answered(route, request)
        except TherapistError as error:
            if ("locale", "ko") not in parse_qsl(request.query):
                raise
            status = error.status if isinstance(error, Refusal) else HTTPStatus.UNPROCESSABLE_ENTITY
            raise Refusal(in_korean(str(error)), status) from error

    def _answered(self, route: Callable[[Call], Any], request: Request) -> Any:
        if not secrets.compare_digest(ascii(request.headers.get("X-Key")), ascii(self.key)):
            raise Refusal("open the whole address that `therapist workbench` printed", HTTPStatus.FORBIDDEN)
        try:
            return route(Call(self, request))
        except ChangedMeanwhile as error:
            raise Refusal(str(error), HTTPStatus.CONFLICT) from error


def _by_rows(message: str, places: dict[int, int]) -> str:
    """The grid numbers rows, not lines."""

    def as_row(line: re.Match[str]) -> str:
        return f"row {places[int(line[1])] + 1}" if int(line[1]) in places else line[0]

    return re.sub(r"\bline (\d{1,9})", as_row, message)


def _about(draft: Draft) -> dict[str, Any]:
    standing = ("laidOver" if draft.overlay else "own") if draft.own else "ofPack" if draft.below else "unused"
    shape = {"columns": draft.columns, "optional": draft.optional, "comments": draft.comments}
    return shape | {"stamp": draft.table.stamp, "standing": standing}
