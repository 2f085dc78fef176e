"""Word's .docx, corrected outright or as tracked changes."""

import re
from collections.abc import Iterator
from datetime import UTC, datetime
from html import escape
from itertools import count

from therapist.documents.office.archive import Archive
from therapist.documents.office.elements import Element
from therapist.documents.office.paragraphs import Piece, Splice
from therapist.documents.office.walking import XmlFormat, XmlParagraph, XmlPiece
from therapist.documents.passages import BREAK, MASK, Change

PROSE_PART = re.compile(r".*(?:wordprocessingml|ms-word).*\.(main|header|footer|footnotes|endnotes)\+xml")
HEADING_STYLE = re.compile(r"heading \d|title", re.IGNORECASE)  # Word stores these names in English in any language
OUTLINE_LEVELS = frozenset("012345678")  # 9 is body text
ID = re.compile(rb"""(?<=:id=["'])\d{1,9}(?=["'])""")
NAMESPACE = re.compile(rb"""xmlns=("[^"]*wordprocessingml[^"]*"|'[^']*wordprocessingml[^']*')""")
AUTHOR = "Therapist"


class Docx(XmlFormat):
    # Deleted text, tab stops, former properties, a ruby's reading, and DrawingML's text, which has no w:r.
    skipped_tags = ("del", "moveFrom", "tabs", "pPrChange", "rPrChange", "rt", "txBody")
    signs = {"tab": "\t", "ptab": "\t", "br": BREAK, "cr": BREAK, "noBreakHyphen": "-"}
    signs |= dict.fromkeys(["oMath", "sym", "object", "inline"], MASK)
    places = {"hdr": "header", "ftr": "footer", "footnote": "footnote", "endnote": "endnote", "txbxContent": "text box"}
    trims_spaces = True

    def __init__(self, archive: Archive) -> None:
        super().__init__(archive)
        self._is_body: dict[str, bool] = {}
        for entry, _ in archive.elements("[Content_Types].xml"):
            if entry.get("PartName") and (kind := PROSE_PART.fullmatch(entry.get("ContentType"))):
                self._is_body[entry.get("PartName").lstrip("/")] = kind[1] == "main"
        if not any(self._is_body.values()):  # the body's type may be given as the default for .xml
            self._is_body["word/document.xml"] = True
        self._headings = self._heading_styles()
        self._unproofed: Element | None = None  # a run

    def parts(self) -> list[str]:
        return sorted(self._is_body, key=lambda part: (not self._is_body[part], part))

    def is_body(self, part: str) -> bool:
        return self._is_body[part]

    def opened(self, element: Element, paragraph: XmlParagraph | None) -> None:
        if element.tag == "noProof" and element.get(":val") not in ("0", "false", "off"):
            self._unproofed = element.parent.parent
        elif element.tag == "pStyle" and paragraph:
            paragraph.is_heading = element.get(":val") in self._headings
        elif element.tag == "outlineLvl" and paragraph:
            paragraph.is_heading = element.get(":val") in OUTLINE_LEVELS

    def read(self, element: Element, piece: XmlPiece, paragraph: XmlParagraph | None) -> None:
        if element.parent.tag == "r":
            super().read(element, Piece(MASK) if element.parent is self._unproofed else piece, paragraph)

    def _heading_styles(self) -> set[str]:
        styles = self.archive.related(self.parts()[0], "styles").values()
        headings, bases = {}, {}
        for element, _ in (found for part in set(styles) for found in self.archive.elements(part)):
            if element.tag == "name" and HEADING_STYLE.fullmatch(element.get(":val")):
                headings[element.parent.get(":styleId")] = True
            elif element.tag == "outlineLvl" and element.parent.parent.tag == "style":
                headings[element.parent.parent.get(":styleId")] = element.get(":val") in OUTLINE_LEVELS
            elif element.tag == "basedOn":
                bases[element.parent.get(":styleId")] = element.get(":val")
        inherited = {style: headings.get(base, False) for style, base in bases.items()}
        return {style for style, is_heading in (inherited | headings).items() if is_heading}


class TrackedDocx(Docx):
    """Writes each change as a deletion and an insertion that the writer can accept or reject."""

    def __init__(self, archive: Archive) -> None:
        super().__init__(archive)
        ids = (int(found[0]) for part in self.parts() for found in ID.finditer(archive.read(part)))
        self._ids = count(max(ids, default=0) + 1)
        self._date = datetime.now(UTC).strftime("%Y-%m-%dT%H:%M:%SZ")
        self._properties: dict[Element, Element] = {}  # of each run in the group at hand

    def groups(self, part: str, data: bytes) -> Iterator[list[XmlParagraph]]:
        for group in super().groups(part, data):
            yield group
            self._properties.clear()

    def opened(self, element: Element, paragraph: XmlParagraph | None) -> None:
        super().opened(element, paragraph)
        if element.tag == "rPr" and paragraph:
            self._properties[element.parent] = element

    def may_bare_a_space(self, piece: XmlPiece, change: Change) -> bool:
        return True

    def edit(self, data: bytes, piece: XmlPiece, element: Element, change: Change) -> Splice:
        """End the run before the change, and begin it again after."""
        run, outer = element.parent, element.parent.parent
        start, end, _ = piece.splice(change, b"", "utf-8")
        new = _end_tags(element, run)
        if old := piece.text[change.start : change.end]:
            new += self._revision(data, run, "del", "delText", old)
        ended = [element, run]
        if change.text:
            if outer.tag in ("ins", "moveTo"):  # insertions cannot nest, so the other's is split
                new += _end_tags(outer)
                ended.append(outer)
            new += self._revision(data, run, "ins", "t", change.text)
        while ended and data.startswith(tag := _end_tags(ended[0]), end):  # what would be empty is not begun again
            end += len(tag)
            del ended[0]
        for again in reversed(ended):
            if again is element:
                new += f'<{element.name} xml:space="preserve">'.encode()
            else:
                new += self._begun(data, again)
        return Splice(start, end, new)

    def _begun(self, data: bytes, element: Element) -> bytes:
        """A copy of an element's start tag, and of a run's properties. No two revisions may have one id."""
        properties = self._properties.get(element)
        copy = element.start_tag(data) + (data[properties.start : properties.end(data)] if properties else b"")
        return ID.sub(lambda _: b"%d" % next(self._ids), copy)

    def _revision(self, data: bytes, run: Element, kind: str, tag: str, text: str) -> bytes:
        w, declaration = run.name.removesuffix(run.tag), ""
        if not w and (namespace := NAMESPACE.search(data)):  # attributes need a prefix even where elements have none
            w, declaration = "w:", f" xmlns:w={namespace[1].decode()}"
        start = f'<{w}{kind}{declaration} {w}id="{next(self._ids)}" {w}author="{AUTHOR}" {w}date="{self._date}">'
        rest = f'<{w}{tag} xml:space="preserve">{escape(text, quote=False)}</{w}{tag}></{run.name}></{w}{kind}>'
        return start.encode() + self._begun(data, run) + rest.encode()


def _end_tags(*elements: Element) -> bytes:
    return "".join(f"</{element.name}>" for element in elements).encode()
