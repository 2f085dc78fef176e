"""`therapist pipe` and `therapist-ispell`: the flags of ispell and hunspell, around hosts/pipe/."""

import argparse
import os
import re
import sys
from collections.abc import Iterator
from contextlib import redirect_stdout
from importlib.metadata import version
from pathlib import Path
from typing import TYPE_CHECKING

from therapist.api.documents import ProseChecker, formats_of, prose, text_document
from therapist.api.files import read_lines, read_text
from therapist.cli import main, options
from therapist.hosts.pipe import Session, without_tex
from therapist.hosts.pipe.wire import Wire

if TYPE_CHECKING:
    from therapist import Therapist

LINE = re.compile(r"(?!\Z)([^\r\n]*)(?:\r\n?|\n)?")
IGNORED_FLAGS = ("-b", "-B", "-C", "-m", "-M", "-n", "-N", "-P", "-r", "-S", "-x", "--check-url", "--check-apostrophe")


def arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "files", nargs="*", action=options.Paths, metavar="FILE", help="read these instead of standard input"
    )
    for flag, mode, purpose in (
        ("-a", "pipe", "speak the pipe protocol (the default)"),
        ("-l", "words", "list the misspelled words"),
        ("-L", "lines", "list the lines that have a misspelled word"),
        ("-w", "first word", "list the lines whose first word is misspelled"),
    ):
        parser.add_argument(flag, dest="mode", action="store_const", const=mode, help=purpose)
    parser.add_argument("-G", dest="right", action="store_true", help="list the correct words or lines instead")
    parser.add_argument("-1", dest="first_field", action="store_true", help="check only what stands before a tab")
    parser.add_argument("-d", dest="names", metavar="NAMES", help="dictionaries, such as ko_KR,en_GB")
    parser.add_argument("-D", dest="listing", action="store_true", help="list the dictionaries")
    parser.add_argument("-p", dest="personal", type=Path, metavar="FILE", help="add words to this personal dictionary")
    parser.add_argument("-i", "--encoding", dest="wire", metavar="NAME", help="of input and output (default: UTF-8)")
    parser.add_argument("-t", dest="tex", action="store_true", help="skip TeX commands")
    parser.add_argument("-H", "-X", dest="html", action="store_true", help="skip HTML and XML markup")
    parser.add_argument("-W", dest="shortest", type=int, default=0, metavar="N", help="pass words of up to N letters")
    parser.add_argument("-v", "--version", dest="banner", action="store_true", help="print the version, as -vv does")
    parser.add_argument(*IGNORED_FLAGS, dest="ignored", action="store_true", help=argparse.SUPPRESS)
    parser.add_argument("-T", dest="ignored", help=argparse.SUPPRESS)
    options.add_settings(parser)


def run(args: argparse.Namespace) -> int:
    wire, mode = Wire(sys.stdout.buffer, args.wire), args.mode or ("words" if args.right else "pipe")
    # The banner goes out before the engine is imported: Emacs waits three seconds for it.
    if args.banner or mode == "pipe" and not args.listing:
        wire.send([f"@(#) International Ispell Version 3.2.06 (but really Therapist {version('spelling-therapist')})"])
    if args.banner:
        return 0
    from therapist.hosts.pipe.dictionaries import checker

    with redirect_stdout(sys.stderr):  # what a plugin prints is no part of the protocol
        names = os.environ.get("DICTIONARY", "") if args.names is None else args.names
        therapist, additions = checker(options.settings_from(args), names, _personal(args.personal))
        if args.listing:
            wire.send(name for pack in therapist.packs.values() for name in pack.dictionaries)
            return 0
        masked = _first_field if args.first_field else _without_html if args.html else without_tex if args.tex else str
        session = Session(therapist, masked, args.shortest, additions)
        # Unless -a asks for it, a file's `* item` and `# Heading` must not add words to the dictionary.
        answer = session.answer if args.mode or not args.files else session.verdicts
        for line, text in _input(args, wire, therapist, by_name=masked is str and args.mode != "pipe"):
            if mode == "pipe":
                wire.send(answer(text))
            else:
                wire.send(_listed(session, line, text, mode, args.right))
    return 0


def ispell() -> int:
    """The `therapist-ispell` executable, for clients that take a program's name and no arguments."""
    return main(["pipe", *filter(None, sys.argv[1:])])  # Emacs can pass an empty argument


def _listed(session: Session, line: str, text: str, mode: str, right: bool) -> list[str]:
    words = session.words(text)[: 1 if mode == "first word" else None]
    if mode == "first word" and not words:
        return []
    if right:
        good = list(filter(session.is_right, words))
        return good if mode == "words" else [line] * (good == words)
    wrong = session.misspelled(text)
    return wrong if mode == "words" else [line] * (words[0] in wrong if mode == "first word" else bool(wrong))


def _without_html(line: str) -> str:
    return prose(line, "html")


def _first_field(line: str) -> str:
    """As in Hunspell, a line without a tab has no fields."""
    return line[: line.find("\t") + 1]


def _personal(given: Path | None) -> Path | None:
    """Hunspell also looks for it in the home folder."""
    if not (name := given or os.environ.get("WORDLIST")):
        return None
    path = Path(name).expanduser()
    at_home = Path(os.path.expanduser("~"), path)
    return at_home if not path.exists() and at_home.exists() else path


def _input(args: argparse.Namespace, wire: Wire, therapist: "Therapist", by_name: bool) -> Iterator[tuple[str, str]]:
    """Each line, and what is to be checked of it. With `by_name`, a file's name says what its markup is."""
    files = [name for name in args.files if name]
    if not files:
        yield from ((line, line) for line in wire.lines(sys.stdin.buffer))
    formats = formats_of(therapist.registry) if files and by_name else ()
    for name in files:
        if any(each.mark and each.names(name) for each in formats):
            source = read_text(Path(name), wire.given).text
            text = ProseChecker(therapist).masked(text_document(source, name, "", formats).in_place())
            yield from ((line[1], text[line.start(1) : line.end(1)]) for line in LINE.finditer(source))
        else:
            yield from ((bare := line.rstrip("\r\n"), bare) for line in read_lines(Path(name), wire.given))
