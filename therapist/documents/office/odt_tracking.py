"""Writes a change to an OpenDocument text as a deletion and an insertion that the writer can accept or reject.

The text has only marks. Who changed what is in a list at the start of the body, or of the header or footer.
"""

import heapq
import pickle
import re
from collections import defaultdict
from collections.abc import Iterator
from html import escape
from itertools import count
from typing import BinaryIO

from therapist.documents.office.archive import Archive
from therapist.documents.office.container import CHUNK, chunks, spool
from therapist.documents.office.elements import Element
from therapist.documents.office.paragraphs import AUTHOR, Splice, now
from therapist.documents.office.walking import XmlPiece
from therapist.documents.passages import Change

HOSTS = ("text", *(side + pages for side in ("header", "footer") for pages in ("", "-left", "-first")))
ID = re.compile(rb"""["']therapist(\d{1,9})["']""")
NAMESPACES = (
    ' xmlns:text="urn:oasis:names:tc:opendocument:xmlns:text:1.0"',
    ' xmlns:office="urn:oasis:names:tc:opendocument:xmlns:office:1.0"',
    ' xmlns:dc="http://purl.org/dc/elements/1.1/"',
)


class OdtTracker:
    def __init__(self, archive: Archive, parts: list[str]) -> None:
        self._archive = archive
        heads, last = [], 0
        for data in map(archive.read, parts):
            heads.append(data[:CHUNK])
            last = max(last, max((int(found[1]) for found in ID.finditer(data)), default=0))
        self._ids = count(last + 1)
        self._declared = "".join(each for each in NAMESPACES if any(each.encode() not in head for head in heads))
        self._info = f"<dc:creator>{AUTHOR}</dc:creator><dc:date>{now().removesuffix('Z')}</dc:date>"
        self._lists: dict[int, BinaryIO] = defaultdict(spool)  # what is new in each, by where its host starts

    def edit(self, data: bytes, piece: XmlPiece, element: Element, change: Change) -> Splice:
        host, new = element.ancestor(*HOSTS), ""
        assert host
        if old := piece.text[change.start : change.end]:
            new += self._mark("change", self._listed(host, "deletion", _deleted(data, element, old)))
        if change.text:
            name = self._listed(host, "insertion", "")
            new += self._mark("change-start", name) + escape(change.text, quote=False) + self._mark("change-end", name)
        return piece.splice(change, new.encode(), "utf-8")

    def completed(self, part: str, data: bytes, splices: Iterator[Splice]) -> Iterator[Splice]:
        """The lists come before the text, so its splices wait until all are made."""
        with spool() as waiting:
            made = 0
            for splice in splices:
                pickle.dump(tuple(splice), waiting)
                made += 1
            waiting.seek(0)
            again = (Splice(*pickle.load(waiting)) for _ in range(made))
            yield from heapq.merge(self._list_splices(part, data), again, key=lambda splice: splice.start)
        self._lists.clear()

    def _list_splices(self, part: str, data: bytes) -> Iterator[Splice]:
        start_tag, end_tag = f"<text:tracked-changes{self._declared}".encode(), b"</text:tracked-changes>"
        new_list = start_tag + b' text:track-changes="false">'
        places: dict[int, tuple[Splice, bytes]] = {}  # for each host, what goes before its new entries and after them
        for element, _ in self._archive.elements(part):
            if element.start in self._lists:
                at = element.start + len(element.start_tag(data))
                places.setdefault(element.start, (Splice(at, at, new_list), end_tag))
            elif element.parent.start in self._lists and element.tag in ("forms", "tracked-changes"):
                end = element.end(data)
                if element.tag == "forms":  # these must come first
                    places.setdefault(element.parent.start, (Splice(end, end, new_list), end_tag))
                elif element.start_tag(data).endswith(b"/>"):
                    places[element.parent.start] = Splice(end - 2, end, b">"), f"</{element.name}>".encode()
                else:
                    places[element.parent.start] = Splice(element.close, element.close, b""), b""
        for host, (before, after) in sorted(places.items()):
            yield before
            yield from (Splice(before.end, before.end, chunk) for chunk in chunks(self._lists[host]))
            yield Splice(before.end, before.end, after)

    def _listed(self, host: Element, kind: str, content: str) -> str:
        name = f"therapist{next(self._ids)}"
        change = f"<text:{kind}><office:change-info>{self._info}</office:change-info>{content}</text:{kind}>"
        region = f'<text:changed-region{self._declared} xml:id="{name}" text:id="{name}">{change}</text:changed-region>'
        self._lists[host.start].write(region.encode())
        return name

    def _mark(self, tag: str, name: str) -> str:
        return f'<text:{tag}{self._declared} text:change-id="{name}"/>'


def _deleted(data: bytes, element: Element, text: str) -> str:
    """Deleted letters with the styles that they get back if the change is rejected."""
    content = escape(text, quote=False).replace(" ", "<text:s/>")
    while element.tag not in ("p", "h"):
        if element.tag == "span":
            content = f"{element.start_tag(data).decode()}{content}</{element.name}>"
        element = element.parent
    return f"<text:p>{content}</text:p>"
