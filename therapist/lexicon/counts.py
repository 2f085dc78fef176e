"""Files of counts, and the hash table in which they are cached.

A file is gzipped UTF-8: `# format: 1`, then a key, a tab and a count on each line. Lines that start with `# ` are
notes.
"""

import gzip
import zlib
from collections import Counter
from collections.abc import Callable, Iterable, Mapping
from pathlib import Path

from therapist.errors import FileError
from therapist.files.atomic import write_bytes
from therapist.lexicon.cache import cached
from therapist.lexicon.hashing import Slots, hashed

FORMAT = 1
MOST_BYTES = 1 << 30  # unpacked
LONGEST_LINE = 4096
CHUNK = 1 << 20  # characters; gzip is slow to ask for a line at a time


def read_counts(path: Path) -> dict[str, float]:
    counts: dict[str, float] = {}
    number, size = 1, 0
    try:
        with gzip.open(path, "rt", encoding="utf-8", newline="\n") as file:
            version = file.readline(LONGEST_LINE).strip().removeprefix("# format: ")
            if version != str(FORMAT):
                cause = "is newer than this Therapist reads" if version.isdecimal() else "is missing"
                raise FileError(f"{path}:1: the format mark {cause}")
            while text := file.read(CHUNK) + file.readline(LONGEST_LINE):
                if (size := size + len(text)) > MOST_BYTES:
                    raise FileError(f"{path}:{number}: unpacks to more than {MOST_BYTES >> 20} MB")
                for line in text.removesuffix("\n").split("\n"):
                    number += 1
                    if not line.startswith("# "):
                        key, count = line.split("\t")
                        counts[key] = value = float(count)
                        if not 0 < value < 1e30 or len(line) > LONGEST_LINE:
                            raise ValueError(count)
    except (OSError, EOFError, zlib.error, UnicodeDecodeError) as error:
        cause = getattr(error, "strerror", None) or "damaged, or not a file of counts such as `therapist train` writes"
        raise FileError(f"{path}: {cause}") from error
    except ValueError as error:
        raise FileError(f"{path}:{number}: expected a key, a tab and a positive count") from error
    return counts


def summed_counts(paths: Iterable[Path]) -> Counter[str]:
    counts = Counter[str]()
    for path in paths:
        counts.update(read_counts(path))
    return counts


def write_counts(path: Path, counts: Mapping[str, float], note: str) -> None:
    lines = [f"# format: {FORMAT}\n# {note}\n", *(f"{key}\t{count:.7g}\n" for key, count in sorted(counts.items()))]
    write_bytes(path, gzip.compress("".join(lines).encode(), mtime=0))


class NumberTable(Slots):
    """Numbers by key, memory-mapped. Only a key's checksum is kept: one absent key in thousands may seem present."""

    def __init__(self, name: str, inputs: Iterable[Path | str], build: Callable[[], Mapping[str, float]]) -> None:
        arrays = cached(name, inputs, lambda: hashed(build()))
        super().__init__(arrays["keys"].cast("B").cast("I"), arrays["numbers"].cast("B").cast("f"))
