"""`therapist pipe` and `therapist-ispell`: the flags of ispell and hunspell, around hosts/pipe.py."""

import argparse
import codecs
import sys
from collections.abc import Iterator
from contextlib import redirect_stdout
from importlib.metadata import version
from pathlib import Path
from typing import TYPE_CHECKING, BinaryIO

from therapist import Settings, SettingsError
from therapist.api.documents import prose
from therapist.api.settings import updated
from therapist.cli import main, options
from therapist.hosts.pipe import LONGEST_LINE, WORD, Session, without_tex

if TYPE_CHECKING:
    from therapist import Therapist

DEFAULT_NAMES = ("", "default", "therapist")
ISPELL_NAMES = {"american": "en_US", "british": "en_GB", "canadian": "en_CA", "english": "en", "korean": "ko"}
IGNORED_FLAGS = ("-b", "-B", "-C", "-m", "-M", "-n", "-N", "-P", "-r", "-S", "-x", "--check-url", "--check-apostrophe")


def arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("files", nargs="*", metavar="FILE", help="read these instead of standard input")
    for flag, mode, purpose in (
        ("-a", "pipe", "speak the pipe protocol (the default)"),
        ("-l", "words", "list the misspelled words"),
        ("-L", "lines", "list the lines that have a misspelled word"),
        ("-w", "lines", argparse.SUPPRESS),
        ("-G", "correct", "list the correct words"),
    ):
        parser.add_argument(flag, dest="mode", action="store_const", const=mode, default="pipe", help=purpose)
    parser.add_argument("-d", dest="names", default="", metavar="NAMES", help="dictionaries, such as ko_KR,en_GB")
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
    encoding = _encoding(args.wire)
    output = sys.stdout.buffer

    def send(lines: list[str]) -> None:
        output.write("".join(f"{line}\n" for line in lines).encode(encoding or "utf-8", "replace"))
        output.flush()

    # The banner goes out before the engine is imported: Emacs waits three seconds for it.
    if args.banner or args.mode == "pipe" and not args.listing:
        send([f"@(#) International Ispell Version 3.2.06 (but really Therapist {version('spelling-therapist')})"])
    if args.banner:
        return 0
    with redirect_stdout(sys.stderr):  # what a plugin prints is no part of the protocol
        therapist = _therapist(args)
        if args.listing:
            send([name for pack in therapist.packs.values() for name in pack.dictionaries])
            return 0
        session = Session(therapist, _without_html if args.html else without_tex if args.tex else str, args.shortest)
        for line in _input([name for name in args.files if name], encoding):
            send(session.answer(line) if args.mode == "pipe" else _listed(session, line, args.mode))
    return 0


def ispell() -> int:
    """The `therapist-ispell` executable, for clients that take a program's name and no arguments."""
    return main(["pipe", *filter(None, sys.argv[1:])])  # Emacs can pass an empty argument


def _listed(session: Session, line: str, mode: str) -> list[str]:
    wrong = session.misspelled(line)
    if mode == "correct":
        return [word for word in WORD.findall(line) if word not in wrong]
    return wrong if mode == "words" else [line] * bool(wrong)


def _without_html(line: str) -> str:
    return prose(line, "html")


def _therapist(args: argparse.Namespace) -> "Therapist":
    from therapist import Therapist

    settings = options.settings_from(args)
    if args.personal:
        settings = updated(settings, {"words": args.personal.expanduser()})
    names = [ISPELL_NAMES.get(name, name) for name in args.names.split(",") if name not in DEFAULT_NAMES]
    return Therapist(settings=_with_dictionaries(settings, names) if names else settings)


def _with_dictionaries(settings: Settings, names: list[str]) -> Settings:
    """Each name is a pack's variant, a path without its .dic, or a language."""
    from therapist import Therapist

    packs = Therapist(settings=settings).packs
    owners = {variant: code for code, pack in packs.items() for variant in pack.dictionaries}
    lang, variants, paths = [], [], []
    for name in names:
        if (variant := name.replace("-", "_")) in owners:
            lang.append(owners[variant])
            variants.append(variant)
        elif Path(f"{name}.dic").is_file():
            paths.append(Path(f"{name}.dic"))
        else:
            lang.append(name)
    chosen = {"lang": lang, "variant": variants, "dictionary": paths} if lang else {"dictionary": paths}
    return updated(settings, chosen)


def _encoding(name: str | None) -> str | None:
    try:
        if name and "a\n".encode(name) != b"a\n":
            raise SettingsError(f"-i {name}: the protocol needs an encoding that includes ASCII, such as UTF-8")
        return codecs.lookup(name).name if name else None
    except (LookupError, UnicodeError) as error:
        raise SettingsError(f"-i {name}: no such encoding") from error


def _input(files: list[str], encoding: str | None) -> Iterator[str]:
    from therapist.api.files import read_lines

    for name in files:
        yield from (line.rstrip("\r\n") for line in read_lines(Path(name)))
    if not files:
        yield from (_decoded(line.rstrip(b"\r\n"), encoding) for line in _bounded_lines(sys.stdin.buffer))


def _bounded_lines(stream: BinaryIO) -> Iterator[bytes]:
    while line := stream.readline(LONGEST_LINE):
        rest = line
        while len(rest) == LONGEST_LINE and not rest.endswith(b"\n"):
            line, rest = b"", stream.readline(LONGEST_LINE)
        yield line


def _decoded(line: bytes, encoding: str | None) -> str:
    try:
        return line.decode(encoding or "utf-8", "replace" if encoding else "strict")
    except UnicodeDecodeError:
        return line.decode("latin-1")  # ispell's own default, which clients send without saying so
