"""A ZIP archive of XML parts, read within limits and copied part for part."""

import codecs
import copy
import io
import posixpath
import re
import shutil
import warnings
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from typing import BinaryIO
from urllib.parse import unquote

from therapist.documents.office.container import MOST_PARTS, Container, NewParts, chunks, spool
from therapist.documents.office.elements import CLOSE, Element, Event, XmlError, events
from therapist.errors import FileError

LARGEST_UNPACKED = 1 << 30  # bytes, pictures included
ENCRYPTED = "is encrypted; open it in its own program and save a copy without the password"
DECLARED = re.compile(rb"""<\?xml[^<>]{1,60}encoding\s*=\s*["']([\w.-]{1,40})""")
UTF_16 = {b"\xff\xfe": "utf-16-le", b"<\0": "utf-16-le", b"\xfe\xff": "utf-16-be", b"\0<": "utf-16-be"}


class Archive(Container):
    def __init__(self, file: BinaryIO | bytes, name: str) -> None:
        super().__init__(name)
        file = io.BytesIO(file) if isinstance(file, bytes) else file
        # zipfile makes an object of every entry before they can be counted. Inner archives add their own entries.
        if sum(chunk.count(b"PK\1\2") for chunk in chunks(file)) > 5 * MOST_PARTS:
            raise self.too_large("has", f"{MOST_PARTS} parts")
        with self._reading():
            self._zip = zipfile.ZipFile(file)
        members = self._zip.infolist()
        self.parts = {member.filename: member for member in members}
        self._by_lower_case = {part.lower(): part for part in self.parts}
        self._codecs: dict[str, str] = {}
        if len(members) > MOST_PARTS or sum(member.file_size for member in members) > LARGEST_UNPACKED:
            raise self.too_large("unpacks to", f"{LARGEST_UNPACKED >> 20} MB or {MOST_PARTS} parts")
        # No office program uses another method, and zipfile cannot bound what those unpack to.
        if any(member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) for member in members):
            raise self.damaged("it is packed by an unusual method")
        if any(member.header_offset not in range(file.seek(0, 2)) for member in members):
            raise self.damaged("a part lies outside it")
        if any(member.flag_bits & 1 for member in members) or b"encryption-data" in self.read("META-INF/manifest.xml"):
            raise FileError(f"{name}: {ENCRYPTED}")

    def read(self, part: str) -> bytes:
        """A part in UTF-8, or nothing if there is none of that name."""
        if part not in self.parts:
            return b""
        self.count(part, self.parts[part].file_size)
        whole = io.BytesIO()
        with self._reading(), self._zip.open(part) as stream:
            shutil.copyfileobj(stream, whole)  # asked for all, zipfile unpacks all before it sees that the header lied
            data = whole.getvalue()
            declared = DECLARED.match(data)
            codec = UTF_16.get(data[:2]) or (declared[1].decode().lower() if declared else "utf-8")
            if codec in ("utf-8", "utf8", "utf-16"):  # some programs declare UTF-16 and write UTF-8
                return data
            "<".encode(codec)  # refuses codecs that are not for text
            self._codecs[part] = codec
            return b"".join(codecs.iterencode(codecs.iterdecode(chunks(whole), codec), "utf-8"))

    def events(self, part: str, data: bytes) -> Iterator[Event]:
        if part not in self.parts:
            raise self.damaged(f"{part} is missing")
        try:
            yield from events(data)
        except XmlError as error:
            raise self.damaged(f"{part}: {error}") from error

    def elements(self, part: str) -> Iterator[tuple[Element, str]]:
        """The elements of a part as they end, each with its last text. A part that is missing has none."""
        text = io.StringIO()
        for kind, element, letters, _ in self.events(part, self.read(part)) if part in self.parts else ():
            if letters:
                text.write(letters)
                continue
            if kind == CLOSE:
                yield element, text.getvalue()
            if text.tell():
                text = io.StringIO()

    def related(self, part: str, kind: str) -> dict[str, str]:
        """The parts of one kind that a part of Microsoft's formats refers to, by id. The package itself is ""."""
        folder, name = posixpath.split(part)
        found = {}
        for link, _ in self.elements(posixpath.join(folder, "_rels", f"{name}.rels")):
            if link.get("Type").endswith(f"/{kind}") and link.get("TargetMode") != "External":
                path = posixpath.normpath(posixpath.join(folder, link.get("Target"))).lstrip("/")
                spellings = (self._by_lower_case.get(spelling.lower()) for spelling in (path, unquote(path)))
                found[link.get("Id")] = next(filter(None, spellings), path)
        return found

    def main_part(self, usual: str) -> str:
        part = next(iter(self.related("", "officeDocument").values()), usual)
        if part not in self.parts:
            raise self.damaged(f"{part} is missing")
        return part

    def save(self, parts: NewParts, output: BinaryIO) -> None:
        """Order and compression stay: `mimetype` must be first and stored."""
        with spool() as waiting:
            extents = {}
            for part, content in parts:
                start = waiting.tell()
                if codec := self._codecs.get(part):
                    content = codecs.iterencode(codecs.iterdecode(content, "utf-8"), codec, "xmlcharrefreplace")
                for chunk in content:
                    waiting.write(chunk)
                extents[self.parts[part]] = start, waiting.tell()
            with zipfile.ZipFile(output, "w") as new, warnings.catch_warnings(action="ignore"):  # of repeated names
                new.comment = self._zip.comment
                for member in self._zip.infolist():
                    with self._reading(), new.open(copy.copy(member), "w") as stream:
                        if member in extents:
                            stream.writelines(chunks(waiting, *extents[member]))
                        else:
                            with self._zip.open(member) as old:
                                shutil.copyfileobj(old, stream)

    @contextmanager
    def _reading(self) -> Iterator[None]:
        try:
            yield
        except (
            *(zipfile.BadZipFile, zlib.error, EOFError, ValueError),
            *(NotImplementedError, OverflowError, LookupError),
        ) as error:
            raise self.damaged(str(error) or "it ends too soon") from error
