"""What the elements of HTML say of their content: its language, and whether it is to be checked."""

import re
from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from therapist.contracts.formats import NO_LANGUAGE, Spoken
from therapist.documents.hypertext import IN_HTML, INLINE
from therapist.documents.passages import BREAK, CLOSING, OPENING
from therapist.documents.tags import UNDECIDED

ANY_MARK = re.compile("lang|spellcheck|translate", re.IGNORECASE)
# JSX puts a value in braces.
ATTRIBUTE = re.compile(r"""([^\s=/>"'{}]++)(?:\s*+=\s*+(?:\{\s*+)?(?:"([^"]*+)"|'([^']*+)'|([^\s>{}]*+)))?""")
VOID = re.compile("area|base|br|col|embed|hr|img|input|link|meta|param|source|track|wbr")
BLOCKS = """address article aside blockquote center dd details dialog div dl dt fieldset figcaption figure footer form
    h1 h2 h3 h4 h5 h6 header hgroup hr li main menu nav ol p pre section summary table ul"""
# An element whose end tag may be left out, the start tags that then end it, and the elements that shield it from them.
UNCLOSED = (
    ("p", BLOCKS, "button table object"),
    ("li", "li", "ul ol menu table"),
    ("dt dd", "dt dd", "dl table"),
    ("td th", "td th tr tbody tfoot", "table"),
    ("tr", "tr tbody tfoot", "table"),
    ("caption", "colgroup tr thead tbody tfoot", "table"),
    ("thead tbody", "tbody tfoot", "table"),
    ("option", "option optgroup", "select datalist"),
    ("optgroup", "optgroup", "select"),
    ("head", "body", ""),
)
ENDED_BY = {
    name: [(ended.split(), shields.split()) for ended, starts, shields in UNCLOSED if name in starts.split()]
    for name in " ".join(starts for _, starts, _ in UNCLOSED).split()
}


class Element(NamedTuple):
    """Each of these is inherited, and can be overridden, apart from the others."""

    name: str = ""
    language: str = ""
    checked: bool = True
    translated: bool = True

    @property
    def tag(self) -> str:
        return self.language if self.checked and self.translated else NO_LANGUAGE

    def child(self, name: str, attributes: dict[str, str]) -> "Element":
        language = attributes.get("xml:lang", attributes.get("lang"))
        return Element(
            name,
            self.language if language is None else language or UNDECIDED,
            {"false": False, "true": True, "": True}.get(attributes.get("spellcheck", "inherit"), self.checked),
            {"no": False, "yes": True, "": True}.get(attributes.get("translate", "inherit"), self.translated),
        )


class OpenElements:
    def __init__(self) -> None:
        self.stack = [Element()]
        self._depths: dict[str, list[int]] = defaultdict(list)  # by name, so that no tag walks the stack

    def start(self, name: str, attributes: dict[str, str], is_empty: bool) -> None:
        for ended, shields in ENDED_BY.get(name, ()):
            if (depth := self._depth(ended)) > self._depth(shields):
                self._close(depth)
        if not is_empty and not VOID.fullmatch(name):
            self._depths[name].append(len(self.stack))
            self.stack.append(self.stack[-1].child(name, attributes))

    def end(self, name: str) -> None:
        """What follows </html> is still the page's, and a stray </b> ends no block."""
        depth = self._depth([name])
        is_stray = INLINE.fullmatch(name) and depth < self._depth([*BLOCKS.split(), "td", "th"])
        if depth and name not in ("html", "body") and not is_stray:
            self._close(depth)

    def _depth(self, names: list[str]) -> int:
        return max((self._depths[name][-1] for name in names if self._depths.get(name)), default=0)

    def _close(self, depth: int) -> None:
        while len(self.stack) > depth:
            self._depths[self.stack.pop().name].pop()


def html_languages(source: str, marks: str, start: int = 0) -> Iterator[Spoken]:
    """The stretches that elements mark, from an offset on. `marks` tell a tag from an example of one."""
    if not ANY_MARK.search(source):
        return
    elements, tag, since = OpenElements(), "", 0
    for found in _tags(source, marks, start):
        name = found["name"].lower()
        if found[0][1] == "/":
            elements.end(name)
        else:
            attributes = attributes_in(source[found.end("name") : found.end() - 1])
            if not found["name"].islower() and not found["name"].isupper():
                attributes.pop("lang", "")  # a component's own, as in <Tabs lang="ts">
            elements.start(name, attributes, found[0].endswith("/>"))
            if name == "meta" and attributes.get("http-equiv") == "content-language" and not tag:
                yield 0, len(source), attributes.get("content", "")
        if elements.stack[-1].tag != tag:
            yield since, found.start(), tag
            tag, since = elements.stack[-1].tag, found.start()
    yield since, len(source), tag


def attributes_in(text: str) -> dict[str, str]:
    """In lower case. Of two with one name, the first counts."""
    found = ATTRIBUTE.findall(text.lower()) if ANY_MARK.search(text) else []
    return {name: "".join(value).strip() for name, *value in reversed(found)}


def _tags(source: str, marks: str, done: int) -> Iterator[re.Match[str]]:
    while (at := source.find("<", done)) >= 0:
        found = IN_HTML.match(source, at) if marks[at] in (BREAK, OPENING, CLOSING) else None
        done = found.end() if found else at + 1
        if found and found.lastgroup == "tag":
            yield found
