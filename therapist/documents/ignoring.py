"""The comments that silence findings: `therapist: ignore`, with its forms for the next line, a region and a file."""

import re
from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterator

from therapist.contracts.results import Finding
from therapist.documents.passages import MASK, MORE, Passage, Place
from therapist.files.decoding import LINE_END

DIRECTIVE = re.compile(
    r"""(?<![\w`"'-])therapist:[ \t]*+ignore(?P<form>(?:-\w++)*+)(?!\w)(?:[ ]?\[(?P<names>[^\[\]\r\n]{0,500})\])?"""
)
FORMS = ("", "-line", "-next-line", "-start", "-end", "-file")
LETTER = re.compile(r"[^\W\d_]")
LINK_AS_COMMENT = re.compile(r"\]: (?:#|<>) \( ?$")  # [//]: # (Markdown's own way to write a comment)
EVERY = ""  # stands for the names of a comment that has none

Names = frozenset[str]  # rules, kinds and words


class Ignores:
    """What the comments of one file silence. Its passages are read in order, before their findings are asked about."""

    def __init__(self) -> None:
        self.unknown: list[tuple[int, str]] = []  # the line and text of each comment whose form does not exist
        self._file: set[str] = set()
        self._lines: dict[int, set[str]] = defaultdict(set)
        self._depths: dict[str, list[tuple[int, int]]] = {}  # for a name: from each offset on, its open regions
        self._open: dict[int, Names] = {}  # by where they begin, in order
        self._starts: dict[Names, list[int]] = defaultdict(list)  # of the open ones
        self._comments: list[range] = []
        self._waiting: set[str] = set()  # for a next line that lies in a later passage

    def read(self, passage: Passage) -> None:
        self._next_line(passage, 0)
        for found in _directives(passage):
            start, line = passage.offset + found.start(), passage.place_at(found.start()).line
            names = frozenset(filter(None, (name.strip().lower() for name in (found["names"] or "").split(","))))
            names = names or frozenset([EVERY])
            self._comments.append(range(start, start + len(found[0])))
            match found["form"]:
                case "" | "-line":
                    self._lines[line] |= names
                case "-next-line":
                    self._waiting |= names
                    end = LINE_END.search(passage.source, found.end())
                    self._next_line(passage, end.end() if end else len(passage.source))
                case "-start":
                    self._open[start] = names
                    self._starts[names].append(start)
                    self._deepen(names, start, 1)
                case "-end":
                    self._close(start, names)
                case "-file":
                    self._file |= names
                case _:
                    self.unknown.append((line, found[0]))

    def silence(self, place: Place, found: Finding) -> bool:
        """Whether a finding, with offsets into the whole source, is not to be reported."""
        index = bisect_right(self._comments, found.start, key=lambda comment: comment.start)
        if index and found.start in self._comments[index - 1]:
            return True
        own, line = {EVERY, found.rule.lower(), found.kind, found.text.lower()}, self._lines.get(place.line, ())
        return any(name in self._file or name in line or self._depth(name, found.start) for name in own)

    def _next_line(self, passage: Passage, start: int) -> None:
        """Blank lines and markup are passed over, for some formats need them after a comment."""
        if self._waiting and (letter := LETTER.search(passage.marks or passage.source, start)):
            self._lines[passage.place_at(letter.start()).line] |= self._waiting
            self._waiting = set()

    def _depth(self, name: str, offset: int) -> int:
        depths = self._depths.get(name, [])
        index = bisect_right(depths, offset, key=lambda depth: depth[0])
        return depths[index - 1][1] if index else 0

    def _deepen(self, names: Names, offset: int, step: int) -> None:
        for name in names:
            self._depths.setdefault(name, []).append((offset, self._depth(name, offset) + step))

    def _close(self, end: int, names: Names) -> None:
        """Without names, it ends the last region that was begun."""
        if EVERY in names and self._open:
            names = self._open.popitem()[1]
        if self._starts[names]:
            self._open.pop(self._starts[names].pop(), None)
            self._deepen(names, end, -1)


def _directives(passage: Passage) -> Iterator[re.Match[str]]:
    """Where there is markup, one that stands in the prose or in an example of code is only spoken of."""
    source, marks = passage.source, passage.marks
    for found in DIRECTIVE.finditer(source) if "therapist:" in source else ():
        at = found.start()
        if marks is None or LINK_AS_COMMENT.search(source, max(at - 10, 0), at):
            yield found
            continue
        while at and marks[at] == MORE:
            at -= 1
        if marks[at] not in (MASK, "t"):
            yield found
