"""What the files that hold parts have in common: limits, complaints, and storage that spares memory."""

from collections.abc import Iterable, Iterator
from tempfile import SpooledTemporaryFile
from typing import BinaryIO, cast

from therapist.errors import FileError

LARGEST_FILE = 1 << 28  # bytes
LARGEST_TEXT = 1 << 26  # bytes of all the parts that are read, unpacked
MOST_PARTS = 20_000
IN_MEMORY = 1 << 22  # bytes of a spool; the rest waits on disk
CHUNK = 1 << 16

NewParts = Iterable[tuple[str, Iterable[bytes]]]  # each name with its new content


class Container:
    def __init__(self, name: str) -> None:
        self.name = name
        self._sizes: dict[str, int] = {}
        self._total = 0

    def read(self, part: str) -> bytes:
        raise NotImplementedError

    def save(self, parts: NewParts, output: BinaryIO) -> None:
        """Write a copy in which some parts are replaced."""
        raise NotImplementedError

    def damaged(self, cause: object) -> FileError:
        return FileError(f"{self.name}: is damaged ({cause}); open it in its own program and save it again")

    def too_large(self, what: str, limit: str) -> FileError:
        return FileError(f"{self.name}: {what} more than the limit of {limit}; split it")

    def count(self, part: str, size: int) -> None:
        """Count a part against the limit, once however often it is read."""
        self._total += size - self._sizes.get(part, 0)
        self._sizes[part] = size
        if self._total > LARGEST_TEXT:
            raise self.too_large("its text unpacks to", f"{LARGEST_TEXT >> 20} MB")


class _Spool(SpooledTemporaryFile[bytes]):
    def __del__(self) -> None:  # a document is never closed, only dropped
        self.close()


def spool(content: Iterable[bytes] = ()) -> BinaryIO:
    """A nameless file, which is in memory while it is small."""
    file = _Spool(IN_MEMORY)
    for chunk in content:
        file.write(chunk)
    return cast(BinaryIO, file)


def chunks(file: BinaryIO, start: int = 0, end: int | None = None) -> Iterator[bytes]:
    """A stretch of a file, which others may read meanwhile."""
    end = file.seek(0, 2) if end is None else end
    for at in range(start, end, CHUNK):
        file.seek(at)
        yield file.read(min(CHUNK, end - at))
