"""Opens a file as the kind of document that it is."""

import io
from collections.abc import Sequence
from functools import cache
from typing import BinaryIO, cast

from therapist.assembly.registry import Registry
from therapist.contracts.formats import HEAD, FileFormat
from therapist.contracts.settings import Settings
from therapist.documents.markup import kind_of
from therapist.documents.text import LARGEST_MARKUP, Document, markup_document, plain_document
from therapist.files.decoding import read_whole


def read_document(
    stream: BinaryIO | bytes,
    name: str,
    encoding: str | None = None,
    kind: str | None = None,
    formats: Sequence[FileFormat] | None = None,
) -> Document:
    """`kind` names a text format, by default the one that the file's name says. A stream must stay open.

    `formats` are by default those of the installed plugins.
    """
    stream = io.BytesIO(stream) if isinstance(stream, bytes | bytearray) else stream
    if not isinstance(stream, io.BufferedReader):
        stream = io.BufferedReader(cast(io.RawIOBase, stream))
    formats = list(reversed(installed_formats() if formats is None else formats))
    head = stream.peek(HEAD)[:HEAD]
    found = [each for each in formats if each.recognises and each.recognises(head, name)]
    found += [each for each in formats if each.names(name)]
    if found and found[0].read:
        document: Document = found[0].read(stream, name)
        document.has_lines = False
        return document
    kind = kind or kind_of(name)
    if kind == "text":
        return plain_document(stream, name, encoding)
    return markup_document(read_whole(stream, name, LARGEST_MARKUP), name, encoding, kind)


@cache
def installed_formats() -> tuple[FileFormat, ...]:
    return tuple(Registry(Settings()).collect("therapist_formats"))
