"""The plugin that has office files read, and says what to do with those that cannot be."""

from typing import BinaryIO, NoReturn

from therapist.contracts.formats import FileFormat
from therapist.contracts.hookspecs import hookimpl
from therapist.documents.text import Document
from therapist.errors import FileError
from therapist.files.decoding import read_whole
from therapist.files.encodings import BinaryFileError

ARCHIVES = ("*.docx", "*.docm", "*.dotx", "*.hwpx", "*.odt", "*.ott")
ZIP = b"PK\x03\x04"
COMPOUND_FILE = b"\xd0\xcf\x11\xe0"  # the container of .doc, .hwp and encrypted .docx
OLD_HWP = b"HWP Document File"
# What a compound file holds, known by its signature or the name of a stream, and what the user can do.
ADVICE = {
    "EncryptedPackage".encode("utf-16-le"): "is encrypted; open it in Word and save a copy without the password",
    OLD_HWP: "is in the old .hwp format; open it in Hancom Hangul and save it as .hwpx",
    "WordDocument".encode(
        "utf-16-le"
    ): "is in the old .doc format; open it in Word or LibreOffice and save it as .docx",
}


@hookimpl
def therapist_formats() -> list[FileFormat]:
    return [
        FileFormat("office", ARCHIVES, read=_read_archive, recognises=_is_misnamed_archive),
        FileFormat("compound", read=_refuse_compound, recognises=_is_compound),
        FileFormat("rtf", read=_refuse_rtf, recognises=lambda head, name: head.startswith(rb"{\rtf")),
    ]


def _is_misnamed_archive(head: bytes, name: str) -> bool:
    return head.startswith(ZIP) and ("." not in name or name.lower().endswith((".doc", ".hwp")))


def _is_compound(head: bytes, name: str) -> bool:
    return head.startswith((COMPOUND_FILE, OLD_HWP))


def _read_archive(stream: BinaryIO, name: str) -> Document:
    from therapist.documents.office import OfficeDocument

    return OfficeDocument(read_whole(stream, name), name)


def _refuse_rtf(stream: BinaryIO, name: str) -> NoReturn:
    raise FileError(f"{name}: is in Rich Text Format; open it in a word processor and save it as .docx")


def _refuse_compound(stream: BinaryIO, name: str) -> NoReturn:
    data = read_whole(stream, name)
    by_name = dict(zip((".docx", ".hwp", ".doc"), ADVICE.values(), strict=True))
    advice = [text for sign, text in ADVICE.items() if sign in data]
    advice += [text for suffix, text in by_name.items() if name.lower().endswith(suffix)]
    raise FileError(f"{name}: {advice[0]}") if advice else BinaryFileError(f"{name}: is a binary file, not text")
