"""Reads users' text so that it can be written back byte for byte. Line ends and the normal form are left alone."""

import codecs
import io
import re
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from itertools import chain
from pathlib import Path
from typing import BinaryIO

from therapist.errors import FileError
from therapist.files.encodings import Encoding, decoded, detect

BLOCK = 1 << 16  # bytes read, and characters checked, at a time
LOOK_AHEAD = 1 << 22  # bytes of a pipe that decide its encoding
LARGEST_WHOLE = 1 << 28  # bytes of a file that is read at once
LINE_END = re.compile(r"\r\n|\r|\n")
# Where a block may end, best first. A final \r may be half of \r\n.
CUTS = [re.compile(f".*(?:{end})", re.DOTALL) for end in (r"\n|\r(?=[^\n])", r"[.!?。] ", r"[^\S\r]")]


@dataclass(frozen=True)
class Decoded:
    text: str
    encoding: str
    mark: bytes = b""

    def encode(self, text: str) -> bytes:
        """Other text in the same encoding, with the same byte-order mark."""
        return b"".join(encoded([text], Encoding(self.encoding, self.mark), "the text"))


def decode(data: bytes, name: str, encoding: str | None = None) -> Decoded:
    """The text of some bytes; `name` is for messages."""
    found = detect(lambda: [data], name, encoding)
    return Decoded("".join(decoded([data], found, name)), found.codec, found.mark)


def read_text(path: Path | str, encoding: str | None = None) -> Decoded:
    with opened(path) as stream:
        return decode(read_whole(stream, str(path)), str(path), encoding)


def read_blocks(path: Path | str, encoding: str | None = None) -> Iterator[str]:
    """A file of any size, in blocks of whole lines. Only a line longer than a block is cut, if possible at a space."""
    with opened(path) as stream:
        yield from stream_blocks(stream, str(path), encoding)[1]


def read_lines(path: Path | str, encoding: str | None = None) -> Iterator[str]:
    """The lines of a file of any size, each with its line end. A line longer than a block comes in parts."""
    for block in read_blocks(path, encoding):
        yield from io.StringIO(block, newline="")


def opened(path: Path | str) -> io.BufferedReader:
    with _reading(str(path)):
        return open_bytes(path)


def open_bytes(path: Path | str) -> io.BufferedReader:
    """As `open(path, "rb")`, for a file that the user may have open in another program."""
    if sys.platform == "win32":
        from therapist.files.windows import open_shared

        return open(path, "rb", opener=open_shared)
    return open(path, "rb")


def read_whole(stream: BinaryIO, name: str, largest: int = LARGEST_WHOLE) -> bytes:
    whole = io.BytesIO()
    for chunk in _chunks(stream, name):
        whole.write(chunk)
        if whole.tell() > largest:
            raise FileError(f"{name}: is larger than {largest >> 20} MB, the most for this kind of file; split it")
    return whole.getvalue()


def stream_blocks(stream: BinaryIO, name: str, encoding: str | None = None) -> tuple[Encoding, Iterator[str]]:
    """A stream's encoding and its blocks. A file is first read through, so that a bad one gives no text at all."""
    if stream.seekable():
        start = stream.tell()

        def from_start() -> Iterator[bytes]:
            stream.seek(start)
            yield from _chunks(stream, name)

        found, chunks = detect(from_start, name, encoding), from_start()
    else:
        with _reading(name):
            head = stream.read(LOOK_AHEAD)
        whole = len(head) < LOOK_AHEAD
        found = detect(lambda: [head], name, encoding, whole)
        chunks = chain(_chunks(io.BytesIO(head), name), () if whole else _chunks(stream, name))
    return found, in_blocks(decoded(chunks, found, name))


def in_blocks(texts: Iterable[str]) -> Iterator[str]:
    """The same text, cut anew into blocks."""
    rest = ""
    for text in texts:
        rest, start = rest + text, 0
        while len(rest) - start > BLOCK:
            cut = next(filter(None, (pattern.match(rest, start, start + BLOCK) for pattern in CUTS)), None)
            end = cut.end() if cut else start + BLOCK - 1
            yield rest[start:end]
            start = end
        rest = rest[start:]
    if rest:
        yield rest


def encoded(texts: Iterable[str], encoding: Encoding, name: str) -> Iterator[bytes]:
    encoder = codecs.getincrementalencoder(encoding.codec)()
    yield encoding.mark
    try:
        yield from map(encoder.encode, texts)
    except UnicodeEncodeError as error:
        letters = error.object[error.start : error.end]
        raise FileError(f"{name}: {encoding.codec.upper()} has no {letters!r}; save the file as UTF-8") from error
    yield encoder.encode("", final=True)


def _chunks(stream: BinaryIO, name: str) -> Iterator[bytes]:
    with _reading(name):
        while chunk := stream.read(BLOCK):
            yield chunk


@contextmanager
def _reading(name: str) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise FileError(f"{name}: cannot be read: {error.strerror or error}") from error
