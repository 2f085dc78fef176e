"""therapist new-pack"""

import shlex
import sys
from argparse import ArgumentParser, Namespace
from pathlib import Path

from therapist.api.packs import WORDS, new_pack
from therapist.cli.terminal import printable


def arguments(parser: ArgumentParser) -> None:
    parser.add_argument("code", metavar="CODE", help="what --lang will take, such as mi")
    parser.add_argument("folder", nargs="?", type=Path, metavar="FOLDER", help="by default therapist-CODE")
    parser.add_argument("--name", help="the language's name")
    parser.add_argument("--letters", help="its alphabet; by default the dictionary's")
    parser.add_argument(
        "--dictionary",
        type=Path,
        metavar="FILE",
        help="a word list or .dic file to copy in; by default an installed one",
    )


def run(args: Namespace) -> int:
    folder = args.folder or Path(f"therapist-{args.code}")
    written = new_pack(args.code, folder, args.name, args.letters, args.dictionary)
    print(printable(f"Wrote {len(written)} files to {folder}."))
    if folder / WORDS in written and not args.dictionary:
        print(printable(f"No dictionary is installed for {args.code}: put its words in {folder / WORDS}, one a line."))
    quoted = f'"{folder}"' if sys.platform == "win32" else shlex.quote(str(folder))
    print(printable(f"Try it: therapist suggest --pack {quoted} --lang {args.code} WORD"))
    return 0
