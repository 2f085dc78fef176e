"""Word's .docx, corrected outright or as tracked changes."""

import re
from collections.abc import Iterable
from copy import deepcopy
from datetime import UTC, datetime
from itertools import count

from therapist.documents.archive import Archive, Element
from therapist.documents.paragraphs import Format, Paragraph, Piece, tag
from therapist.documents.passages import BREAK, MASK, Change

PROSE_PART = re.compile(r".*(?:wordprocessingml|ms-word).*\.(main|header|footer|footnotes|endnotes)\+xml")
SPACE = "{http://www.w3.org/XML/1998/namespace}space"
AUTHOR = "Therapist"


class Docx(Format):
    # Deleted text, properties (which hold tab stops), a ruby's reading, and DrawingML's text, which has no w:r.
    skipped_tags = ("del", "moveFrom", "pPr", "rt", "txBody")
    signs = {"tab": "\t", "ptab": "\t", "br": BREAK, "cr": BREAK, "noBreakHyphen": "-"}
    signs |= dict.fromkeys(["oMath", "sym", "object", "inline"], MASK)

    def parts(self, archive: Archive) -> list[str]:
        types = [(entry.get("ContentType", ""), entry.get("PartName")) for entry in archive.xml("[Content_Types].xml")]
        found = [(kind[1] != "main", name) for text, name in types if name and (kind := PROSE_PART.fullmatch(text))]
        if all(other for other, _ in found):  # the body's type may be given as the default for .xml
            found.append((False, "word/document.xml"))
        return [name.lstrip("/") for _, name in sorted(set(found))]

    def sign(self, element: Element) -> str:
        unproofed = element.find("{*}rPr/{*}noProof") if tag(element) == "r" else None
        if unproofed is not None and not {"0", "false", "off"} & set(unproofed.values()):
            return MASK if element.findtext("{*}t") else ""
        return super().sign(element)

    def paragraphs(self, root: Element, part: str) -> list[Paragraph]:
        """Word writes each text box twice, the second time for older programs. It is read once and corrected twice."""
        originals = []
        unmatched: dict[tuple[Element, str], list[Paragraph]] = {}
        for paragraph in super().paragraphs(root, part):
            branch = next(paragraph.element.iterancestors("{*}Choice", "{*}Fallback"), None)
            if branch is not None:
                alike = unmatched.setdefault((branch.getparent(), paragraph.text), [])
                if tag(branch) == "Fallback" and alike:
                    alike.pop(0).copies.append(paragraph)
                    continue
                if tag(branch) == "Choice":
                    alike.append(paragraph)
            originals.append(paragraph)
        return originals

    def edit(self, paragraph: Paragraph, piece: Piece, change: Change) -> None:
        super().edit(paragraph, piece, change)
        piece.element.set(SPACE, "preserve")


class TrackedDocx(Docx):
    """Writes each change as a deletion and an insertion that the writer can accept or reject."""

    def __init__(self, roots: Iterable[Element]) -> None:
        ids = (value for root in roots for value in root.xpath("//@*[local-name()='id']"))
        self._ids = count(max((int(value) for value in ids if re.fullmatch("[0-9]{1,9}", value)), default=0) + 1)
        self._date = datetime.now(UTC).strftime("%Y-%m-%dT%H:%M:%SZ")

    def edit(self, paragraph: Paragraph, piece: Piece, change: Change) -> None:
        element, run = piece.element, piece.element.getparent()
        text = element.text or ""
        rest = self._run(run, "t", text[change.end :])
        rest.extend(list(element.itersiblings()))
        if any(tag(child) != "rPr" for child in rest):
            run.addnext(rest)
        element.text = text[: change.start]
        element.set(SPACE, "preserve")
        last = run
        if old := text[change.start : change.end]:
            last = self._revision("del", self._run(run, "delText", old))
            run.addnext(last)
        if change.text:
            if tag(outer := run.getparent()) in ("ins", "moveTo"):  # insertions cannot nest, so the other's is split
                if following := list(last.itersiblings()):
                    second = outer.makeelement(outer.tag, {**outer.attrib, _named(run, "id"): str(next(self._ids))})
                    second.extend(following)
                    outer.addnext(second)
                last = outer
            last.addnext(self._revision("ins", self._run(run, "t", change.text)))

    def _run(self, like: Element, kind: str, text: str) -> Element:
        run = like.makeelement(like.tag, like.attrib)
        run.extend(map(deepcopy, like.findall("{*}rPr")))
        for revision in run.iter("{*}rPrChange"):
            revision.set(_named(like, "id"), str(next(self._ids)))
        if text:
            run.append(like.makeelement(_named(like, kind), {SPACE: "preserve"}))
            run[-1].text = text
        return run

    def _revision(self, kind: str, run: Element) -> Element:
        values = {"id": str(next(self._ids)), "author": AUTHOR, "date": self._date}
        revision = run.makeelement(_named(run, kind), {_named(run, name): value for name, value in values.items()})
        revision.append(run)
        return revision


def _named(neighbour: Element, name: str) -> str:
    """A name in another element's namespace."""
    return f"{neighbour.tag.removesuffix(tag(neighbour))}{name}"
