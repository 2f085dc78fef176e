"""A kind of file, as a plugin describes it."""

import os
from collections.abc import Callable
from dataclasses import dataclass
from fnmatch import fnmatchcase
from typing import Any, BinaryIO

HEAD = 512  # bytes that `recognises` is shown


@dataclass(frozen=True)
class FileFormat:
    """A text format gives `marks`, and the engine reads and writes it. Any other gives `read`."""

    name: str
    files: tuple[str, ...] = ()  # patterns of file names in lower case, such as "*.rst"
    marks: Callable[[str], str] | None = None  # a source's marks: its prose, and a sign for each other character
    escape: Callable[[str], str] | None = None  # how new letters are written in the source
    read: Callable[[BinaryIO, str], Any] | None = None  # makes a `Document` of a stream and its name
    recognises: Callable[[bytes, str], bool] | None = None  # by a file's first bytes and its name; outranks `files`

    def names(self, path: str) -> bool:
        """Whether a file's name is one of this format's."""
        name = os.path.basename(path).lower()
        return any(fnmatchcase(name, pattern) for pattern in self.files)
