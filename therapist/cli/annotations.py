"""Findings for services that show them beside the source: SARIF 2.1.0, and GitHub's workflow commands."""

import os
from importlib.metadata import version
from pathlib import Path, PurePath
from typing import Any
from urllib.parse import quote

from therapist.api.documents import Place
from therapist.cli.excerpts import Sighting
from therapist.cli.report import json_line, surroundings
from therapist.cli.terminal import printable

SCHEMA = "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json"
IN_SARIF = {"[": r"\[", "]": r"\]", "{": "{{", "}": "}}"}  # they would make a link and a placeholder
IN_MESSAGE = {"%": "%25", "\r": "%0D", "\n": "%0A"}
IN_PROPERTY = IN_MESSAGE | {":": "%3A", ",": "%2C"}


def github_line(seen: Sighting) -> str:
    def escaped(text: object, escapes: dict[str, str]) -> str:
        return printable("".join(escapes.get(each, each) for each in str(text)))

    properties: dict[str, object] = {"file": _path(seen).as_posix()}
    if seen.document.has_lines:
        properties |= {"line": seen.place.line, "col": seen.place.column, "endLine": seen.end.line}
        properties |= {"endColumn": seen.end.column - 1} if seen.end.line == seen.place.line else {}
    properties["title"] = f"therapist ({seen.rule})"
    listed = ",".join(f"{name}={escaped(value, IN_PROPERTY)}" for name, value in properties.items())
    return f"::{_level(seen)} {listed}::{escaped(_message(seen), IN_MESSAGE)}"


class Sarif:
    """One log for the whole run."""

    def __init__(self) -> None:
        self._rules: dict[str, dict[str, Any]] = {}
        self._results: list[dict[str, Any]] = []

    def add(self, seen: Sighting) -> None:
        description = seen.found.message if seen.found.rule else f"A mistake of the kind {seen.found.kind}"
        self._rules.setdefault(seen.rule, {"id": seen.rule, "shortDescription": {"text": description}})
        path = _path(seen)
        artifact = {"uri": Path(path).as_uri() if path.is_absolute() else quote(os.fsencode(path.as_posix()))}
        physical: dict[str, Any] = {"artifactLocation": artifact}
        location: dict[str, Any] = {"physicalLocation": physical}
        if seen.document.has_lines:
            physical["region"] = _region(seen.place, seen.end)
        if seen.where:
            location["logicalLocations"] = [{"name": seen.where}]
        text = "".join(IN_SARIF.get(each, each) for each in _message(seen))
        result = {"ruleId": seen.rule, "level": _level(seen), "message": {"text": text}, "locations": [location]}
        if seen.found.confident and seen.document.has_lines and (replacements := _replacements(seen)):
            result["fixes"] = [{"artifactChanges": [{"artifactLocation": artifact, "replacements": replacements}]}]
        self._results.append(result)

    def log(self, failed: bool) -> str:
        driver = {"name": "therapist", "version": version("spelling-therapist"), "rules": list(self._rules.values())}
        run = {
            "tool": {"driver": driver},
            "invocations": [{"executionSuccessful": not failed}],
            "columnKind": "unicodeCodePoints",
            "results": self._results,
        }
        return json_line({"$schema": SCHEMA, "version": "2.1.0", "runs": [run]})


def _replacements(seen: Sighting) -> list[dict[str, Any]]:
    at = seen.passage.place_at
    return [
        {"deletedRegion": _region(at(start), at(end)), "insertedContent": {"text": text}}
        for start, end, text in seen.document.replacements(seen.passage, [seen.found])
    ]


def _region(start: Place, end: Place) -> dict[str, int]:
    return {"startLine": start.line, "startColumn": start.column, "endLine": end.line, "endColumn": end.column}


def _path(seen: Sighting) -> PurePath:
    """From the current folder if it lies there, for a service knows files by their place in the repository."""
    path = Path(os.path.abspath(seen.document.name))
    return path.relative_to(Path.cwd()) if path.is_relative_to(Path.cwd()) else path


def _level(seen: Sighting) -> str:
    return "error" if seen.found.confident else "warning"


def _message(seen: Sighting) -> str:
    found = seen.found
    guesses = ", ".join(candidate.text for candidate in found.candidates[:3])
    text = f"{found.text} -> {guesses}: {found.message}" if guesses else f"{found.text}: {found.message}"
    return text if seen.document.has_lines else f"{text} ({surroundings(seen)})"
