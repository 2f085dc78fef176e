"""Python counts code points; browsers and LanguageTool's clients count UTF-16 units."""

import re
from bisect import bisect_left

ASTRAL = re.compile("[\U00010000-\U0010ffff]")


class Utf16:
    """Converts the offsets of one text."""

    def __init__(self, text: str) -> None:
        self._points = [match.start() for match in ASTRAL.finditer(text)]
        self._units = [at + count for count, at in enumerate(self._points)]

    def units(self, offset: int) -> int:
        return offset + bisect_left(self._points, offset)

    def points(self, offset: int) -> int:
        return offset - bisect_left(self._units, offset)
