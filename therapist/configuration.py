"""Finds and reads the settings files: the user's therapist.toml, then the project's, then the caller's overrides."""

import difflib
import os
import tomllib
from collections.abc import Mapping
from dataclasses import fields
from pathlib import Path
from typing import Any, get_args, get_origin

from therapist.contracts.settings import Settings, updated
from therapist.errors import SettingsError
from therapist.files.decoding import read_text
from therapist.folders import WORDS_NAME, config_folder

FORMAT = 1
FILE_NAME = "therapist.toml"
WANTED = {str: "a string", Path: "a path in quotes", bool: "true or false", int: "a whole number", float: "a number"}
# Each setting's type, and whether it takes several values.
TYPES: dict[str, tuple[type, bool]] = {
    field.name: ((get_args(field.type) or (field.type,))[0], get_origin(field.type) is tuple)
    for field in fields(Settings)
}


def load_settings(folder: Path | str | None = None, **overrides: Any) -> Settings:
    """The settings that hold in a folder, by default the current one. An override of None is no override."""
    settings = Settings(words=project_words(folder))
    for path in (config_folder() / FILE_NAME, project_file(folder)):
        if path and os.path.isfile(path):
            settings = with_file(settings, path)
    return updated(settings, {name: value for name, value in overrides.items() if value is not None})


def project_file(folder: Path | str | None = None) -> Path | None:
    """The nearest therapist.toml, or pyproject.toml with [tool.therapist], in the folder or above it."""
    start = Path(os.path.abspath(folder or "."))
    for parent in (start, *start.parents):
        if os.path.isfile(path := parent / FILE_NAME):
            return path
        # A pyproject.toml that never names us is not ours to find fault with.
        path = parent / "pyproject.toml"
        if os.path.isfile(path) and "therapist" in read_text(path).text and _table(path) is not None:
            return path
    return None


def project_words(folder: Path | str | None = None) -> Path | None:
    """The nearest therapist-words.txt in the folder or above it."""
    start = Path(os.path.abspath(folder or "."))
    return next(filter(os.path.isfile, (parent / WORDS_NAME for parent in (start, *start.parents))), None)


def with_file(settings: Settings, path: Path) -> Settings:
    table = dict(_table(path) or {})
    version = table.pop("format", FORMAT)
    if type(version) is not int or version < 1:
        raise SettingsError(f"{path}: format is {version!r}; write format = {FORMAT}")
    if version > FORMAT:
        raise SettingsError(f"{path}: has format {version}, but this Therapist reads format {FORMAT}; upgrade it")
    try:
        return updated(
            settings, {key.replace("-", "_"): _value(key, value, path.parent) for key, value in table.items()}
        )
    except SettingsError as error:
        raise SettingsError(f"{path}: {error}") from error


def _table(path: Path) -> Mapping[str, Any] | None:
    try:
        document = tomllib.loads(read_text(path).text)
    except (ValueError, RecursionError) as error:
        raise SettingsError(f"{path}: is not valid TOML: {error}") from error
    if path.name != "pyproject.toml" and list(document) != ["tool"]:
        return document
    tools = document.get("tool")
    table = tools.get("therapist") if isinstance(tools, dict) else None
    if not isinstance(table, dict | None):
        raise SettingsError(f"{path}: tool.therapist must be a table: write [tool.therapist]")
    return table


def _value(key: str, value: Any, folder: Path) -> Any:
    name = key.replace("-", "_")
    if name not in TYPES:
        close = difflib.get_close_matches(name, TYPES, 1)
        advice = f"did you mean {close[0]}?" if close else f"there are: {', '.join(TYPES)}"
        raise SettingsError(f"there is no setting {key}; {advice}")
    kind, several = TYPES[name]
    values = value if several and isinstance(value, list) else [value]
    if any(type(one) is not (str if kind is Path else kind) or "\0" in str(one) for one in values):
        raise SettingsError(f"{key} is {value!r}; it must be {WANTED[kind]}{', or a list of them' * several}")
    if "" in values:
        raise SettingsError(f"{key} is empty; give it a value, or remove it")
    if kind is Path:
        values = [folder.absolute() / os.path.expanduser(one) for one in values]
    return values if several else values[0]
