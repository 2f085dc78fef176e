"""`therapist expand`: `fix` for shorthand, with every best guess applied."""

import os
import re
from argparse import ArgumentParser, Namespace

from therapist.cli import fix, options
from therapist.cli.terminal import printable

LIKE_A_PATH = re.compile(r"-|\S*[/\\]\S+|.*\.[A-Za-z]\w*")


def arguments(parser: ArgumentParser) -> None:
    fix.arguments(parser)
    parser.epilog = 'The shorthand itself may stand in place of the paths: therapist expand "cn yu raed ths"'


def run(args: Namespace) -> int:
    names_files = any(os.path.exists(path) for path in args.paths) or all(map(LIKE_A_PATH.fullmatch, args.paths))
    if names_files or args.diff or args.write or args.interactive:
        return fix.run(args, shorthand=True)
    print(printable(options.therapist_from(args).expand(" ".join(args.paths)), keep="\n\t"))
    return 0
