"""Takes the files that a command names through the corrector, a block at a time. One bad file stops no other."""

import io
import math
import os
import sys
from argparse import ArgumentParser, Namespace
from collections import deque
from collections.abc import Callable, Generator, Iterator
from contextlib import closing, nullcontext
from itertools import groupby
from typing import cast

from therapist import FileError, Finding
from therapist.api.documents import KINDS, MASK, Corrections, Document, Passage, read_document
from therapist.api.files import BinaryFileError, codec_named, files_in, is_program, opened, ordered_map, progress
from therapist.cli import options
from therapist.cli.terminal import complain

STANDARD_INPUT = "<stdin>"
MOST_NAMED = 3  # of the skipped files


def add_inputs(parser: ArgumentParser) -> None:
    parser.add_argument("paths", nargs="*", metavar="PATH", help="files or folders; none, or -, for standard input")
    parser.add_argument("--exclude", action="append", default=[], metavar="GLOB", help="skip these in folders")
    parser.add_argument("--type", choices=list(KINDS), help="how to read text; by default as its name says")
    options.add_encoding(parser)
    options.add_jobs(parser)


class Inputs:
    def __init__(self, args: Namespace) -> None:
        self.failed = False
        self.versions: dict[str, tuple[int, int]] = {}  # of each file when it was opened
        self._args = args
        self._skipped: list[str] = []
        if args.encoding:
            codec_named(args.encoding)  # a wrong name is one error, not one for each file
        self._paths = self._expanded(args.paths or ["-"])

    def prose(self, description: str = "Reading") -> Iterator[str]:
        """The prose of every document, in blocks of whole lines."""
        for _, passage in self._passages(description):
            if isinstance(passage, FileError):
                self.fail(passage)
            else:
                yield passage.text

    def each(
        self,
        check: Callable[[str], list[Finding]],
        use: Callable[[Document, Corrections], bool | None],
        description: str = "Checking",
    ) -> None:
        """Call `use` with each document and its findings, until it answers true. No description, no progress bar."""
        waiting: deque[tuple[Document, Passage | FileError]] = deque()  # what the results in hand belong to

        def texts() -> Iterator[str]:
            for document, passage in source:
                waiting.append((document, passage))
                yield passage.text if isinstance(passage, Passage) else ""

        def corrections(group: Iterator[tuple[Document, Passage | FileError, list[Finding]]]) -> Corrections:
            for _, passage, findings in group:
                if isinstance(passage, FileError):
                    raise passage
                yield passage, [found for found in findings if MASK not in found.text]

        with (
            closing(self._passages(description)) as source,
            closing(ordered_map(check, texts(), self._args.jobs)) as results,
        ):
            done = ((*waiting.popleft(), findings) for findings in results)
            for document, group in groupby(done, key=lambda item: item[0]):
                try:
                    if use(document, corrections(group)):
                        break
                except FileError as error:
                    if not str(error).startswith(f"{document.name}:"):  # a fault in a file of the corrector's own
                        raise
                    self.fail(error)

    def fail(self, error: object) -> None:
        self.failed = True
        complain(error)

    def _expanded(self, paths: list[str]) -> dict[str, bool]:
        """Each file once, with whether the user named it."""
        found: dict[str, tuple[str, bool]] = {}
        for path in paths:
            if path == "-" or not os.path.isdir(path):
                found[os.path.realpath(path)] = path, True
                continue
            for inner in files_in(path, self._args.exclude, lambda e: self.fail(f"{e.filename}: {e.strerror}")):
                if is_program(inner):
                    self._skipped.append(inner)
                else:
                    found.setdefault(os.path.realpath(inner), (inner, False))
        return dict(found.values())

    def _passages(self, description: str) -> Generator[tuple[Document, Passage | FileError], None, None]:
        sizes = {path: version(path)[0] for path in self._paths if os.path.isfile(path)}
        total = sum(sizes.values()) if len(sizes) == len(self._paths) else None
        with progress(total=total, description=description, unit="B", shown=bool(description)) as meter:
            for path in self._paths:
                left = sizes.get(path, math.inf)
                for document, passage in self._read(path):
                    yield document, passage
                    if isinstance(passage, Passage):
                        size = min(left, len(passage.source.encode(document.encoding.codec, "replace")))
                        meter.update(size)
                        left -= size
                meter.update(left if path in sizes else 0)
        if self._skipped:
            names = ", ".join(self._skipped[:MOST_NAMED]) + (", ..." if self._skipped[MOST_NAMED:] else "")
            complain(f"skipped {len(self._skipped)} binary or program file(s) in folders: {names}")

    def _read(self, path: str) -> Iterator[tuple[Document, Passage | FileError]]:
        """A fault after the first passage is passed on, so that what was begun for the document is given up."""
        document = None
        try:
            with nullcontext(_standard_input()) if path == "-" else opened(path) as stream:
                name = STANDARD_INPUT if path == "-" else path
                self.versions[name] = version(path)
                document = read_document(stream, name, self._args.encoding, self._args.type)
                for passage in document.passages:
                    yield document, passage
        except FileError as error:
            if document:
                yield document, error
            elif isinstance(error, BinaryFileError) and not self._paths[path]:
                self._skipped.append(path)
            else:
                self.fail(error)


def version(path: str) -> tuple[int, int]:
    """A file's size and time of change, which tell whether someone has written to it."""
    try:
        status = os.stat(path)
    except OSError:
        return 0, 0
    return status.st_size, status.st_mtime_ns


def _standard_input() -> io.BufferedReader:
    if sys.stdin is None:
        raise FileError("standard input is closed; name a file")
    if sys.stdin.isatty():
        complain("reading what you type; end with Ctrl-D (on Windows, Ctrl-Z and Enter)")
    stream = sys.stdin.buffer
    return stream if isinstance(stream, io.BufferedReader) else io.BufferedReader(cast(io.RawIOBase, stream))
