"""`therapist learn`: costs and rules from real errors."""

from argparse import ArgumentParser, Namespace
from pathlib import Path
from typing import TYPE_CHECKING

from therapist import FileError
from therapist.api.tables import Pair, read_pairs
from therapist.cli.options import Paths, add_settings, therapist_from
from therapist.cli.terminal import printable

if TYPE_CHECKING:
    from therapist import Therapist
    from therapist.api.packs import Language


def arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "pairs", nargs="+", action=Paths, type=Path, metavar="PAIRS", help="tables with the columns wrong and right"
    )
    parser.add_argument("--out", type=Path, default=Path("learned"), metavar="DIR", help="default: learned")
    add_settings(parser)


def run(args: Namespace) -> int:
    from therapist.api.learning import learn

    for language, pairs in pairs_by_language(therapist_from(args), args.pairs).items():
        learned = learn(language, pairs)
        learned.write(args.out / language.code)
        print(
            f"{printable(args.out / language.code)}: {len(learned.costs)} costs and {len(learned.rules)} new rules"
            f" from {learned.used} of {len(pairs)} pairs"
        )
    print(f"Use them with --tables {printable(args.out)}")
    return 0


def pairs_by_language(therapist: "Therapist", paths: list[Path]) -> dict["Language", list[Pair]]:
    groups: dict[Language, list[Pair]] = {}
    for pair in (pair for path in paths for pair in read_pairs(path)):
        if language := therapist.language_of(pair.right):
            groups.setdefault(language, []).append(pair)
    if not groups:
        raise FileError(f"{paths[0]}: no pair is written in the script of {' or '.join(therapist.codes)}; see --lang")
    return groups
