"""Writes a change to a .docx file as a deletion and an insertion that the writer can accept or reject."""

import re
from collections.abc import Iterable
from html import escape
from itertools import count

from therapist.documents.office.elements import Element
from therapist.documents.office.paragraphs import AUTHOR, Splice, now
from therapist.documents.office.walking import XmlPiece
from therapist.documents.passages import Change

INSERTIONS = ("ins", "moveTo")
ID = re.compile(rb"""(?<=:id=["'])\d{1,9}(?=["'])""")
NAMESPACE = re.compile(rb"""xmlns=("[^"]*wordprocessingml[^"]*"|'[^']*wordprocessingml[^']*')""")
FORMER_PROPERTIES = re.compile(rb"<((?:\w+:)?rPrChange)\b(?:[^>]*/>|.*</\1\s*>)", re.DOTALL)


class DocxTracker:
    def __init__(self, parts: Iterable[bytes]) -> None:
        self._ids = count(max((int(found[0]) for part in parts for found in ID.finditer(part)), default=0) + 1)
        self._date = now()

    def edit(self, data: bytes, piece: XmlPiece, element: Element, change: Change, properties: bytes) -> Splice:
        """End the run, which has these properties, before the change, and begin it again after."""
        run, outer = element.parent, element.parent.parent
        start, end, _ = piece.splice(change, b"", "utf-8")
        new, begun = _end_tags(element, run), run.start_tag(data) + properties
        if old := piece.text[change.start : change.end]:
            new += self._revision(data, run, begun, "del", "delText", old)
        ended = [element, run]
        if change.text:
            if outer.tag in INSERTIONS:  # insertions cannot nest, so the other's is split
                new += _end_tags(outer)
                ended.append(outer)
            # A tracked change of format is another's, and was not made to the new letters.
            new += self._revision(data, run, FORMER_PROPERTIES.sub(b"", begun), "ins", "t", change.text)
        while ended and data.startswith(tag := _end_tags(ended[0]), end):  # what would be empty is not begun again
            end += len(tag)
            del ended[0]
        for again in reversed(ended):
            if again is element:
                new += f'<{element.name} xml:space="preserve">'.encode()
            else:
                new += self._renumbered(begun if again is run else again.start_tag(data))
        return Splice(start, end, new)

    def _renumbered(self, copy: bytes) -> bytes:
        """No two revisions may have one id."""
        return ID.sub(lambda _: b"%d" % next(self._ids), copy)

    def _revision(self, data: bytes, run: Element, begun: bytes, kind: str, tag: str, text: str) -> bytes:
        w, declaration = run.prefix, ""
        if not w and (namespace := NAMESPACE.search(data)):  # attributes need a prefix even where elements have none
            w, declaration = "w:", f" xmlns:w={namespace[1].decode()}"
        start = f'<{w}{kind}{declaration} {w}id="{next(self._ids)}" {w}author="{AUTHOR}" {w}date="{self._date}">'
        rest = f'<{w}{tag} xml:space="preserve">{escape(text, quote=False)}</{w}{tag}></{run.name}></{w}{kind}>'
        return start.encode() + self._renumbered(begun) + rest.encode()


def _end_tags(*elements: Element) -> bytes:
    return "".join(f"</{element.name}>" for element in elements).encode()
