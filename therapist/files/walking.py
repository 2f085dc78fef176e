"""Finds the files that may hold prose in the folders that a user names."""

import os
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from fnmatch import fnmatch

# Hidden files (version control among them), editors' backups and locks, and other people's code.
UNWANTED = re.compile(r"\..*|.*~|~\$.*|#.*#|CVS|_darcs|node_modules|__pycache__|site-packages", re.DOTALL)
# A correction would break these. They are checked only when named.
PROGRAMS = re.compile(
    r"(?:.*\.(?:py[ix]?|ipynb|[cm]?[jt]sx?|vue|s?css|[ch](?:pp)?|cc|cs|java|kt|go|rs|rb|php|pl|lua|swift|sql|sh|bat|ps1"
    r"|jsonl?|ya?ml|toml|ini|cfg|lock|xml|svg|map|dic|aff|pem|patch|diff)|Makefile|Dockerfile|requirements.*\.txt)",
    re.IGNORECASE | re.DOTALL,
)


def files_in(folder: str, exclude: Sequence[str], on_error: Callable[[OSError], None]) -> Iterator[str]:
    """Ordinary files, in order of name. Links are not followed, so nothing outside the folder is touched."""

    def wanted(parent: str, names: Iterable[str]) -> Iterator[str]:
        for name in sorted(names):
            path = os.path.join(parent, name)
            forms = (name, os.path.normpath(path), os.path.relpath(path, folder))
            excluded = any(fnmatch(form, os.path.normpath(pattern)) for pattern in exclude for form in forms)
            is_environment = os.path.exists(os.path.join(path, "pyvenv.cfg"))
            if not (excluded or is_environment or UNWANTED.fullmatch(name) or os.path.islink(path)):
                yield name

    for parent, folders, names in os.walk(folder, onerror=on_error):
        folders[:] = wanted(parent, folders)
        paths = (os.path.join(parent, name).removeprefix(os.curdir + os.sep) for name in wanted(parent, names))
        yield from filter(os.path.isfile, paths)


def is_program(path: str) -> bool:
    return PROGRAMS.fullmatch(os.path.basename(path)) is not None
