"""Plain text, Markdown and HTML as documents, and what every kind of document does."""

import html
import re
from collections.abc import Iterable, Iterator
from typing import BinaryIO

from therapist.contracts.results import Finding
from therapist.documents.markup import marks
from therapist.documents.passages import Passage, changed, marked_passages, passages
from therapist.errors import FileError, SettingsError
from therapist.files.decoding import Decoded, decode, encoded, stream_blocks
from therapist.files.encodings import SAMPLE, BinaryFileError, Encoding

LARGEST_MARKUP = 1 << 26  # bytes; unlike plain text it is parsed whole
CHARSET = re.compile(rb"""<(?:meta[^<>]+charset|\?xml[^<>]+encoding)\s*=\s*["']?([\w-]+)""", re.IGNORECASE)

Corrections = Iterable[tuple[Passage, list[Finding]]]  # the first candidate of each finding is to be applied


class Document:
    has_lines = True  # if not, its source is its text with a paragraph on each line
    copy_only = False  # corrections go into a new file beside it, and the original is never replaced

    def __init__(self, name: str, parts: Iterator[Passage], encoding: Encoding, kind: str = "text") -> None:
        self.name = name
        self.passages = parts  # can be gone through once
        self.encoding = encoding
        self.kind = kind
        self.left_alone: list[Finding] = []  # corrections that `save` could not make

    def where(self, offset: int) -> str:
        """A place that a person can find, such as "slide 3, notes", for an offset into the whole source."""
        return ""

    def why_left_alone(self, found: Finding) -> str:
        """What kept `save` from making a correction, as the rest of a sentence about the word."""
        return "runs over a tab or the like"

    def corrected(self, passage: Passage, findings: Iterable[Finding]) -> str:
        """A passage's source with the first candidate of each finding in place."""
        changes = (change for found in findings for change in passage.changes(found))
        if self.kind == "html":
            changes = (change._replace(text=html.escape(change.text, quote=False)) for change in changes)
        return changed(passage.source, changes)

    def track_changes(self) -> None:
        """Have `save` write tracked changes."""
        raise FileError(f"{self.name}: is left as it is, for only a .docx file can take tracked changes")

    def save(self, corrections: Corrections, output: BinaryIO) -> None:
        """Write the whole file anew, given every one of its passages."""
        texts = (self.corrected(passage, findings) for passage, findings in corrections)
        for data in encoded(texts, self.encoding, self.name):
            output.write(data)


def plain_document(stream: BinaryIO, name: str, encoding: str | None) -> Document:
    found, blocks = stream_blocks(stream, name, encoding)
    return Document(name, passages(blocks), found)


def markup_document(data: bytes, name: str, encoding: str | None, kind: str) -> Document:
    source = _decode_page(data, name, encoding) if kind == "html" else decode(data, name, encoding)
    parts = marked_passages(source.text, marks(source.text, kind))
    return Document(name, parts, Encoding(source.encoding, source.mark), kind)


def _decode_page(data: bytes, name: str, encoding: str | None) -> Decoded:
    """What a page declares comes last, since editors save pages anew and leave the declaration."""
    try:
        return decode(data, name, encoding)
    except FileError as error:
        declared = CHARSET.search(data[:SAMPLE])
        if encoding or not declared or isinstance(error, BinaryFileError):
            raise
        try:
            return decode(data, name, declared[1].decode())
        except SettingsError:
            raise error from None
