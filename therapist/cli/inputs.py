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
from typing import TYPE_CHECKING, cast

from therapist import FileError, Finding
from therapist.api.documents import (
    Corrections,
    Document,
    Passage,
    Prose,
    ProseChecker,
    format_named,
    format_of,
    formats_of,
    may_be_prose,
    read_document,
)
from therapist.api.files import BinaryFileError, codec_named, opened, ordered_map, progress, walk
from therapist.cli import options
from therapist.cli.terminal import complain

if TYPE_CHECKING:
    from therapist import Therapist

STANDARD_INPUT = "<stdin>"
MOST_NAMED = 3  # of the skipped files
FORMS = "-next-line, -start, -end or -file"
NO_PROSE, IGNORED, FOREIGN = "not known to be prose", "ignored by git", "in another language or not to be checked"


def add_inputs(parser: ArgumentParser) -> None:
    parser.add_argument(
        "paths",
        nargs="*",
        action=options.Paths,
        metavar="PATH",
        help="files or folders; none, or -, for standard input",
    )
    for name in options.GLOBS:
        parser.add_argument(f"--{name}", action="append", metavar="GLOB", help=options.HELP[name][1])
    parser.add_argument("--type", metavar="FORMAT", help="such as text, markdown or rst; by default as the name says")
    options.add_encoding(parser)
    options.add_jobs(parser)


class Inputs:
    def __init__(self, args: Namespace, therapist: "Therapist | None" = None) -> None:
        self.failed = False
        self.versions: dict[str, tuple[int, int]] = {}  # of each file when it was opened
        self._args = args
        self._settings = therapist.settings if therapist else options.settings_from(args)
        self._formats = formats_of(therapist.registry if therapist else None)
        self._languages = {code.partition("_")[0] for code in therapist.codes} if therapist else set()
        self._checker = ProseChecker(therapist) if therapist else None
        self._skipped: dict[str, str] = {}  # with the reason
        self._included: set[str] = set()
        # A wrong name is one error, not one for each file.
        if args.encoding:
            codec_named(args.encoding)
        if args.type:
            format_named(args.type, self._formats)
        self._paths = self._expanded(args.paths or ["-"])

    def prose(self, description: str = "Reading") -> Iterator[str]:
        """The prose of every document, in blocks of whole lines."""
        for document, passage in self._passages(description):
            if isinstance(passage, FileError):
                self.fail(passage)
            else:
                yield self._checker.masked(document.prose(passage)) if self._checker else passage.text

    def each(
        self,
        checker: ProseChecker,
        use: Callable[[Document, Corrections], bool | None],
        description: str = "Checking",
    ) -> None:
        """Call `use` with each document and its findings, until it answers true. No description, no progress bar."""
        waiting: deque[tuple[Document, Passage | FileError]] = deque()  # what the results in hand belong to

        def texts() -> Iterator[Prose]:
            for document, passage in source:
                waiting.append((document, passage))
                yield document.prose(passage) if isinstance(passage, Passage) else Prose("")

        def corrections(group: Iterator[tuple[Document, Passage | FileError, list[Finding]]]) -> Corrections:
            for document, passage, findings in group:
                if isinstance(passage, FileError):
                    raise passage
                yield passage, document.reported(passage, findings)

        with (
            closing(self._passages(description)) as source,
            closing(ordered_map(checker.check, texts(), self._args.jobs)) as results,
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
        include, exclude = self._settings.include, self._settings.exclude
        for path in paths:
            if path == "-" or not os.path.isdir(path):
                found[os.path.realpath(path)] = path, True
                continue
            for inner in walk(path, include, exclude, lambda error: self.fail(f"{error.filename}: {error.strerror}")):
                if inner.included or not inner.ignored and may_be_prose(inner.path, self._formats):
                    found.setdefault(os.path.realpath(inner.path), (inner.path, False))
                    self._included |= {inner.path} if inner.included else set()
                else:
                    self._skipped[inner.path] = IGNORED if inner.ignored else NO_PROSE
        for path, _ in found.values():
            self._skipped.pop(path, None)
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
            complain(_summary(self._skipped))

    def _read(self, path: str) -> Iterator[tuple[Document, Passage | FileError]]:
        """A fault after the first passage is passed on, so that what was begun for the document is given up."""
        document = None
        try:
            with nullcontext(_standard_input()) if path == "-" else opened(path) as stream:
                name = STANDARD_INPUT if path == "-" else path
                self.versions[name] = version(path)
                if not (self._paths[path] or path in self._included or self._is_prose(stream, name)):
                    self._skipped[name] = NO_PROSE
                    return
                document = read_document(stream, name, self._args.encoding, self._args.type, self._formats)
                if self._languages and document.language and document.language not in self._languages:
                    self._skipped[name] = FOREIGN
                    return
                is_foreign = True
                for passage in document.passages:
                    is_foreign = is_foreign and bool(
                        self._checker and self._checker.leaves_all(document.prose(passage))
                    )
                    yield document, passage
                if is_foreign:
                    self._skipped[name] = FOREIGN
                for line, comment in document.ignores.unknown:
                    complain(f"{name}:{line}: warning: `{comment}` does nothing; after `ignore` may come {FORMS}")
        except FileError as error:
            if document:
                yield document, error
            elif isinstance(error, BinaryFileError) and not self._paths[path]:
                self._skipped[path] = NO_PROSE
            else:
                self.fail(error)

    def _is_prose(self, stream: io.BufferedReader, name: str) -> bool:
        return format_of(name, stream.peek(), self._formats).prose


def _summary(skipped: dict[str, str]) -> str:
    parts = []
    for reason in (NO_PROSE, IGNORED, FOREIGN):
        if names := [name for name in skipped if skipped[name] == reason]:
            more = ", ..." if names[MOST_NAMED:] else ""
            parts.append(f"{len(names)} {reason} ({', '.join(names[:MOST_NAMED])}{more})")
    advice = "" if set(skipped.values()) == {FOREIGN} else ". --include GLOB brings files back"
    return f"skipped {len(skipped)} file{'s' * (len(skipped) > 1)}: {'; '.join(parts)}{advice}"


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
