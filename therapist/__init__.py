"""Therapist proposes what a writer meant, and says why the slip happened. Start reading at corrector.py."""

from therapist.corrector import Therapist
from therapist.errors import DictionaryError, FileError, SettingsError, TableError, TherapistError, TherapistWarning
from therapist.results import Candidate, Edit, Finding, corrected
from therapist.settings import Settings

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
