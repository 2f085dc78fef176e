"""Keeps what is slow to compile in files that are memory-mapped on the next run.

A file holds a checksum, a JSON header and the arrays. One that is stale, damaged, of another format or cannot be
written is no error: the arrays are built again.
"""

import hashlib
import json
import mmap
import os
import re
import struct
import sys
import time
import zlib
from array import array
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import AbstractContextManager, ExitStack, contextmanager, nullcontext, suppress
from functools import cache
from importlib.metadata import PackageNotFoundError, version
from pathlib import Path
from typing import Any

from therapist.contracts.automaton import Automaton
from therapist.errors import FileError
from therapist.files.atomic import replacing
from therapist.files.progress import waiting
from therapist.folders import cache_folder
from therapist.lazy import no_collection

MARK = b"THERAPIST-CACHE1"  # ends in the format's version
FRONT = struct.Struct("<16sII")  # the mark, the checksum of all that follows, the header's size
ALIGNMENT = 8
PATIENCE = 120  # seconds to wait for another process that builds the same file
MOST_OF_A_NAME = 16
LONGEST_UNUSED = 90 * 86400  # seconds
LONGEST_WRITE = 3600  # seconds, after which a lock or a temporary file is one that a killed process left

Arrays = Mapping[str, "array[Any] | bytes"]
Watcher = Callable[[str], AbstractContextManager[object]]

_watchers: list[Watcher] = [nullcontext]


def cached(name: str, inputs: Iterable[Path | str], build: Callable[[], Arrays]) -> Mapping[str, memoryview]:
    """The bytes of what `build` returns. It runs again when a string or a file among `inputs` changes."""
    inputs = list(inputs)
    files = [_stamp(os.path.abspath(each)) for each in inputs if isinstance(each, Path)]
    strings = [each for each in inputs if not isinstance(each, Path)]
    key = hashlib.sha256(ascii((MARK, _release(), sys.byteorder, name, files, strings)).encode()).hexdigest()[:20]
    path = cache_folder() / f"{re.sub('[^A-Za-z0-9_-]', '_', name)[:80]}.{key}.cache"
    if (found := _read(path)) is not None:
        return found
    with _watchers[-1](name), waiting(f"Preparing {name}, on first use only"), _locked(path), no_collection():
        if (found := _read(path)) is not None:
            return found
        arrays = {part: memoryview(bytes(data)) for part, data in build().items()}
        with suppress(FileError, OSError):
            _write(path, files, arrays)
            _prune(path.parent)
    return _read(path) or arrays


def cached_automaton(name: str, inputs: Iterable[Path | str], build: Callable[[], Automaton]) -> Automaton:
    return Automaton(**{part: data.cast("i") for part, data in cached(name, inputs, lambda: vars(build())).items()})


@contextmanager
def watching_builds(watcher: Watcher) -> Iterator[None]:
    """Meanwhile, each build of a cached file, or wait for one, runs inside `watcher(name)`."""
    _watchers.append(watcher)
    try:
        yield
    finally:
        _watchers.remove(watcher)


@cache
def _release() -> str:
    """Another release may build the same inputs differently."""
    try:
        return version("spelling-therapist")
    except PackageNotFoundError:
        return ""


def _stamp(path: str) -> list[object]:
    try:
        status = os.stat(path)
    except OSError:
        return [path]
    return [path, status.st_size, status.st_mtime_ns]


def _read(path: Path) -> dict[str, memoryview] | None:
    try:
        with path.open("rb") as file:
            view = memoryview(mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ))
            (mark, checksum, size), found = FRONT.unpack(file.read(FRONT.size)), 0
            while piece := file.read(1 << 18):  # not through the map, whose unused pages then take no memory
                found = zlib.crc32(piece, found)
        if mark != MARK or checksum != found or size % ALIGNMENT:
            return None
        start, arrays = FRONT.size + size, {}
        header = json.loads(bytes(view[FRONT.size : start]))
        for part, length in header["sizes"].items():
            arrays[part] = view[start : start + length]
            start += length + -length % ALIGNMENT
    except (OSError, ValueError, struct.error):
        return None
    with suppress(OSError):
        os.utime(path)  # the time of last use, for _prune
    return arrays if start == len(view) and header["name"] == path.name else None


def _write(path: Path, files: list[list[object]], arrays: Mapping[str, memoryview]) -> None:
    sizes = {part: len(data) for part, data in arrays.items()}
    header = json.dumps({"name": path.name, "files": files, "sizes": sizes}).encode()
    pieces: list[bytes | memoryview] = [header + b" " * (-len(header) % ALIGNMENT)]
    for data in arrays.values():
        pieces += [data, bytes(-len(data) % ALIGNMENT)]
    checksum = 0
    for piece in pieces:
        checksum = zlib.crc32(piece, checksum)
    with replacing(path) as stream:
        stream.writelines([FRONT.pack(MARK, checksum, len(pieces[0])), *pieces])


def _prune(folder: Path) -> None:
    """Delete the files whose sources have changed or gone, and those that have fallen out of use."""
    ours = re.compile(r"[\w-]*\.[0-9a-f]{20}\.(cache|lock)|\.therapist-[0-9a-f]+\.tmp")
    ages = {}
    for path in folder.iterdir():
        if ours.fullmatch(path.name):
            with suppress(OSError):
                ages[path] = time.time() - path.stat().st_mtime
    kept: Counter[str] = Counter()
    for path in sorted(ages, key=ages.__getitem__):
        name = path.name.partition(".")[0]
        with suppress(OSError):
            if path.suffix != ".cache":
                if ages[path] > LONGEST_WRITE:
                    path.unlink()
            elif kept[name] >= MOST_OF_A_NAME or ages[path] > LONGEST_UNUSED or _stale(path):
                path.unlink()
            else:
                kept[name] += 1


def _stale(path: Path) -> bool:
    try:
        with path.open("rb") as file:
            mark, _, size = FRONT.unpack(file.read(FRONT.size))
            if mark != MARK:  # another version of Therapist may be using it
                return False
            files = json.loads(file.read(min(size, path.stat().st_size)))["files"]
        return any(stamp != _stamp(stamp[0]) for stamp in files)
    except (ValueError, LookupError, TypeError, struct.error):
        return True


@contextmanager
def _locked(path: Path) -> Iterator[None]:
    """The lock only saves work: writes are atomic, so it is safe to go on without it."""
    from filelock import FileLock

    lock = path.with_suffix(".lock")
    with ExitStack() as stack:
        with suppress(OSError, NotImplementedError):
            path.parent.mkdir(parents=True, exist_ok=True)
            stack.enter_context(FileLock(lock, timeout=PATIENCE))
        try:
            yield
        finally:
            with suppress(OSError):
                lock.unlink()
