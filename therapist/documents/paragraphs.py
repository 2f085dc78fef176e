"""Gathers a word processor's XML into paragraphs, each a list of the pieces that formatting cuts it into."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from therapist.documents.archive import Archive, Element
from therapist.documents.passages import MASK, Change

SPACES = str.maketrans("\r\n", "  ")  # a line end in XML is none on the page


@dataclass(eq=False)
class Piece:
    text: str
    element: Element = None  # None for what cannot be edited, such as a tab or a formula
    slot: str = "text"  # or "tail": the text after the element


@dataclass(eq=False)
class Paragraph:
    element: Element
    part: str
    pieces: list[Piece] = field(default_factory=list)
    copies: list["Paragraph"] = field(default_factory=list)  # the same text, kept for older programs

    @property
    def text(self) -> str:
        return "".join(piece.text for piece in self.pieces).translate(SPACES)


class Format:
    """What a word processor's elements mean. Elements are named without their namespaces, which vary by version."""

    paragraph_tags: tuple[str, ...] = ("p",)
    text_tags: tuple[str, ...] = ("t",)
    skipped_tags: tuple[str, ...] = ()
    signs: dict[str, str] = {}  # elements that stand for a character

    def parts(self, archive: Archive) -> list[str]:
        """The parts that hold prose, the body first."""
        raise NotImplementedError

    def paragraphs(self, root: Element, part: str) -> list[Paragraph]:
        found = list(self._walk(root, Paragraph(root, part)))  # each is filled only after it is yielded
        return [paragraph for paragraph in found if paragraph.text.strip(MASK)]

    def sign(self, element: Element) -> str:
        """The character that an element stands for, if its own text is not to be read."""
        return self.signs.get(tag(element), "")

    def piece(self, element: Element, slot: str) -> Piece | None:
        text = getattr(element, slot)
        return Piece(text, element, slot) if text else None

    def edit(self, paragraph: Paragraph, piece: Piece, change: Change) -> None:
        """Change a piece. Changes come last first, so that their offsets hold."""
        text = getattr(piece.element, piece.slot) or ""
        setattr(piece.element, piece.slot, text[: change.start] + change.text + text[change.end :])

    def _walk(self, element: Element, paragraph: Paragraph) -> Iterator[Paragraph]:
        """A note, a text box or a table has paragraphs of its own inside another."""
        name, sign = tag(element), self.sign(element)
        if name in self.skipped_tags:
            return
        if name in self.paragraph_tags:
            paragraph = Paragraph(element, paragraph.part)
            yield paragraph
        if sign:
            paragraph.pieces.append(Piece(sign))
            paragraph = Paragraph(element, paragraph.part)  # never yielded, so the text inside is dropped
        holds_text = name in self.text_tags
        if holds_text and (piece := self.piece(element, "text")):
            paragraph.pieces.append(piece)
        for child in element:
            yield from self._walk(child, paragraph)
            if holds_text and (piece := self.piece(child, "tail")):
                paragraph.pieces.append(piece)


def tag(element: Element) -> str:
    """An element's name without its namespace; a comment has none."""
    return element.tag.rpartition("}")[2] if isinstance(element.tag, str) else ""
