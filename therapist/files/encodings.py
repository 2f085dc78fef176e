"""Tells which encoding some bytes are in, and refuses where it could only guess. Start at `detect`."""

import codecs
import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass

from therapist.errors import FileError, SettingsError
from therapist.files import double_byte

# The mark of UTF-32-LE begins with that of UTF-16-LE, so it is tried first.
MARKS = {codec: "\ufeff".encode(codec) for codec in ("utf-32-le", "utf-32-be", "utf-8", "utf-16-le", "utf-16-be")}
BINARY_SIGNATURES = (b"%PDF-", b"PK\x03\x04", b"\x89PNG", b"\xff\xd8\xff", b"\x1f\x8b")
NOT_FOR_FILES = ("idna", "punycode", "unicode-escape", "raw-unicode-escape", "utf-7")  # would not go back unchanged
SAMPLE = 8192  # bytes that decide between UTF-16 and binary
LEAST_ORDINARY = 0.8  # the share of ordinary characters in text; random bytes read as UTF-16 have about 0.1
# Alphabets, jamo, punctuation, kana, full-width forms and emoji. Hanja is left out: ASCII misread as UTF-16 is hanja.
ORDINARY = re.compile("[\t\n\r -~\xa0-\u06ff\u1100-\u11ff\u2010-\u2026\u3000-\u318f\uff01-\uff5e\U0001f300-\U0001faff]")


class BinaryFileError(FileError):
    """A file holds no text."""


@dataclass(frozen=True)
class Encoding:
    codec: str
    mark: bytes = b""  # the byte-order mark that the file begins with


def codec_named(name: str) -> str:
    """Python's name for an encoding that a user or a file names."""
    try:
        "a".encode(name)  # refuses codecs that are not for text
        codec = codecs.lookup(name).name
        if codec in NOT_FOR_FILES:
            raise LookupError
    except (LookupError, ValueError):
        raise SettingsError(f"{name!r} is no encoding of text files; try utf-8, utf-16, cp949 or cp1252") from None
    # Files that are called EUC-KR often hold the further syllables of CP949.
    return {"utf-8-sig": "utf-8", "euc_kr": "cp949"}.get(codec, codec)


def detect(chunks: Callable[[], Iterable[bytes]], name: str, given: str | None = None, whole: bool = True) -> Encoding:
    """The encoding of the bytes that each call of `chunks` goes through; `whole` is false if they are only a beginning.

    A byte-order mark outranks the `given` encoding.
    """
    head = next(iter(chunks()), b"")[:SAMPLE]
    codec = codec_named(given) if given else None
    encoding = next((Encoding(marked, mark) for marked, mark in MARKS.items() if head.startswith(mark)), None)
    if encoding is None and codec and codec.startswith(("utf-16", "utf-32")):
        encoding = Encoding(codec if codec in MARKS else max(f"{codec}-le", f"{codec}-be", key=_ordinariness(head)))
    if encoding is None and (b"\0" in head or head.startswith(BINARY_SIGNATURES)):
        encoding = _unmarked_wide(head)
        is_text = _ordinariness(head)("utf-8") >= LEAST_ORDINARY and not head.startswith(BINARY_SIGNATURES)
        if encoding is None and not is_text:  # a stray zero byte does not make text binary
            raise BinaryFileError(f"{name}: is a binary file, not text")
    if encoding is None and codec:
        encoding = Encoding(codec)
    try:
        for _ in decoded(chunks(), encoding or Encoding("utf-8"), name, whole):
            pass
    except FileError:
        if encoding is not None:
            raise
        sample = double_byte.sample(chunks())
        if _is_valid(decoded(chunks(), Encoding("cp949"), name, whole)) and double_byte.is_korean(sample):
            return Encoding("cp949")
        # Hangul without a space has no zero byte.
        if (wide := _unmarked_wide(head)) and not double_byte.other_language(sample, odds=0):
            return wide
        if rival := double_byte.other_language(sample):
            raise FileError(
                f"{name}: reads as {rival.language} in {rival.name}; "
                f"save the file as UTF-8, or name its encoding, as in --encoding {rival.name.lower()}"
            ) from None
        raise
    return encoding or Encoding("utf-8")


def decoded(chunks: Iterable[bytes], encoding: Encoding, name: str, whole: bool = True) -> Iterator[str]:
    """The text of the chunks, without its byte-order mark."""
    decoder = codecs.getincrementaldecoder(encoding.codec)()
    line, skip = 1, len(encoding.mark)
    try:
        for chunk in chunks:
            text = decoder.decode(chunk[skip:])
            line, skip = line + text.count("\n"), 0
            yield text
        yield decoder.decode(b"", whole)
    except UnicodeDecodeError as error:
        line += error.object[: error.start].decode(encoding.codec, "replace").count("\n")
        raise FileError(
            f"{name}:{line}: byte 0x{error.object[error.start]:02X} is not valid {encoding.codec.upper()}; "
            "save the file as UTF-8, or name its encoding, as in --encoding cp1252"
        ) from error


def _unmarked_wide(head: bytes) -> Encoding | None:
    ordinariness = _ordinariness(head)
    codec = max(("utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be"), key=ordinariness)
    return Encoding(codec) if len(head) % 2 == 0 and ordinariness(codec) >= LEAST_ORDINARY else None


def _ordinariness(head: bytes) -> Callable[[str], float]:
    def share(codec: str) -> float:
        text = head.decode(codec, "replace")
        return sum(1 for letter in text if ORDINARY.match(letter) or double_byte.is_common_hangul(letter)) / max(
            len(text), 1
        )

    return share


def _is_valid(texts: Iterable[str]) -> bool:
    try:
        for _ in texts:
            pass
    except FileError:
        return False
    return True
