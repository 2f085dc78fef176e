"""Plain lists of words, one a line, as dictionaries and personal dictionaries are written."""

import io
import os
import re
import unicodedata
from pathlib import Path

from therapist.errors import DictionaryError
from therapist.files.decoding import Decoded, read_text

FORMAT = 1
HEADER = f"# format: {FORMAT}"
LARGEST_FILE = 64 << 20  # bytes
LONGEST_ENTRY = 200  # characters
COMMENT = re.compile(r"(?:^|\s)#|\t")  # C# is a word; a tab starts a column of counts or notes


def read_list(path: Path) -> Decoded:
    check_size(path)
    decoded = read_text(path)
    mark = re.match(r"\s*#\s*format:\s*(\d{1,9})", decoded.text, re.IGNORECASE)
    if mark and int(mark[1]) > FORMAT:
        raise DictionaryError(f"{path}: has format {mark[1]}, but this Therapist reads format {FORMAT}; upgrade it")
    return decoded


def check_size(path: Path) -> None:
    if os.path.isfile(path) and os.path.getsize(path) > LARGEST_FILE:
        raise DictionaryError(f"{path}: is larger than {LARGEST_FILE >> 20} MB, the most for a dictionary")


def lines_of(text: str) -> list[str]:
    return list(io.StringIO(text, newline=""))


def entry_of(line: str) -> str:
    """The word on a line; nothing for an empty line or a comment."""
    word = COMMENT.split(line.replace("\ufeff", "").strip(" \t\u200b"), 1)[0]
    return unicodedata.normalize("NFC", " ".join(word.split()))


def entries_of(text: str) -> list[str]:
    return list(filter(None, map(entry_of, lines_of(text))))
