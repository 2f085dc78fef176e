"""The `therapist` command. Each subcommand is a module here with `arguments(parser)` and `run(args) -> int`."""

import argparse
import atexit
import gc
import sys
import warnings
from collections.abc import Sequence
from importlib import import_module
from typing import NoReturn

from therapist import TherapistError, TherapistWarning
from therapist.cli.streams import drop_output, prepare_streams
from therapist.cli.terminal import complain, printable

# name: (module, help). A module is imported only when its command is used.
COMMANDS = {
    "open": ("therapist.cli.open", "check text and documents on a page in your browser"),
    "suggest": ("therapist.cli.suggest", "rank what a word may have been meant to be"),
    "check": ("therapist.cli.check", "list the mistakes in files, folders or standard input"),
    "fix": ("therapist.cli.fix", "correct the mistakes that are beyond doubt, or ask about each"),
    "expand": ("therapist.cli.expand", "write shorthand out in full"),
    "words": ("therapist.cli.words", "add, remove or list your own words"),
    "packs": ("therapist.cli.packs", "list the languages and plugins, and where they come from"),
    "workbench": ("therapist.cli.workbench", "edit tables in a local web page, and see what each edit does"),
    "pipe": ("therapist.cli.pipe", "stand in for ispell or hunspell, as Emacs and others call them"),
    "lsp": ("therapist.cli.lsp", "run a language server for an editor"),
    "serve": ("therapist.cli.serve", "serve the page and HTTP requests on this machine, LanguageTool's among them"),
    "lattice": ("therapist.cli.lattice", "draw the readings of a sentence"),
    "learn": ("therapist.cli.learn", "learn costs and new rules from pairs of a wrong and a right word"),
    "fit": ("therapist.cli.fit", "fit the weights that mix the signals, to errors and good prose"),
    "train": ("therapist.cli.train", "build a context model from your own text"),
    "harvest": ("therapist.cli.harvest", "list the new words of a corpus, to review and add to a dictionary"),
    "corrupt": ("therapist.cli.corrupt", "put errors into good text, to test a corrector on"),
    "forget": ("therapist.cli.forget", "clear the remembered choices"),
    "ibus": ("therapist.cli.ibus", "install the Korean input method for IBus"),
    "fcitx": ("therapist.cli.fcitx", "install the Korean input method for Fcitx 5"),
    "session": ("therapist.cli.session", "take an input method's keys as JSON lines, and answer with text"),
    "libreoffice": ("therapist.cli.libreoffice", "install the LibreOffice extension"),
    "doctor": ("therapist.cli.doctor", "say what keeps Therapist or its LibreOffice extension from working"),
    "tables": ("therapist.cli.tables", "check tables for faults, try a rule on a corpus, or copy a table"),
    "evaluate": ("therapist.cli.evaluate", "measure accuracy on pairs of wrong and right words"),
    "why": ("therapist.cli.why", "explain whether a word is flagged and why, and where its correction ranks"),
    "new-pack": ("therapist.cli.new_pack", "start a pack for another language"),
}
FAILED, INTERRUPTED, PIPE_CLOSED = 2, 130, 141  # the last two as a shell reports SIGINT and SIGPIPE


class Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        self.exit(FAILED, f"{self.prog}: {printable(message)}\nTry '{self.prog} --help'.\n")


def main(argv: Sequence[str] | None = None) -> int:
    if argv is None:
        atexit.register(gc.freeze)  # collecting the tables on the way out would take a tenth of a short run
    prepare_streams()
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("default", TherapistWarning)
            warnings.showwarning = lambda message, *_, **__: complain(f"warning: {' '.join(str(message).split())}")
            status = _run(list(sys.argv[1:] if argv is None else argv))
        sys.stdout.flush()
    except KeyboardInterrupt:
        return INTERRUPTED
    except BrokenPipeError:
        drop_output()
        return PIPE_CLOSED
    except TherapistError as error:
        complain(error)
        return FAILED
    except MemoryError:
        complain("out of memory; --light and fewer --jobs need less")
        return FAILED
    except OSError as error:  # such as a full disk under standard output
        complain(f"{error.filename}: {error.strerror}" if error.filename else error.strerror or error)
        drop_output()
        return FAILED
    return status


def _run(argv: list[str]) -> int:
    if not argv or argv[0] not in COMMANDS:
        return _without_command(argv)
    module, summary = COMMANDS[argv[0]]
    command = import_module(module)
    parser = Parser(prog=f"therapist {argv[0]}", description=f"{summary[0].upper()}{summary[1:]}.")
    command.arguments(parser)
    args, left_over = parser.parse_known_args(argv[1:])
    if left_over:  # perhaps paths on both sides of a flag, which argparse cannot mix with subcommands
        args = (parser.parse_args if parser._subparsers else parser.parse_intermixed_args)(argv[1:])
    from therapist.cli.first_use import first_use

    with first_use(argv[0], args):
        status: int = command.run(args)
    return status


def _without_command(argv: list[str]) -> int:
    parser = Parser(
        prog="therapist",
        description="Proposes what a writer meant, and says why the slip happened.",
        epilog="'therapist COMMAND --help' describes a command. Exit status: 0 fine, 1 findings, 2 an error.",
    )
    parser.add_argument("--version", action="store_true", help="show the version and exit")
    commands = parser.add_subparsers(title="commands", metavar="COMMAND")
    for name, (_, summary) in COMMANDS.items():
        commands.add_parser(name, help=summary)
    if parser.parse_args(argv).version:
        from importlib.metadata import version

        print("therapist", version("spelling-therapist"))
        return 0
    parser.print_help(sys.stderr)
    return FAILED
