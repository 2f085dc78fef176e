"""Asks git which files it ignores. Only git knows all its rules: nested files, the user's own, and what is tracked."""

import os
import shutil
import subprocess
import tempfile
import warnings

from therapist.errors import TherapistWarning

# A repository's settings may name a program to watch its files, and that must not be run.
LIST = ("-c", "core.fsmonitor=false", "ls-files", "-z", "--others", "--ignored", "--exclude-standard", "--directory")
LOCATIONS = ("GIT_DIR", "GIT_WORK_TREE", "GIT_INDEX_FILE")  # set for a hook, and perhaps for another repository


def ignored_in(folder: str) -> set[str] | None:
    """The ignored files and folders under a folder of a repository, by their normal paths. None if it is in none."""
    listed = _git(folder, *LIST)
    return None if listed is None else _paths(folder, listed)


def ignored_without_repository(folder: str) -> set[str]:
    """What a folder's .gitignore files name, as in an unpacked archive. An empty repository elsewhere stands in."""
    if not shutil.which("git"):
        warnings.warn("git is not installed, so .gitignore is not heeded", TherapistWarning, stacklevel=2)
        return set()
    with tempfile.TemporaryDirectory() as empty:
        _git(empty, "init", "--quiet", "--bare", "--template=")
        return _paths(folder, _git(folder, f"--git-dir={empty}", "--work-tree=.", *LIST) or b"")


def _paths(folder: str, listed: bytes) -> set[str]:
    return {os.path.normpath(os.path.join(folder, os.fsdecode(path))) for path in listed.split(b"\0") if path}


def _git(folder: str, *arguments: str) -> bytes | None:
    environment = {name: value for name, value in os.environ.items() if name not in LOCATIONS}
    try:
        done = subprocess.run(
            ["git", "-C", folder, *arguments], env=environment, stdin=subprocess.DEVNULL, capture_output=True
        )
    except OSError:
        return None
    return None if done.returncode else done.stdout
