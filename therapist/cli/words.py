"""`therapist words add|remove|list`"""

import sys
from argparse import ArgumentParser, Namespace
from pathlib import Path

from therapist import SettingsError
from therapist.api.files import decode, read_whole
from therapist.api.settings import WORDS_NAME, load_settings, project_file
from therapist.api.words import PersonalDictionary, entries_of, plain, read_list, words_in
from therapist.cli.terminal import complain, printable

ACTIONS = {
    "add": "accept words from now on, and suggest them",
    "remove": "take words out of your own dictionary and the project's",
    "list": "print your own words and the project's",
}


def arguments(parser: ArgumentParser) -> None:
    actions = parser.add_subparsers(dest="action", required=True, metavar="ACTION")
    for name, text in ACTIONS.items():
        action = actions.add_parser(name, help=text, description=text)
        if name != "list":
            action.add_argument("given", nargs="*", metavar="WORD", help="without any, standard input is read")
            action.add_argument(
                "--from", dest="lists", action="append", default=[], type=Path, metavar="FILE", help="one word a line"
            )
        if name != "remove":
            action.add_argument("--project", action="store_true", help=f"only the project's file, {WORDS_NAME}")
        action.add_argument("--words", type=Path, metavar="FILE", help="use this file as the project's")


def run(args: Namespace) -> int:
    shared = args.words or load_settings().words or (project_file() or Path.cwd() / WORDS_NAME).parent / WORDS_NAME
    dictionary = PersonalDictionary(shared)
    if args.action == "list":
        for word in words_in(shared) if args.project else dictionary:
            print(printable(word))
        return 0
    words = _given(args)
    if args.action == "add":
        project = args.project or args.words is not None
        added = dictionary.add(*words, project=project)
        had = f"; {len(words) - len(added)} already there" * (len(added) < len(words))
        print(printable(f"Added {_counted(added)} to {shared if project else dictionary.user_file}{had}."))
        return 0
    removed = dictionary.remove(*words)
    gone = set(map(plain, removed))
    for word in words:
        if plain(word) not in gone:
            complain(f"{word} is not among your words, as 'therapist words list' spells them")
    print(f"Removed {_counted(removed)}.")
    return 0


def _given(args: Namespace) -> list[str]:
    words = [word for word in args.given if word != "-"]
    for path in args.lists:
        words += entries_of(read_list(path).text)
    if "-" in args.given or not (args.given or args.lists or sys.stdin.isatty()):
        words += entries_of(decode(read_whole(sys.stdin.buffer, "standard input"), "standard input").text)
    elif not args.given and not args.lists:
        raise SettingsError(f"name the words to {args.action}, or a file of them with --from")
    return list(dict.fromkeys(words))


def _counted(words: list[str]) -> str:
    return f"{len(words)} word{'s' * (len(words) != 1)}"
