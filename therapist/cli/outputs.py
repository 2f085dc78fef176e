"""Where corrected text goes: to standard output, into a diff, or back into its file."""

import os
import shutil
import sys
from collections.abc import Iterable
from tempfile import SpooledTemporaryFile
from typing import BinaryIO, cast

from therapist import FileError
from therapist.api.documents import Corrections, Document
from therapist.api.files import Encoding, creating, encoded, replacing
from therapist.cli.diff import unified_diff
from therapist.cli.inputs import version
from therapist.cli.terminal import clear_progress, complain, printable, styled

IN_MEMORY = 1 << 22  # bytes of a corrected file; the rest waits on disk
DIFF_STYLES = {"-": "red", "+": "green", "@": "cyan"}


def print_text(document: Document, corrections: Corrections) -> None:
    """A pipe or file gets the document's own encoding; a terminal gets what it can safely show."""
    texts = (document.corrected(passage, findings) for passage, findings in corrections)
    if not sys.stdout.isatty():
        _write(encoded(texts, document.encoding, document.name))
        return
    for text in texts:
        clear_progress()
        print(printable(text.replace("\r\n", "\n").replace("\r", "\n"), keep="\n\t"), end="", flush=True)


def print_diff(document: Document, corrections: Corrections) -> None:
    """In the document's own encoding, so that `patch` applies it; UTF-16, which `patch` cannot read, becomes UTF-8."""
    codec = "utf-8" if document.encoding.codec.startswith("utf-") else document.encoding.codec
    mark = "\ufeff" if document.encoding.mark and not sys.stdout.isatty() else ""

    def blocks() -> Iterable[tuple[str, str]]:
        for passage, findings in corrections:
            start = "" if passage.offset else mark
            yield start + passage.source, start + document.corrected(passage, findings)

    for number, line in enumerate(unified_diff(printable(document.name.replace(os.sep, "/")), blocks())):
        if sys.stdout.isatty():
            clear_progress()
            for part in line.replace("\r\n", "\n").expandtabs().rstrip("\n").split("\n"):
                print(styled(part, DIFF_STYLES[part[0]]) if part[0] in DIFF_STYLES else printable(part))
        else:  # the first two lines hold the file's name
            _write([os.fsencode(line)] if number < 2 else encoded([line], Encoding(codec), document.name))


def write_back(document: Document, corrections: Corrections, opened_as: tuple[int, int]) -> None:
    """A file with nothing to correct is not touched, nor is one that someone else has changed meanwhile."""
    count = 0
    target = ".fixed".join(os.path.splitext(document.name)) if document.copy_only else document.name

    def counted() -> Corrections:
        nonlocal count
        for passage, findings in corrections:
            count += len(findings)
            yield passage, findings

    try:
        with SpooledTemporaryFile(IN_MEMORY) as new:
            document.save(counted(), cast(BinaryIO, new))
            for found in document.left_alone:
                word = found.text + (f" [{where}]" if (where := document.where(found.start)) else "")
                complain(f"{document.name}: {word} {document.why_left_alone(found)}; correct it by hand")
            if (count := count - len(document.left_alone)) <= 0:
                return
            if version(document.name) != opened_as:
                raise FileError(f"{document.name}: was changed by another program meanwhile, and is left as it is")
            new.seek(0)
            with creating(target, like=document.name) if document.copy_only else replacing(target) as stream:
                shutil.copyfileobj(new, stream)
    except BrokenPipeError:
        raise
    except OSError as error:
        raise FileError(f"{document.name}: is unchanged, for its new text found no room: {error.strerror}") from error
    copy = f" to {target}; the original is unchanged" if document.copy_only else ""
    complain(f"{document.name}: {count} correction{'s' * (count > 1)} written{copy}")


def _write(chunks: Iterable[bytes]) -> None:
    for chunk in chunks:
        sys.stdout.buffer.write(chunk)
    sys.stdout.buffer.flush()
