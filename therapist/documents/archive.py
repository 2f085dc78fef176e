"""The ZIP archive of XML parts that a word processor's file is, read within limits and copied part for part."""

import copy
import io
import shutil
import warnings
import zipfile
import zlib
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Any, BinaryIO

from lxml import etree

from therapist.errors import FileError

Element = Any  # lxml ships no types
LARGEST_UNPACKED = 1 << 30  # bytes, pictures included
LARGEST_XML = 1 << 26  # bytes of the parts that hold text; their trees take over ten times as much
MOST_PARTS = 20_000
ENCRYPTED = "is encrypted; open it in its word processor and save a copy without the password"


class Archive:
    def __init__(self, data: bytes, name: str) -> None:
        self.name = name
        self._allowance = LARGEST_XML
        with self._reading():
            self._zip = zipfile.ZipFile(io.BytesIO(data))
        self.parts = self._zip.namelist()
        members = self._zip.infolist()
        if len(members) > MOST_PARTS or sum(member.file_size for member in members) > LARGEST_UNPACKED:
            limits = f"{LARGEST_UNPACKED >> 20} MB or {MOST_PARTS} parts"
            raise FileError(f"{name}: unpacks to more than the limit of {limits}; split the document")
        # No word processor uses another method, and zipfile cannot bound what those unpack to.
        if any(member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) for member in members):
            raise self.damaged("it is packed by an unusual method")
        if any(member.flag_bits & 1 for member in members) or b"encryption-data" in self.read("META-INF/manifest.xml"):
            raise FileError(f"{name}: {ENCRYPTED}")

    def read(self, part: str) -> bytes:
        """A part, or nothing if there is none of that name."""
        if part not in self.parts:
            return b""
        size = self._zip.getinfo(part).file_size
        self._allowance -= size
        if self._allowance < 0:
            raise FileError(f"{self.name}: its text unpacks to more than the limit of {LARGEST_XML >> 20} MB; split it")
        with self._reading(), self._zip.open(part) as stream:
            return stream.read(size + 1)  # without a size, zipfile unpacks all before it sees that the header lied

    def xml(self, part: str) -> Element:
        if part not in self.parts:
            raise self.damaged(f"{part} is missing")
        parser = etree.XMLParser(resolve_entities=False, load_dtd=False, no_network=True)
        try:
            root = etree.fromstring(self.read(part), parser)
        except etree.XMLSyntaxError as error:
            raise self.damaged(f"{part}: {error.msg}") from error
        if root.getroottree().docinfo.doctype:
            raise self.damaged(f"{part} has a DOCTYPE, and XML entities are not expanded")
        return root

    def save(self, roots: Mapping[str, Element], output: BinaryIO) -> None:
        """Write a copy with some parts replaced. Order and compression stay: `mimetype` must be first and stored."""
        with zipfile.ZipFile(output, "w") as new, warnings.catch_warnings(action="ignore"):  # of repeated names
            new.comment = self._zip.comment
            for member in self._zip.infolist():
                if member.filename in roots:
                    tree = roots[member.filename].getroottree()
                    standalone = tree.docinfo.standalone or None
                    data = etree.tostring(tree, encoding="UTF-8", xml_declaration=True, standalone=standalone)
                    new.writestr(copy.copy(member), data)
                else:
                    with self._reading(), self._zip.open(member) as old, new.open(copy.copy(member), "w") as part:
                        shutil.copyfileobj(old, part)

    def damaged(self, cause: object) -> FileError:
        return FileError(f"{self.name}: is damaged ({cause}); open it in its word processor and save it again")

    @contextmanager
    def _reading(self) -> Iterator[None]:
        try:
            yield
        except (zipfile.BadZipFile, zlib.error, EOFError, ValueError, NotImplementedError, OverflowError) as error:
            raise self.damaged(str(error) or "it ends too soon") from error
