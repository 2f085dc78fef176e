"""A kind of file, as a plugin describes it."""

import os
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from fnmatch import fnmatchcase
from typing import Any, BinaryIO

HEAD = 512  # bytes that `recognises` is shown

Replacement = tuple[int, int, str]  # a start and an end in the source, and the new text
Spoken = tuple[int, int, str]  # a start and an end, and the tag of the language between them, such as "es-MX"
NO_LANGUAGE = "zxx"  # the standard's tag for what is in no language; here also for "do not check"


@dataclass(frozen=True)
class Marked:
    """What a text format makes of a source."""

    marks: str | None  # as long as the source: its prose, and a sign for each other character. None if all is prose.
    frozen: Sequence[tuple[int, int]] = ()  # stretches that are checked, and that no correction may change
    language: str = ""  # the code of the language that the file says it is in
    places: Sequence[tuple[int, str]] = ()  # in order, where each named part begins: (210, "cell 3")
    languages: Sequence[Spoken] = ()  # stretches that are marked with a language; where they nest, the inner holds


@dataclass(frozen=True)
class FileFormat:
    """A text format gives `mark`, and the engine reads and writes it. Any other gives `read`."""

    name: str
    files: tuple[str, ...] = ()  # patterns of file names in lower case, such as "*.rst"
    mark: Callable[[str, str], Marked] | None = None  # given a source and its file's name; ValueError if it is faulty
    escape: Callable[[str, str], str] | None = None  # how to write new letters, given them and the line before them
    settle: Callable[[str, Sequence[Replacement]], Iterable[Replacement]] | None = None  # keeps a layout in shape
    read: Callable[[BinaryIO, str], Any] | None = None  # makes a `Document` of a stream and its name
    recognises: Callable[[bytes, str], bool] | None = None  # by a file's first bytes and its name; outranks `files`
    prose: bool = True  # if not, such a file is skipped in a folder

    def names(self, path: str) -> bool:
        """Whether a file's name is one of this format's."""
        name = os.path.basename(path).lower()
        return any(fnmatchcase(name, pattern) for pattern in self.files)
