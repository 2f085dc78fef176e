"""Therapist proposes what a writer meant, and says why the slip happened. Start reading at corrector.py."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from therapist.contracts.results import Candidate, Edit, Finding, Reason, Verdict, corrected
from therapist.contracts.settings import Settings
from therapist.errors import DictionaryError, FileError, SettingsError, TableError, TherapistError, TherapistWarning
from therapist.released import paths as _old_paths

if TYPE_CHECKING:
    from therapist.corrector import Therapist

__all__ = [
    "Candidate",
    "DictionaryError",
    "Edit",
    "FileError",
    "Finding",
    "Reason",
    "Settings",
    "SettingsError",
    "TableError",
    "Therapist",
    "TherapistError",
    "TherapistWarning",
    "Verdict",
    "corrected",
]

_old_paths.install()


def __getattr__(name: str) -> Any:
    """The engine is imported on first use, so that `therapist --help` and a host's thin client start at once."""
    if name == "Therapist":
        from therapist.corrector import Therapist

        return Therapist
    if name in _old_paths.MOVED:
        return import_module(f"{__name__}.{name}")
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
