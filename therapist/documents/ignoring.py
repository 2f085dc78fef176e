"""The comments that silence findings: `therapist: ignore`, with its forms for the next line, a region and a file."""

import re
import sys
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
END = sys.maxsize

Names = frozenset[str]  # rules, kinds and words; none means every finding


class Ignores:
    """What the comments of one file silence. Its passages are read in order, before their findings are asked about."""

    def __init__(self) -> None:
        self.unknown: list[tuple[int, str]] = []  # the line and text of each comment whose form does not exist
        self._lines: dict[int, list[Names]] = defaultdict(list)
        self._regions: list[tuple[int, int, Names]] = []
        self._open: list[tuple[int, Names]] = []
        self._comments: dict[int, list[range]] = defaultdict(list)  # by line
        self._waiting: list[Names] = []  # for a next line that lies in a later passage

    def read(self, passage: Passage) -> None:
        self._next_line(passage, 0)
        for found in _directives(passage):
            start, line = passage.offset + found.start(), passage.place_at(found.start()).line
            names = frozenset(filter(None, (name.strip().lower() for name in (found["names"] or "").split(","))))
            self._comments[line].append(range(start, start + len(found[0])))
            match found["form"]:
                case "" | "-line":
                    self._lines[line].append(names)
                case "-next-line":
                    self._waiting.append(names)
                    end = LINE_END.search(passage.source, found.end())
                    self._next_line(passage, end.end() if end else len(passage.source))
                case "-start":
                    self._open.append((start, names))
                case "-end":
                    self._close(start, names)
                case "-file":
                    self._regions.append((0, END, names))
                case _:
                    self.unknown.append((line, found[0]))

    def silence(self, place: Place, found: Finding) -> bool:
        """Whether a finding, with offsets into the whole source, is not to be reported."""
        if any(found.start in comment for comment in self._comments.get(place.line, ())):
            return True
        holding = [*self._lines.get(place.line, ())]
        holding += [names for start, end, names in self._regions if start <= found.start < end]
        holding += [names for start, names in self._open if start <= found.start]
        own = {found.rule.lower(), found.kind, found.text.lower()}
        return any(not names or names & own for names in holding)

    def _next_line(self, passage: Passage, start: int) -> None:
        """Blank lines and markup are passed over, for some formats need them after a comment."""
        if self._waiting and (letter := LETTER.search(passage.marks or passage.source, start)):
            self._lines[passage.place_at(letter.start()).line] += self._waiting
            self._waiting = []

    def _close(self, end: int, names: Names) -> None:
        if regions := [region for region in self._open if not names or region[1] == names]:
            self._open.remove(regions[-1])
            self._regions.append((regions[-1][0], end, regions[-1][1]))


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
