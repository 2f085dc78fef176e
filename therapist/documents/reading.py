"""Opens a file as the kind of document that it is."""

from io import BufferedReader

from therapist.documents.markup import kind_of
from therapist.documents.text import LARGEST_MARKUP, Document, markup_document, plain_document
from therapist.errors import FileError
from therapist.files.decoding import read_whole
from therapist.files.encodings import BinaryFileError

ARCHIVES = (".docx", ".docm", ".dotx", ".hwpx", ".odt", ".ott")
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


def read_document(stream: BufferedReader, name: str, encoding: str | None = None, kind: str | None = None) -> Document:
    """`kind` is "text", "markdown" or "html", by default what the name says. The stream must stay open."""
    head, lower = stream.peek(len(OLD_HWP)), name.lower()
    if head.startswith((COMPOUND_FILE, OLD_HWP)):
        raise _old_format(read_whole(stream, name), name)
    if head.startswith(rb"{\rtf"):
        raise FileError(f"{name}: is in Rich Text Format; open it in a word processor and save it as .docx")
    if lower.endswith(ARCHIVES) or head.startswith(ZIP) and ("." not in name or lower.endswith((".doc", ".hwp"))):
        from therapist.documents.office import OfficeDocument

        return OfficeDocument(read_whole(stream, name), name)
    kind = kind or kind_of(name)
    if kind == "text":
        return plain_document(stream, name, encoding)
    return markup_document(read_whole(stream, name, LARGEST_MARKUP), name, encoding, kind)


def _old_format(data: bytes, name: str) -> FileError:
    by_name = dict(zip((".docx", ".hwp", ".doc"), ADVICE.values(), strict=True))
    advice = [text for sign, text in ADVICE.items() if sign in data]
    advice += [text for suffix, text in by_name.items() if name.lower().endswith(suffix)]
    return FileError(f"{name}: {advice[0]}") if advice else BinaryFileError(f"{name}: is a binary file, not text")
