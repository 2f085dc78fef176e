"""Marks of language in reStructuredText: docutils's class `language-es`, and a field at the head of the file."""

import re
from collections.abc import Iterator
from itertools import accumulate

from therapist_plugins.formats.rst_layout import ADORNMENT, indent_of

from therapist.plugin import Spoken, language_tag

CLASS = re.compile(
    r"[ \t]*+(?:\.\. ++(?P<directive>class|rst-class|container) ?::|:class:)(?: ++\S++)*? ++language-(?P<tag>[\w-]++)"
)
FIELD = re.compile(r":(?i:lang|language|locale): ++(\S++)\s*+$")
ITEM = re.compile(r"\s*+(?:[-*+•|]|\(?(?:\d++|#)[.)])\s")


def languages(lines: list[str], marks: str) -> Iterator[Spoken]:
    """`marks` tell a directive from an example of one: only the first has a break at its start."""
    if not any("lang" in line.lower() or ":locale:" in line for line in lines):
        return
    starts, outline = list(accumulate(map(len, lines), initial=0)), Outline(lines)
    for number, line in enumerate(lines):
        if field := FIELD.match(line):
            yield 0, starts[-1], language_tag(field[1])
        elif (found := CLASS.match(line)) and marks[starts[number]] == "\u2028":
            first = number if found["directive"] else outline.parents[number]
            end = outline.ends[first]
            if found["directive"] and end < len(lines) and not any(lines[row].strip() for row in range(first + 1, end)):
                end = outline.end_of_element(end)  # without content, it is about what follows
            yield starts[first], starts[end], language_tag(found["tag"])


class Outline:
    """For each line, the line that it is indented under, and the end of what is indented under it."""

    def __init__(self, lines: list[str]) -> None:
        self._lines = lines
        self.parents, self.ends = list(range(len(lines))), [len(lines)] * len(lines)
        self._sections: dict[int, int] = {}  # where each ends, by its first line
        above: list[tuple[int, int]] = []
        for number, line in enumerate(lines):
            if line.strip():
                while above and above[-1][1] >= indent_of(line):
                    self.ends[above.pop()[0]] = number
                self.parents[number] = above[-1][0] if above else number
                above.append((number, indent_of(line)))
        self._find_sections()

    def end_of_element(self, first: int) -> int:
        """Of the section, list, table or paragraph that begins at a line."""
        lines, end = self._lines, self.ends[first]
        if first in self._sections:
            return self._sections[first]
        while end < len(lines) and indent_of(lines[end]) == indent_of(lines[first]) and not CLASS.match(lines[end]):
            if not lines[end - 1].strip() and not (ITEM.match(lines[first]) and ITEM.match(lines[end])):
                break
            end = self.ends[end]
        return end

    def _find_sections(self) -> None:
        """A style of adornment ranks by when it is first used."""
        lines = self._lines
        ranks: dict[tuple[str, bool], int] = {}
        unended: list[tuple[int, int]] = []
        for title, under in enumerate(lines[1:]):
            if ADORNMENT.fullmatch(under) and lines[title].strip() and not ADORNMENT.fullmatch(lines[title]):
                overlined = title > 0 and lines[title - 1].rstrip() == under.rstrip()
                if indent_of(under) or not overlined and title > 0 and lines[title - 1].strip():
                    continue
                rank = ranks.setdefault((under[0], overlined), len(ranks))
                while unended and unended[-1][1] >= rank:
                    self._sections[unended.pop()[0]] = title - overlined
                unended.append((title - overlined, rank))
        self._sections |= {first: len(lines) for first, _ in unended}
