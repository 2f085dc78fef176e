"""The bytes of the pipe. A client that names no encoding is answered in the one that it writes."""

import locale
import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from typing import BinaryIO

from therapist import SettingsError
from therapist.api.files import codec_named
from therapist.hosts.pipe.session import LONGEST_LINE

# Western text is often valid CP949 by accident, but seldom has the two bytes of a common syllable.
COMMON_SYLLABLE = re.compile(rb"[\xb0-\xc8][\xa1-\xfe]")


class Wire:
    def __init__(self, output: BinaryIO, encoding: str | None = None) -> None:
        self.given = _codec(encoding) if encoding else None
        self._output, self._latest = output, self.given or "utf-8"

    def send(self, lines: Iterable[str]) -> None:
        self._output.write("".join(f"{line}\n" for line in lines).encode(self._latest, "replace"))
        self._output.flush()

    def lines(self, stream: BinaryIO) -> Iterator[str]:
        """One that is too long comes as an empty one."""
        while line := stream.readline(LONGEST_LINE):
            rest = line
            while len(rest) == LONGEST_LINE and not rest.endswith(b"\n"):
                line, rest = b"", stream.readline(LONGEST_LINE)
            yield self._decoded(line.rstrip(b"\r\n"))

    def _decoded(self, line: bytes) -> str:
        if self.given or line.isascii():
            return line.decode(self._latest, "replace")
        # A short line of CP949 may be valid UTF-8 (책), so a client that has written CP949 is taken to go on.
        codecs = ["cp949"] * (self._latest == "cp949") + ["utf-8"] + ["cp949"] * bool(COMMON_SYLLABLE.search(line))
        for codec in (*codecs, locale.getencoding()):
            with suppress(UnicodeDecodeError, SettingsError):
                text, self._latest = line.decode(codec_named(codec)), codec_named(codec)
                return text
        self._latest = "latin-1"  # ispell's own default
        return line.decode(self._latest)


def _codec(name: str) -> str:
    try:
        codec = codec_named(name.removeprefix("microsoft-"))  # Hunspell's name for cp1251
    except SettingsError as error:
        raise SettingsError(f"-i {name}: no such encoding") from error
    if "a\n".encode(codec) != b"a\n":
        raise SettingsError(f"-i {name}: the protocol needs an encoding that includes ASCII, such as UTF-8")
    return codec
