"""Tests never touch the user's own files. They share the cache, since compiling a dictionary takes seconds."""

import pytest

from therapist import Therapist


@pytest.fixture(autouse=True, scope="session")
def no_user_files(tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("THERAPIST_HOME", str(tmp_path_factory.mktemp("home")))
        patch.setenv("LANGUAGE", "en")
        yield


@pytest.fixture
def home(tmp_path, monkeypatch):
    """An empty folder of user data and settings, for a test that writes there."""
    monkeypatch.setenv("THERAPIST_HOME", str(tmp_path / "home"))
    return tmp_path / "home"


@pytest.fixture(scope="session")
def therapist(no_user_files):
    """Both languages with default settings. Do not add words to it."""
    return Therapist()


@pytest.fixture(scope="session")
def without_rules(no_user_files):
    """For the methods that a rule would forestall."""
    return Therapist(off=["rules"])
