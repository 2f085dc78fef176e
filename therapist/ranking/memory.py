"""The corrections that the user has chosen, kept in a local file so that they rise next time.

Only a choice is stored. A word is never taken in because it was typed, and no word becomes known this way.
"""

import json
import os
import warnings
from collections.abc import Iterable, Mapping
from typing import Any

from therapist.errors import FileError, TherapistWarning
from therapist.files.atomic import write_bytes
from therapist.folders import data_folder
from therapist.search.case import recase

FORMAT = 1
MOST_WORDS = 20_000  # the least recently corrected are dropped
MOST_CHOICES = 4  # for one word


class Memory:
    def __init__(self, on: bool) -> None:
        self._on = on
        self._path = data_folder() / "choices.json"
        self._stamp: tuple[int, int] | None = None
        self._choices: dict[str, list[str]] = {}  # by the word typed, in lower case; the latest choice first
        self._chosen: set[str] = set()

    def refresh(self) -> None:
        """Take in choices that another process has stored."""
        if not self._on:
            return
        try:
            status = os.stat(self._path)
            stamp = (status.st_mtime_ns, status.st_ino)
        except OSError:
            stamp = None
        if stamp != self._stamp:
            self._stamp = stamp
            try:
                self._take(self._read())
            except FileError as error:
                warnings.warn(str(error), TherapistWarning, stacklevel=2)

    def chosen_for(self, typed: str) -> Iterable[str]:
        return [recase(chosen, typed) for chosen in self._choices.get(typed.lower(), ())] if self._choices else ()

    def bonus(self, typed: str, text: str, tuning: Mapping[str, Any]) -> float:
        if text.lower() not in self._chosen:
            return 0.0
        choices = [chosen.lower() for chosen in self._choices.get(typed.lower(), ())]
        if text.lower() in choices:
            return float(tuning["chosen_pair"] / (1 + choices.index(text.lower())) ** 2)
        return float(tuning["chosen_word"])

    def remember(self, typed: str, chosen: str) -> None:
        if not self._on or not typed or not chosen or typed == chosen:
            return
        from filelock import FileLock

        if typed != typed.lower() and typed.lower() != chosen.lower():
            chosen = chosen.lower()  # the capitals were the sentence's, not the word's
        try:
            self._path.parent.mkdir(parents=True, exist_ok=True)
            with FileLock(self._path.with_suffix(".lock")):
                choices = self._read()
                earlier = [other for other in choices.pop(typed.lower(), []) if other != chosen]
                choices[typed.lower()] = [chosen, *earlier][:MOST_CHOICES]
                kept = dict(list(choices.items())[-MOST_WORDS:])
                write_bytes(self._path, json.dumps({"format": FORMAT, "choices": kept}).encode())
        except OSError as error:
            raise FileError(f"{self._path}: {error.strerror}") from error
        self._take(kept)

    def forget(self) -> None:
        try:
            self._path.unlink(missing_ok=True)
        except OSError as error:
            raise FileError(f"{self._path}: {error.strerror}") from error
        self._take({})

    def _take(self, choices: dict[str, list[str]]) -> None:
        self._choices, self._chosen = choices, {chosen.lower() for each in choices.values() for chosen in each}

    def _read(self) -> dict[str, list[str]]:
        try:
            stored = json.loads(self._path.read_bytes())
            if stored["format"] > FORMAT:
                raise FileError(
                    f"{self._path}: written by a newer Therapist; upgrade, or clear it with `therapist forget`"
                )
            return {typed: [str(chosen) for chosen in each] for typed, each in stored["choices"].items()}
        except (FileNotFoundError, NotADirectoryError):
            return {}
        except (OSError, ValueError, LookupError, TypeError, AttributeError, RecursionError) as error:
            raise FileError(
                f"{self._path}: the stored choices cannot be read; `therapist forget` clears them"
            ) from error
