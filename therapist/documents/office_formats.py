"""The plugin that has office files read. It is apart from office/, which is loaded only when there is such a file."""

from typing import BinaryIO, NoReturn

from therapist.contracts.formats import FileFormat
from therapist.contracts.hookspecs import hookimpl
from therapist.documents.text import Document
from therapist.errors import FileError

FILES = (
    *("*.docx", "*.docm", "*.dotx", "*.hwp", "*.hwt", "*.hwpx", "*.odt", "*.ott"),
    *("*.pptx", "*.pptm", "*.potx", "*.ppsx", "*.xlsx", "*.xlsm", "*.xltx"),
)
ZIP = b"PK\x03\x04"
BINARY = (b"\xd0\xcf\x11\xe0", b"HWP Document File")  # a compound file, such as .hwp or .doc; .hwp before version 5


@hookimpl
def therapist_formats() -> list[FileFormat]:
    return [
        FileFormat("office", FILES, read=_read, recognises=_is_office_file),
        FileFormat("rtf", read=_refuse_rtf, recognises=lambda head, name: head.startswith(rb"{\rtf")),
    ]


def _is_office_file(head: bytes, name: str) -> bool:
    return head.startswith(BINARY) or head.startswith(ZIP) and ("." not in name or name.lower().endswith(".doc"))


def _read(stream: BinaryIO, name: str) -> Document:
    from therapist.documents.office import OfficeDocument

    return OfficeDocument(stream, name)


def _refuse_rtf(stream: BinaryIO, name: str) -> NoReturn:
    raise FileError(f"{name}: is in Rich Text Format; open it in a word processor and save it as .docx")
