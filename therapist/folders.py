"""Where Therapist keeps things. THERAPIST_HOME moves the user's data and settings, THERAPIST_CACHE the cache."""

import os
from pathlib import Path

from platformdirs import user_cache_dir, user_config_dir, user_data_dir

WORDS_NAME = "therapist-words.txt"  # a project's personal dictionary


def data_folder() -> Path:
    return Path(os.environ.get("THERAPIST_HOME") or user_data_dir("therapist", appauthor=False))


def config_folder() -> Path:
    return Path(os.environ.get("THERAPIST_HOME") or user_config_dir("therapist", appauthor=False))


def cache_folder() -> Path:
    return Path(os.environ.get("THERAPIST_CACHE") or user_cache_dir("therapist", appauthor=False))
