"""XML as a stream of events that know their place in its bytes. No tree is built, so a large part takes little room."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any
from xml.parsers import expat

from therapist.documents.office.container import CHUNK

OPEN, TEXT, CDATA_TEXT, CLOSE = range(4)
START_TAG = re.compile(rb"""<(?:[^>"']++|"[^"]*+"|'[^']*+')*+>""")
# Bounds on what the parser keeps, far above what any program writes.
DEEPEST = 256
LONGEST_TAG = 1 << 23  # bytes
MOST_NAMES = 50_000


class XmlError(Exception):
    pass


@dataclass(eq=False, slots=True)
class Element:
    name: str  # as written, with its prefix
    tag: str  # without it, since namespaces vary by version
    attributes: dict[str, str]
    parent: "Element"  # above the root is an element without a name, which is its own parent
    start: int
    close: int = 0  # where its end tag starts

    @property
    def prefix(self) -> str:
        return self.name.removesuffix(self.tag)

    def get(self, name: str) -> str:
        """An attribute, or "". A name such as ":val" stands for it with any prefix."""
        if name[0] != ":":
            return self.attributes.get(name, "")
        return next((value for key, value in self.attributes.items() if key.endswith(name)), "")

    def ancestor(self, *tags: str) -> "Element | None":
        element = self.parent
        while element.name and element.tag not in tags:
            element = element.parent
        return element if element.name else None

    def start_tag(self, data: bytes) -> bytes:
        return found[0] if (found := START_TAG.match(data, self.start)) else b""

    def end(self, data: bytes) -> int:
        tag = self.start_tag(data)
        return self.start + len(tag) if tag.endswith(b"/>") else data.index(b">", self.close) + 1


Event = tuple[int, Element, str, int]  # its kind, the element, a text, and the byte at which it starts


def events(data: bytes) -> Iterator[Event]:
    """The events of XML in UTF-8. An entity and a line end each come as a text of their own."""
    names: dict[str, Any] = {}
    parser = expat.ParserCreate("utf-8", intern=names)
    tags: dict[str, str] = {}
    top = Element.__new__(Element)
    top.name, top.tag, top.attributes, top.parent, top.start = "", "", {}, top, -1
    stack, text_kind = [top], TEXT
    ready: list[Event] = []

    def opened(name: str, attributes: dict[str, str]) -> None:
        tag = tags.get(name) or tags.setdefault(name, name.rpartition(":")[2])
        element = Element(name, tag, attributes, stack[-1], parser.CurrentByteIndex)
        stack.append(element)
        ready.append((OPEN, element, "", element.start))
        if len(stack) > DEEPEST:
            raise XmlError(f"its elements lie more than {DEEPEST} deep")

    def closed(name: str) -> None:
        element = stack.pop()
        element.close = parser.CurrentByteIndex
        ready.append((CLOSE, element, "", element.close))

    def switch(kind: int) -> None:
        nonlocal text_kind
        text_kind = kind

    def doctype(*_: object) -> None:
        raise XmlError("it has a DOCTYPE, and XML entities are not expanded")

    parser.StartElementHandler, parser.EndElementHandler, parser.StartDoctypeDeclHandler = opened, closed, doctype
    parser.CharacterDataHandler = lambda text: ready.append((text_kind, stack[-1], text, parser.CurrentByteIndex))
    parser.StartCdataSectionHandler = lambda: switch(CDATA_TEXT)
    parser.EndCdataSectionHandler = lambda: switch(TEXT)
    for at in range(0, len(data) + 1, CHUNK):
        try:
            parser.Parse(data[at : at + CHUNK], at + CHUNK > len(data))
        except expat.ExpatError as error:
            if expat.ErrorString(error.code) == expat.errors.XML_ERROR_NO_MEMORY:
                raise MemoryError from error
            raise XmlError(error) from error
        if at - parser.CurrentByteIndex > LONGEST_TAG or len(names) > MOST_NAMES:
            raise XmlError("its tags are too long or too various")
        yield from ready
        ready.clear()
