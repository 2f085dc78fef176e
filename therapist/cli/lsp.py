"""`therapist lsp`."""

import argparse
import sys
from contextlib import redirect_stdout
from importlib.util import find_spec
from typing import cast

from therapist import TherapistError
from therapist.cli import options


def arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--stdio", action="store_true", help="what it does anyway; some clients say so")
    parser.add_argument("--clientProcessId", help=argparse.SUPPRESS)  # VS Code's client adds it
    options.add_settings(parser)


def run(args: argparse.Namespace) -> int:
    if find_spec("pygls") is None:
        raise TherapistError('the language server needs its extra: run pip install ".[lsp]" in Therapist\'s folder')
    from therapist import Therapist
    from therapist.hosts.lsp.server import Protocol, language_server

    server = language_server(lambda root: Therapist(settings=options.settings_from(args, root)))
    output = open(sys.stdout.fileno(), "wb", closefd=False)  # noqa: SIM115  # pygls closes it on `exit`
    with redirect_stdout(sys.stderr):  # what a plugin prints is no part of the protocol
        server.start_io(sys.stdin.buffer, output)
    return cast(Protocol, server.protocol).status
