"""Therapist proposes what a writer meant, and says why the slip happened. Start reading at corrector.py."""

from typing import TYPE_CHECKING, Any

from therapist.errors import DictionaryError, FileError, SettingsError, TableError, TherapistError, TherapistWarning
from therapist.results import Candidate, Edit, Finding, corrected
from therapist.settings import Settings

if TYPE_CHECKING:
    from therapist.corrector import Therapist

__all__ = [
    "Candidate",
    "DictionaryError",
    "Edit",
    "FileError",
    "Finding",
    "Settings",
    "SettingsError",
    "TableError",
    "Therapist",
    "TherapistError",
    "TherapistWarning",
    "corrected",
]


def __getattr__(name: str) -> Any:
    """The engine is imported on first use, so that `therapist --help` and a host's thin client start at once."""
    if name == "Therapist":
        from therapist.corrector import Therapist

        return Therapist
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
