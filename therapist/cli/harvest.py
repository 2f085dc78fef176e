"""`therapist harvest`: the words of a corpus that the dictionary lacks, to review and add."""

import os
import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Sequence
from pathlib import Path

from therapist import FileError, SettingsError, Therapist
from therapist.api.harvest import COLUMNS, WORD, Entry, add_words, cells, harvest, read_list, write_list
from therapist.api.tables import FORMULA, SUFFIXES
from therapist.cli import options
from therapist.cli.inputs import Inputs, add_inputs
from therapist.cli.terminal import printable, styled

# In Korean input mode the same keys type jamo.
ANSWERS = {"y": "yes", "ㅛ": "yes", "n": "no", "ㅜ": "no", "r": "rename", "ㄱ": "rename", "q": "quit", "ㅂ": "quit"}


def arguments(parser: ArgumentParser) -> None:
    add_inputs(parser)
    parser.add_argument("--min-count", type=options.count, default=1, metavar="N", help="leave out rarer entries")
    how = parser.add_mutually_exclusive_group()
    how.add_argument("--out", type=Path, metavar="FILE", help="write the list as a new .tsv, .csv or .xlsx file")
    how.add_argument("--review", action="store_true", help="ask about each entry, and add those that are accepted")
    how.add_argument("--add", type=Path, metavar="FILE", help="add the words that a reviewed list accepts")
    parser.add_argument("--project", action="store_true", help="add to the project's dictionary (--words), not yours")
    options.add_settings(parser)


def run(args: Namespace) -> int:
    therapist = options.therapist_from(args)
    _check(args, therapist)
    if args.add:
        _report(add_words(therapist, read_list(args.add), args.project))
        return 0
    inputs = Inputs(args, therapist)
    entries = harvest(therapist, inputs.prose("Harvesting"), args.min_count, args.jobs)
    if args.review:
        _report(_review(therapist, entries, args.project))
    elif args.out:
        write_list(args.out, entries)
        words = sum(entry.kind == WORD for entry in entries)
        print(f"{printable(args.out)}: {words:,} new word(s), and {len(entries) - words:,} set apart.")
        print(f"Review it, then run: therapist harvest --add {printable(args.out)}")
    else:
        for row in (COLUMNS, *(cells(entry).values() for entry in entries)):
            print("\t".join(map(_as_text, row)))
    return 2 if inputs.failed else 0


def _check(args: Namespace, therapist: Therapist) -> None:
    """Refuse now what would otherwise fail after the whole corpus is read."""
    if args.add and args.paths:
        raise SettingsError("--add reads a reviewed list, and takes no PATH")
    if args.review and (not args.paths or "-" in args.paths):
        raise SettingsError("--review reads your answers from standard input, so name the files to harvest")
    if args.project and not therapist.settings.words:
        raise SettingsError("--project needs a project's dictionary; give --words FILE, or set words in therapist.toml")
    if args.out and args.out.suffix.lower() not in SUFFIXES:
        raise FileError(f"{args.out}: the name must end in {', '.join(SUFFIXES)}")
    if args.out and os.path.lexists(args.out):
        raise FileError(f"{args.out}: exists already, and may hold a review; remove it or give another name")


def _as_text(cell: str) -> str:
    """The output may be pasted into a spreadsheet."""
    return printable(f"'{cell}" if FORMULA.match(cell) else cell)


def _review(therapist: Therapist, entries: Sequence[Entry], project: bool) -> list[str]:
    """Each word is added as soon as it is accepted, so that an interruption loses nothing."""
    added = []
    for number, entry in enumerate(entries, 1):
        guess = f", perhaps for {entry.correction}" if entry.correction else ""
        print(
            f"\n[{number}/{len(entries)}] {styled(entry.word, 'bold')} ({entry.kind}{printable(guess)}; {entry.count}x)"
        )
        print(f"  forms: {printable(' '.join(entry.forms))}\n  {styled(entry.example, 'dim')}")
        answer = None
        while answer is None:
            reply = _ask("Add it? [y]es [n]o [r]ename [q]uit: ")
            answer = "quit" if reply is None else ANSWERS.get(reply[:1].lower())
        if answer == "quit":
            break
        word = entry.word if answer == "yes" else _ask("Add in its place: ") if answer == "rename" else None
        if word and len(word.split()) == 1:
            added += add_words(therapist, {word: [*entry.forms] if entry.kind == WORD else []}, project)
        elif word:
            print("Not added: an entry is one word.")
    return added


def _ask(question: str) -> str | None:
    print(question, end="", flush=True)
    line = sys.stdin.readline() if sys.stdin else ""
    return line.strip() if line else None


def _report(added: Sequence[str]) -> None:
    print(f"Added {len(added):,} word(s) and form(s).")
