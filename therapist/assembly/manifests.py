"""Lays a user's pack.toml over a pack's. What cannot be laid over is left out, with a fault that says so."""

import re
import tomllib
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

from therapist.contracts.faults import Fault
from therapist.contracts.pack import FORMAT, MANIFEST, Pack, alphabet, check_key, locate, read_source
from therapist.contracts.script import Script
from therapist.errors import TableError, TherapistError
from therapist.files.decoding import read_text
from therapist.tuning import tuned


def laid_over(pack: Pack, folder: Path, faults: list[Fault]) -> Pack:
    """Never raises: the first release ignored the file, and a folder that loaded then must still load."""
    path = folder / MANIFEST
    if not path.is_file() or folder.resolve() == pack.folder.resolve():
        return pack
    try:
        text = read_text(path, "utf-8").text
        manifest = tomllib.loads(text)
        if isinstance(version := manifest.get("format"), int) and version > FORMAT:
            raise TableError(f"format {version} is newer than this Therapist reads ({FORMAT})")
    except (TherapistError, tomllib.TOMLDecodeError) as error:
        cause = str(error).removeprefix(f"{path}: ")
        line = int(found[1]) if (found := re.search(r"at line (\d+)", cause)) else 0
        faults.append(Fault(path, line, "", f"{cause}; the file is not used until this is put right"))
        return pack
    for name, change in _changes(path, manifest):
        try:
            pack = change(pack)
        except TableError as error:
            message = f"{str(error).removeprefix(f'{path}: ')}; it is not used, so correct or remove it"
            faults.append(Fault(path, line_of(name, text), "", message))
    return pack


def line_of(name: str, text: str) -> int:
    """Where a key or a section is written; 0 if that cannot be told."""
    written = re.compile(rf"(?:^|[{{,.\[])\s*[\"']?{re.escape(name)}[\"']?\s*[=.\]]")
    return next((at for at, line in enumerate(text.split("\n"), 1) if written.search(line.partition("#")[0])), 0)


def _changes(path: Path, manifest: dict[str, Any]) -> Iterator[tuple[str, Callable[[Pack], Pack]]]:
    """Each entry of a section counts by itself. `also` comes last, since it may name a new dictionary."""
    for key, value in sorted(manifest.items(), key=lambda item: item[0] == "also"):
        if key in ("tuning", "sources", "dictionaries") and isinstance(value, dict):
            yield from ((name, partial(_with_entry, path, key, name, entry)) for name, entry in value.items())
        else:
            yield key, partial(_with_key, path, key, value)


def _with_entry(path: Path, section: str, name: str, entry: Any, pack: Pack) -> Pack:
    if section == "tuning":
        tuned(path, {name: entry})
        return replace(pack, tuning={**pack.tuning, name: entry})
    if section == "dictionaries":
        if not (place := locate(path, entry)).is_file():
            raise TableError(f"there is no file {place}")
        return replace(pack, dictionaries={**pack.dictionaries, name: place})
    source = read_source(path, name, entry)
    tuned(path, source.tuning)
    if old := pack.sources.get(name):
        shifts, tuning = {**old.shifts, **source.shifts}, {**old.tuning, **source.tuning}
        source = replace(source, layout=source.layout or old.layout, shifts=shifts, tuning=tuning)
    return replace(pack, sources={**pack.sources, name: source})


def _with_key(path: Path, key: str, value: Any, pack: Pack) -> Pack:
    check_key(path, key, value)
    if key == "also":
        if strangers := [name for name in value if str(name) not in pack.dictionaries]:
            raise TableError(f"also names {strangers[0]}, which is not under [dictionaries]")
        return replace(pack, also=tuple(value))
    if key == "letters" and type(pack.script) is Script:
        added = "".join(letter for letter in alphabet(value) if letter not in pack.script.letters)
        return replace(pack, script=Script(pack.script.letters + added)) if added else pack
    if key != "format" and value != getattr(pack, key, None):
        raise TableError(f"only a pack of your own, given with --pack, can change {key}")
    return pack
