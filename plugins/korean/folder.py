"""Where the built-in Korean pack lies, for the models that a copy of it may lack."""

from importlib.resources import files
from pathlib import Path

from therapist import TableError
from therapist.plugin import Language

FOLDER = Path(str(files("therapist_tables") / "ko"))


def model_file(language: Language, name: str) -> Path:
    """The user's or the pack's own, or else the built-in one: a pack may be older than the model."""
    try:
        return language.file(name)
    except TableError:
        return FOLDER / "generated" / name
