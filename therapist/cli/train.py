"""`therapist train`: a context model from raw text."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from therapist import FileError
from therapist.api.files import ordered_map
from therapist.api.learning import WORD, count_context, merged, write_counts
from therapist.cli.inputs import Inputs, add_inputs
from therapist.cli.terminal import printable


def arguments(parser: ArgumentParser) -> None:
    add_inputs(parser)
    parser.add_argument(
        "--out", type=Path, default=Path("context.model"), metavar="FILE", help="default: context.model"
    )


def run(args: Namespace) -> int:
    inputs = Inputs(args)
    counts = merged(ordered_map(count_context, inputs.prose("Training"), args.jobs))
    words = sum(count for key, count in counts.items() if WORD.fullmatch(key))
    if not words:
        raise FileError("the corpus has no words to train on")
    write_counts(args.out, counts, "A context model from `therapist train`.")
    print(
        f"{printable(args.out)}: {len(counts):,} counts from {words:,} words. Use it with --model {printable(args.out)}"
    )
    return 2 if inputs.failed else 0
