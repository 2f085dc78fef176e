"""The streams of an .hwp file, version 5: which can be read, how they are packed, and the records in them."""

import io
import struct
import zlib
from collections.abc import Iterable, Iterator
from typing import BinaryIO, NamedTuple

from therapist.documents.office.compound import CompoundFile
from therapist.documents.office.container import Container, NewParts
from therapist.errors import FileError

SIGNATURE = b"HWP Document File"
FILE_HEADER = "fileheader"
COMPRESSED = 1
OTHER_VERSION = "is in version {} of the .hwp format; open it in Hancom Hangul and save it as .hwpx"
DRM = "is protected by DRM; ask its owner for a copy without it"
# Flags of the file's header under which its text is encrypted.
LOCKS = {
    1 << 4 | 1 << 10: DRM,
    1 << 8: "is encrypted with a certificate; open it in Hancom Hangul and save a copy without it",
    1 << 1: "has a password; open it in Hancom Hangul and save a copy without the password",
    1 << 2: "is a distribution copy (배포용 문서), whose text is encrypted; ask its author for the original",
}
FIRST_TAG = 16
LONG = 0xFFF  # as a record's size: the true size follows
RAW_DEFLATE = -15


class Record(NamedTuple):
    tag: int
    level: int
    start: int
    body: int  # where it starts, after the record's own header
    end: int

    def packed(self, body: bytes) -> bytes:
        """This record with another body."""
        head = struct.pack("<I", self.tag | self.level << 10 | min(len(body), LONG) << 20)
        return head + (struct.pack("<I", len(body)) if len(body) >= LONG else b"") + body


class RecordStreams(Container):
    def __init__(self, file: CompoundFile) -> None:
        super().__init__(file.name)
        self.parts = file.streams.keys()
        self._file = file
        self._has_checksum: dict[str, bool] = {}
        header = next(file.pieces(FILE_HEADER), b"")
        if len(header) < 40 or not header.startswith(SIGNATURE):
            raise self.damaged("its FileHeader is not that of an .hwp file")
        version, self._flags = struct.unpack_from("<BI", header, 35)
        if version != 5:
            raise FileError(f"{self.name}: {OTHER_VERSION.format(version)}")
        for flags, advice in LOCKS.items():
            if self._flags & flags:
                raise FileError(f"{self.name}: {advice}")

    def read(self, part: str) -> bytes:
        if not self._flags & COMPRESSED:
            self.count(part, self._file.streams[part].size)
            return self._file.read(part)
        whole, unpacker, pieces = io.BytesIO(), zlib.decompressobj(RAW_DEFLATE), self._file.pieces(part)
        try:
            while not unpacker.eof and (piece := next(pieces, b"")):
                whole.write(unpacker.decompress(piece))  # a sector unpacks to 4 MB at most
                self.count(part, whole.tell())
        except zlib.error as error:
            raise self.damaged(f"{part} cannot be unpacked") from error
        if not unpacker.eof:
            raise self.damaged(f"{part} ends too soon")
        # Hangul follows the stream with a checksum and a size. They are not verified, for other writers get them wrong.
        self._has_checksum[part] = len(unpacker.unused_data + next(pieces, b"")) >= 8
        return whole.getvalue()

    def records(self, part: str, data: bytes) -> Iterator[Record]:
        start = 0
        while start < len(data):
            head, body = int.from_bytes(data[start : start + 4], "little"), start + 4
            if (size := head >> 20) == LONG:
                size, body = int.from_bytes(data[body : body + 4], "little"), body + 4
            if head & 0x3FF < FIRST_TAG or body + size > len(data):
                raise self.damaged(f"{part} has a broken record at byte {start}")
            yield Record(head & 0x3FF, head >> 10 & 0x3FF, start, body, body + size)
            start = body + size

    def save(self, parts: NewParts, output: BinaryIO) -> None:
        if self._flags & COMPRESSED:
            parts = ((part, _deflated(content, self._has_checksum[part])) for part, content in parts)
        self._file.save(parts, output)


def _deflated(content: Iterable[bytes], with_checksum: bool) -> Iterator[bytes]:
    packer, checksum, size = zlib.compressobj(wbits=RAW_DEFLATE), 0, 0
    for chunk in content:
        checksum, size = zlib.crc32(chunk, checksum), size + len(chunk)
        yield packer.compress(chunk)
    yield packer.flush() + (struct.pack("<2I", checksum, size) if with_checksum else b"")
