"""Tells an office file's format by its content, and says what to do with one that cannot be read."""

import os
import re
from collections.abc import Collection, Iterator
from typing import Any, BinaryIO

from therapist.documents.office import compound, container, records
from therapist.documents.office.archive import ENCRYPTED, Archive
from therapist.documents.office.docx import Docx
from therapist.documents.office.hwp import Hwp
from therapist.documents.office.hwpx import Hwpx
from therapist.documents.office.odt import Odt
from therapist.documents.office.paragraphs import Format
from therapist.documents.office.pptx import Pptx
from therapist.documents.office.xlsx import Xlsx
from therapist.errors import FileError
from therapist.files.encodings import BinaryFileError

ZIP = b"PK"
DRM = re.compile(rb"\x9b DRMONE|<!-- FasooSecure|SCDSA\d|<DOCUMENT ?SAFER")  # Fasoo, SoftCamp, MarkAny
OLD_HWP = re.compile(records.SIGNATURE + rb" V(\d)")
SAVE_AS = "is in the old {0} format; open it in {1} or LibreOffice and save it as {0}x"
# Microsoft's old formats: the stream that each has, and its program.
OLD_FORMATS = {".doc": ("worddocument", "Word"), ".xls": ("workbook", "Excel")}
OLD_FORMATS |= {".ppt": ("powerpoint document", "PowerPoint")}
ARCHIVES = (".docx", ".hwpx", ".odt", ".pptx", ".xlsx")


def open_format(stream: BinaryIO, name: str) -> Format[Any, Any]:
    file = container.spool(_limited(stream, name))  # a copy, since the file may change before it is saved
    head = next(container.chunks(file), b"")
    if head.startswith(compound.SIGNATURE):
        return _compound_format(file, name)
    if old := OLD_HWP.match(head):
        raise FileError(f"{name}: {records.OTHER_VERSION.format(old[1].decode())}")
    if DRM.match(head):
        raise FileError(f"{name}: {records.DRM}")
    if b"<HWPML" in head[:1000]:
        raise FileError(f"{name}: is in the HWPML format; open it in Hancom Hangul and save it as .hwpx")
    if not head.startswith(ZIP) and os.path.basename(name).startswith("~$"):
        raise BinaryFileError(f"{name}: is no document, but Office's note that one is open")
    if not head.startswith(ZIP) and name.lower().endswith((".hwp", ".hwt")):
        raise container.Container(name).damaged("it does not begin as an .hwp file does")
    return _archive_format(Archive(file, name))


def _limited(stream: BinaryIO, name: str) -> Iterator[bytes]:
    size = 0
    while chunk := stream.read(container.CHUNK):
        if (size := size + len(chunk)) > container.LARGEST_FILE:
            raise container.Container(name).too_large("its size is", f"{container.LARGEST_FILE >> 20} MB")
        yield chunk


def _archive_format(archive: Archive) -> Format[Any, Any]:
    mimetype = archive.read("mimetype")
    if mimetype.startswith(b"application/vnd.oasis.opendocument.text"):
        return Odt(archive)
    if mimetype.startswith(b"application/hwp") or "Contents/section0.xml" in archive.parts:
        return Hwpx(archive)
    for folder, kind in (("word/", Docx), ("ppt/", Pptx), ("xl/", Xlsx)):
        if any(part.startswith(folder) for part in archive.parts):
            return kind(archive)
    if archive.name.lower().endswith(ARCHIVES):
        raise archive.damaged("it holds no text part")
    raise BinaryFileError(f"{archive.name}: is an archive, but none of {', '.join(ARCHIVES)}")


def _compound_format(file: BinaryIO, name: str) -> Format[Any, Any]:
    is_named = name.lower().endswith((".hwp", ".hwt", *ARCHIVES))
    other = BinaryFileError(f"{name}: is a binary file, not text")
    try:
        opened = compound.CompoundFile(file, name)
    except FileError:
        if is_named:
            raise
        raise _old_format(name) or other from None
    if records.FILE_HEADER in opened.streams:
        return Hwp(opened)
    if any("drm" in stream for stream in opened.streams):
        raise FileError(f"{name}: {records.DRM}")
    if "encryptedpackage" in opened.streams:
        raise FileError(f"{name}: {ENCRYPTED}")
    raise _old_format(name, opened.streams) or (opened.damaged("it holds no text part") if is_named else other)


def _old_format(name: str, streams: Collection[str] = ()) -> FileError | None:
    for suffix, (stream, program) in OLD_FORMATS.items():
        if stream in streams or name.lower().endswith(suffix):
            # In a folder, old workbooks and slides are skipped like other binary files.
            return (FileError if suffix == ".doc" else BinaryFileError)(f"{name}: {SAVE_AS.format(suffix, program)}")
    return None
