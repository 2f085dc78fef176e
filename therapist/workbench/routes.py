"""The workbench's server: the page's files, and a route for each thing that the page asks.

Edits are kept as drafts (drafts.py), tried in a scratch folder (trial.py), and reach the user's folder only on saving.
"""

import re
import secrets
from collections.abc import Callable
from dataclasses import replace
from functools import cache, partial
from http import HTTPStatus
from pathlib import Path
from typing import Any
from urllib.parse import parse_qsl

from therapist import Settings, SettingsError, Therapist
from therapist.api.packs import MANIFEST, owner_of_tables
from therapist.api.settings import updated
from therapist.api.tables import MOST_BYTES, ChangedMeanwhile, parse_pairs
from therapist.hosts.loopback import Fields, LoopbackServer, Refusal, Request, Response
from therapist.plugin import Pack
from therapist.workbench.bench import Bench
from therapist.workbench.candidates import tried
from therapist.workbench.confusions import confusions
from therapist.workbench.drafts import Draft
from therapist.workbench.pairs import comparison, proposals

PAGE = Path(__file__).with_name("page")
TYPES = {".html": "text/html", ".css": "text/css", ".js": "text/javascript", ".svg": "image/svg+xml"}
GROUPS = ("rules", "keyboards", "others", "generated", "unused")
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
        }

    def table(self) -> Any:
        draft = self._bench.open(self._name)
        saved = [{"line": row.line, "cells": row.cells} for row in draft.table.rows]
        rows = [{"line": line, "cells": cells} for line, cells in draft.rows]
        return _about(draft) | {"name": self._name, "saved": saved, "rows": rows}

    def draft(self) -> Any:
        self._bench.edit(self._name, self._drafted())
        return {}

    def discard(self) -> Any:
        self._bench.discard(self._name)
        return {}

    def save(self) -> Any:
        draft = self._drafted()
        saved = self._bench.save(self._name, draft)
        lines = {at: row.line for at, row in zip(draft.filled(), saved.table.rows, strict=True)}
        return _about(saved) | {"lines": [lines.get(at) for at in range(len(draft.rows))]}

    def export(self) -> Any:
        # Whatever has become of the file: this is how edits are rescued when saving is refused.
        draft = replace(self._bench.open(self._name), rows=self._rows())
        return Response(draft.exported(self._fields().get("suffix", str)), "application/octet-stream")

    def faults(self) -> Any:
        faults, places = self._trial().faults(self._name, self._fields().get("examples", bool, False))

        def as_row(line: re.Match[str]) -> str:
            return f"row {places[int(line[1])] + 1}" if int(line[1]) in places else line[0]

        return {
            "faults": [
                {
                    "row": places.get(f.line),
                    "column": f.column,
                    "message": re.sub(r"\bline (\d{1,9})", as_row, f.message),
                }
                for f in faults
            ]
        }

    def candidates(self) -> Any:
        return tried(self._fields().get("text", str)[:LONGEST_TEXT], self._trial(), self._trial(unsaved=False))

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

    def __init__(self, folder: Path, settings: Settings) -> None:
        folder = folder.resolve()
        if folder.exists() and not folder.is_dir():
            raise SettingsError(f"{folder}: not a folder")
        settings = replace(settings, tables=(), memory=False)  # the user's own choices would blur what a table does
        packs = Therapist(settings=settings).packs
        if (folder / MANIFEST).is_file():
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
            self.benches[code] = Bench(updated(settings, alone), pack.folder, folder if at_top else folder / code)

    def server(self, port: int) -> LoopbackServer:
        routes: dict[tuple[str, str], Callable[[Request], Any]] = {
            ("POST", f"/api/{name}"): partial(self._answer, route)
            for name, route in vars(Call).items()
            if name[0] != "_"
        }
        for path in (path for path in PAGE.iterdir() if path.suffix in TYPES):
            routes["GET", f"/{path.name}".removesuffix("index.html")] = partial(_page_file, path)
        return LoopbackServer(routes, port, MOST_BYTES)

    def _answer(self, route: Callable[[Call], Any], request: Request) -> Any:
        if not secrets.compare_digest(ascii(request.headers.get("X-Key")), ascii(self.key)):
            raise Refusal("open the whole address that `therapist workbench` printed", HTTPStatus.FORBIDDEN)
        try:
            return route(Call(self, request))
        except ChangedMeanwhile as error:
            raise Refusal(str(error), HTTPStatus.CONFLICT) from error


def _page_file(path: Path, _: Request) -> Response:
    return Response(path.read_bytes(), f"{TYPES[path.suffix]}; charset=utf-8")


def _about(draft: Draft) -> dict[str, Any]:
    standing = "laidOver" if draft.laid_over else "own" if draft.own else "ofPack" if draft.below else "unused"
    shape = {"columns": draft.columns, "optional": draft.optional, "comments": draft.comments}
    return shape | {"stamp": draft.table.stamp, "standing": standing}
