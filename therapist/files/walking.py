"""Finds the files in the folders that a user names."""

import os
import re
import sys
from collections.abc import Callable, Iterator, Sequence
from fnmatch import fnmatch
from pathlib import PurePath
from typing import NamedTuple

from therapist.files.git import ignored_in, ignored_without_repository

# Hidden files, editors' backups and locks, and other people's code.
UNWANTED = re.compile(r"\..*|.*~|~\$.*|#.*#|CVS|_darcs|node_modules|__pycache__|site-packages", re.DOTALL)
VERSION_CONTROL = (".git", ".hg", ".svn", ".bzr", ".jj")


class Found(NamedTuple):
    path: str
    included: bool  # a pattern asks for it
    ignored: bool  # by git


def walk(
    folder: str, include: Sequence[str], exclude: Sequence[str], on_error: Callable[[OSError], None]
) -> Iterator[Found]:
    """Ordinary files, in order of name. Links are not followed, so nothing outside the folder is touched."""
    # `*.md` does not open every hidden folder; `.github/*.md` opens that one.
    spelled_out = [part for pattern in include for part in PurePath(pattern).parts if UNWANTED.fullmatch(part)]

    def matches(path: str, patterns: Sequence[str]) -> bool:
        forms = (os.path.basename(path), path, os.path.relpath(path, folder)) if patterns else ()
        return any(fnmatch(form, pattern) for each in patterns for pattern in _spellings(each) for form in forms)

    def is_wanted(path: str) -> bool:
        name = os.path.basename(path)
        if name in VERSION_CONTROL or UNWANTED.fullmatch(name) and not any(fnmatch(name, p) for p in spelled_out):
            return False
        if sys.platform == "win32":
            from therapist.files.windows import is_hidden, is_junction

            if is_junction(path) or is_hidden(path) and not any(name in PurePath(each).parts for each in include):
                return False
        return not (matches(path, exclude) or os.path.islink(path) or os.path.exists(os.path.join(path, "pyvenv.cfg")))

    known = ignored_in(folder)
    ignored = known or set()
    # Of each folder: whether it is included, whether it is ignored, and whether git has been asked about it.
    states = {os.path.normpath(folder): (False, False, known is not None)}
    for parent, folders, names in os.walk(folder, onerror=on_error):
        in_included, in_ignored, asked = states.pop(os.path.normpath(parent))
        inner = ignored_in(parent) if parent != folder and ".git" in (*folders, *names) else None
        if inner is None and not asked and ".gitignore" in names:
            inner = ignored_without_repository(parent)
        ignored |= inner or set()
        paths = {name: os.path.normpath(os.path.join(parent, name)) for name in (*folders, *names)}
        folders[:] = sorted(name for name in folders if is_wanted(paths[name]))
        for name in (*folders, *sorted(names)):
            state = in_included or matches(paths[name], include), in_ignored or paths[name] in ignored
            if os.path.isdir(paths[name]):
                states[paths[name]] = (*state, asked or inner is not None)
            elif is_wanted(paths[name]) and os.path.isfile(paths[name]):
                yield Found(os.path.join(parent, name).removeprefix(os.curdir + os.sep), *state)


def _spellings(pattern: str) -> set[str]:
    """`**/` may also stand for no folder at all."""
    return {os.path.normpath(pattern), os.path.normpath(pattern.replace("**/", ""))}
