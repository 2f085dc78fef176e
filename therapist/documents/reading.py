"""Opens a file as the kind of document that it is."""

import io
import os
import sys
from collections.abc import Sequence
from contextlib import suppress
from typing import BinaryIO, cast

from therapist.contracts.formats import HEAD, FileFormat
from therapist.documents.kinds import format_named, format_of, formats_of
from therapist.documents.marked import LARGEST_MARKUP, MarkedDocument, decode_declared
from therapist.documents.source_code import SOURCE
from therapist.documents.text import Document, plain_document
from therapist.errors import FileError
from therapist.files.decoding import Decoded, read_whole

LARGEST_SOURCE = 1 << 22  # bytes; a larger file of code was made by a program, and its comments are not looked for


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
    formats = formats_of() if formats is None else formats
    form = format_of(name, stream.peek(HEAD), formats)
    if form.read:
        document: Document = form.read(stream, name)
        document.has_lines = False
        return document
    form = format_named(kind, formats) if kind else form
    if not form.mark:
        return plain_document(stream, name, encoding)
    if form is SOURCE and _size(stream) > LARGEST_SOURCE:
        document = plain_document(stream, name, encoding)
        document.freeze([(0, sys.maxsize)])
        return document
    with suppress(MemoryError):  # what was built is freed before the error is made
        return MarkedDocument(decode_declared(read_whole(stream, name, LARGEST_MARKUP), name, encoding), name, form)
    raise FileError(f"{name}: is left as it is, for memory ran out while it was read; split it")


def text_document(text: str, name: str, kind: str = "", formats: Sequence[FileFormat] | None = None) -> MarkedDocument:
    """A text that an editor holds. `kind` counts if it names a format, and the file's name names none."""
    formats = [each for each in (formats_of() if formats is None else formats) if not each.read]
    named = [each for each in formats if each.name == kind] + [each for each in formats if each.names(name)]
    try:
        return MarkedDocument(Decoded(text, "utf-8"), name, named[-1] if named else FileFormat("text"))
    except FileError:  # the editor may show a file in another format, as it does a notebook in Markdown
        if named and named[0].name == kind != named[-1].name:
            return MarkedDocument(Decoded(text, "utf-8"), name, named[0])
        raise


def _size(stream: BinaryIO) -> int:
    if not stream.seekable():
        return 0
    start, end = stream.tell(), stream.seek(0, os.SEEK_END)
    stream.seek(start)
    return end - start
