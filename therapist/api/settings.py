"""Settings files, and where they lie."""

from therapist.configuration import TYPES, load_settings, project_file, with_file
from therapist.contracts.settings import chosen_locale, updated
from therapist.folders import WORDS_NAME, cache_folder, config_folder

__all__ = [
    "TYPES",
    "WORDS_NAME",
    "cache_folder",
    "chosen_locale",
    "config_folder",
    "load_settings",
    "project_file",
    "updated",
    "with_file",
]
