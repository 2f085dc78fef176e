"""A baseline lists the findings that a project lives with, so that only new ones are reported."""

import json
import os
import unicodedata
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from pathlib import Path, PurePath
from typing import NamedTuple

from therapist import FileError
from therapist.api.files import read_text, write_bytes
from therapist.cli.excerpts import Sighting
from therapist.cli.report import json_line

FORMAT = 1
WORDS = 3  # on each side of a finding
FEWEST_WORDS = 2  # by which one side alone is recognised


class Entry(NamedTuple):
    """It has no line number, so it still holds when its line moves."""

    path: str  # from the baseline's folder
    before: str
    text: str
    after: str

    def sides(self) -> list["Entry"]:
        """With the words of only one side, which stay when the other side is corrected or wrapped anew."""
        sides = (self._replace(before=""), self._replace(after=""))
        return [side for side in sides if len(f"{side.before}{side.after}".split()) >= FEWEST_WORDS]


class Baseline:
    def __init__(self, path: Path, entries: Iterable[Entry] = ()) -> None:
        self.path = path
        self.entries = Counter(entries)
        self._by_side: dict[Entry, list[Entry]] = defaultdict(list)
        for entry in self.entries:
            for side in entry.sides():
                self._by_side[side].append(entry)
        self._folder = os.path.realpath(path.parent)

    @classmethod
    def read(cls, path: Path) -> "Baseline":
        try:
            stored = json.loads(read_text(path).text)
        except (ValueError, RecursionError) as error:
            raise FileError(f"{path}: is no baseline, and is left as it is: {error}") from error
        if not isinstance(stored, dict) or type(stored.get("format")) is not int:
            raise FileError(f"{path}: is no baseline, and is left as it is: it has no format number")
        if stored["format"] > FORMAT:
            raise FileError(
                f"{path}: has format {stored['format']}, but this Therapist reads format {FORMAT}; upgrade it"
            )
        if not isinstance(stored.get("findings"), list):
            raise FileError(f"{path}: is no baseline, and is left as it is: it has no list of findings")
        for number, row in enumerate(stored["findings"], 1):
            if not isinstance(row, dict) or not all(isinstance(row.get(name), str) for name in Entry._fields):
                raise FileError(f"{path}: finding {number} must have the strings {', '.join(Entry._fields)}")
        return cls(path, (Entry(*(row[name] for name in Entry._fields)) for row in stored["findings"]))

    def add(self, seen: Sighting) -> None:
        self.entries[self._entry(seen)] += 1

    def unlisted(self, sightings: Sequence[Sighting]) -> list[Sighting]:
        """Each entry excuses one finding, so a copy of a listed mistake is new. Exact matches are excused first."""
        left = [(seen, entry) for seen in sightings if not self._take(entry := self._entry(seen))]
        return [seen for seen, entry in left if not any(map(self._take, self._similar(entry)))]

    def keep_from(self, old: "Baseline", checked: Iterable[str]) -> None:
        """The entries of files that still exist, and that were not looked at this time."""
        names = set(map(self._name, checked))
        for entry in old.entries.elements():
            self.entries[entry] += entry.path not in names and (self.path.parent / entry.path).exists()

    def write(self) -> None:
        """Sorted, with a finding on each line, for the sake of diffs and merges."""
        rows = ",".join(f"\n  {json_line(dict(entry._asdict()))}" for entry in sorted(self.entries.elements()))
        write_bytes(self.path, f'{{"format": {FORMAT}, "findings": [{rows}\n]}}\n'.encode())

    def _take(self, entry: Entry) -> bool:
        if listed := self.entries[entry] > 0:
            self.entries[entry] -= 1
        return listed

    def _similar(self, entry: Entry) -> Iterable[Entry]:
        return (listed for side in entry.sides() for listed in self._by_side.get(side, ()))

    def _entry(self, seen: Sighting) -> Entry:
        near = seen.prose().narrowed(WORDS)
        words = (" ".join(unicodedata.normalize("NFC", part).split()) for part in (near.before, near.text, near.after))
        return Entry(self._name(seen.document.name), *words)

    def _name(self, name: str) -> str:
        try:
            relative = name if name.startswith("<") else os.path.relpath(os.path.realpath(name), self._folder)
        except ValueError:  # on another drive
            relative = os.path.realpath(name)
        return PurePath(relative).as_posix()
