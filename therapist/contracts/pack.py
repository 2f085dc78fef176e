"""A language pack: a folder of tables with a manifest, pack.toml, and optionally a script and a morphology."""

import importlib.util
import tomllib
import unicodedata
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Protocol

from therapist.contracts.script import Script
from therapist.errors import TableError, TherapistError
from therapist.files.decoding import read_text
from therapist.files.tables import table_files

FORMAT = 1
MANIFEST = "pack.toml"
KEYS = {
    "format": int,
    "code": str,
    "name": str,
    "letters": str,
    "frequencies": str,
    "dictionaries": dict,
    "default": bool,
    "also": list,
    "sources": dict,
    "tuning": dict,
}


class Morphology(Protocol):
    """What may follow a word that a user adds. `language` is the `Language` that holds this pack."""

    def endings(self, stem: str, language: Any) -> Iterable[str]:
        """The common endings, with which the word can be suggested."""

    def takes(self, stem: str, rest: str, language: Any) -> bool:
        """Whether `stem + rest` is a form of the word."""


@dataclass(frozen=True)
class Source:
    """Where text comes from: the keyboard it was typed on, and what is added to the cost of each cause."""

    name: str
    layout: str | None = None
    shifts: Mapping[str, float] = field(default_factory=dict)
    tuning: Mapping[str, Any] = field(default_factory=dict)


@dataclass(frozen=True)
class Pack:
    code: str
    name: str
    folder: Path
    script: Script
    dictionaries: Mapping[str, Path]  # by variant; the first is the default
    frequencies: str | None = None  # "wordfreq:CODE", or the name of a file of counts in the folder
    also: tuple[str, ...] = ()  # variants whose spellings pass when the user has chosen none
    sources: Mapping[str, Source] = field(default_factory=dict)  # the first is the default
    tuning: Mapping[str, Any] = field(default_factory=dict)
    morphology: Morphology | None = None
    default: bool = False  # whether it is used when the user names no language

    @property
    def table_names(self) -> list[str]:
        return sorted({path.stem for path in table_files(self.folder)})

    @classmethod
    def from_folder(
        cls, folder: Path | str, script: Script | None = None, morphology: Morphology | None = None
    ) -> "Pack":
        folder = Path(folder)
        path = folder / MANIFEST
        manifest = _read_manifest(path)
        for key in ("code", "dictionaries") if script else ("code", "dictionaries", "letters"):
            if not manifest.get(key):
                raise TableError(f"{path}: {key} is missing")
        dictionaries = {name: locate(path, place) for name, place in manifest["dictionaries"].items()}
        if strangers := [name for name in manifest.get("also", ()) if str(name) not in dictionaries]:
            raise TableError(f"{path}: also names {strangers[0]}, which is not under [dictionaries]")
        return cls(
            code=manifest["code"],
            name=manifest.get("name", manifest["code"]),
            folder=folder,
            script=script or Script(alphabet(manifest["letters"])),
            dictionaries=dictionaries,
            frequencies=manifest.get("frequencies"),
            also=tuple(manifest.get("also", ())),
            sources={name: read_source(path, name, entry) for name, entry in manifest.get("sources", {}).items()},
            tuning=manifest.get("tuning", {}),
            morphology=morphology,
            default=manifest.get("default", False),
        )


def _read_manifest(path: Path) -> dict[str, Any]:
    if not path.is_file():
        raise TableError(f"{path.parent}: not a pack, for it has no {MANIFEST}; `therapist new-pack` writes one")
    try:
        manifest = tomllib.loads(read_text(path, "utf-8").text)
    except tomllib.TOMLDecodeError as error:
        raise TableError(f"{path}: {error}") from error
    if isinstance(version := manifest.get("format", FORMAT), int) and version > FORMAT:
        raise TableError(f"{path}: format {version} is newer than this Therapist reads ({FORMAT}); upgrade Therapist")
    for key, value in manifest.items():
        check_key(path, key, value)
    return manifest


def is_pack(folder: Path) -> bool:
    """A manifest without a code or without dictionaries is one to lay over a pack's."""
    try:
        return {"code", "dictionaries"} <= tomllib.loads(read_text(folder / MANIFEST, "utf-8").text).keys()
    except (TherapistError, tomllib.TOMLDecodeError):
        return (folder / MANIFEST).is_file()


def alphabet(letters: str) -> str:
    return "".join(unicodedata.normalize("NFC", letters).lower().split())


def check_key(path: Path, key: str, value: object) -> None:
    if key not in KEYS:
        raise TableError(f"{path}: {key} is not a key of a manifest; the keys are {', '.join(KEYS)}")
    if not isinstance(value, KEYS[key]):
        shape = {int: "a whole number", str: "text in quotes", dict: f"a section, [{key}]", list: "a list"}
        shape[bool] = "true or false"
        raise TableError(f"{path}: {key} is {value!r}; it must be {shape[KEYS[key]]}")


def read_source(path: Path, name: str, entry: object) -> Source:
    shapes = {"layout": str, "shifts": dict, "tuning": dict}
    if (
        not isinstance(entry, dict)
        or not all(isinstance(value, shapes.get(key, ())) for key, value in entry.items())
        or not all(isinstance(shift, int | float) for shift in entry.get("shifts", {}).values())
    ):
        raise TableError(f'{path}: [sources.{name}] takes layout = "NAME", shifts = {{ CAUSE = NUMBER }} and tuning')
    return Source(name, **entry)


def locate(manifest: Path, place: object) -> Path:
    """A path beside the manifest, or PACKAGE:PATH inside an installed package, which is not imported."""
    if not isinstance(place, str):
        raise TableError(f"{manifest}: a dictionary is {place!r}; it must be a path in quotes")
    package, colon, inside = place.partition(":")
    if not colon or len(package) == 1 or not package.isidentifier():
        return manifest.parent / place
    spec = importlib.util.find_spec(package)
    if spec is None or not spec.submodule_search_locations:
        raise TableError(f"{manifest}: the dictionary {place} needs the package {package}, which is not installed")
    return Path(next(iter(spec.submodule_search_locations))) / inside
