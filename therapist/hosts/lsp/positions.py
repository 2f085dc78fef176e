"""The protocol's positions: a line, and a count of the units that the client has chosen."""

import re

from lsprotocol import types

# The protocol knows only these line ends; str.splitlines would also break at a form feed.
LINE_END = re.compile("\r\n|\r|\n")
UNITS = {"utf-8": ("utf-8", 1), "utf-16": ("utf-16-le", 2), "utf-32": ("utf-32-le", 4)}  # the codec, and its bytes


def units(text: str, encoding: str | None) -> int:
    codec, width = UNITS[encoding or "utf-16"]
    return len(text.encode(codec, "surrogatepass")) // width


def offset_of(position: types.Position, text: str, encoding: str | None) -> int:
    """A position past the end of its line, or of the text, means that end."""
    ends = list(LINE_END.finditer(text))
    if position.line > len(ends):
        return len(text)
    at = ends[position.line - 1].end() if position.line else 0
    end, left = ends[position.line].start() if position.line < len(ends) else len(text), position.character
    while at < end and left > 0:
        at, left = at + 1, left - units(text[at], encoding)
    return at
