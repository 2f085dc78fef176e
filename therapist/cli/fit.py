"""`therapist fit`: the weights that mix the signals."""

from argparse import ArgumentParser, Namespace
from dataclasses import replace
from pathlib import Path

from therapist.api.files import progress, read_text
from therapist.cli import learn
from therapist.cli.options import settings_from
from therapist.cli.terminal import printable


def arguments(parser: ArgumentParser) -> None:
    parser.add_argument("--clean", action="append", default=[], type=Path, metavar="FILE", help="good prose")
    learn.arguments(parser)


def run(args: Namespace) -> int:
    from therapist import Therapist
    from therapist.api.fitting import Evidence, fit, write_weights

    therapist = Therapist(settings=replace(settings_from(args), memory=False))
    lines = [line for path in args.clean for line in read_text(path).text.splitlines()]
    for language, pairs in learn.pairs_by_language(therapist, args.pairs).items():
        words = sum(len(language.script.word.findall(line)) for line in lines)
        evidence = Evidence()
        # Each error counts for as many as it takes to make them the share that real text has.
        detection = language.tuning["errors_in_text"] * words / len(pairs)
        evidence.add_errors(language, progress(pairs, description="Errors", unit="pair"), detection=detection)
        evidence.add_clean(language, progress(lines, description="Clean text", unit="line"))
        before, weights = language.weights, fit(evidence, language)
        fitted = ", ".join(model for model in weights if weights[model] is not before[model]) or "nothing"
        path = write_weights(args.out / language.code, weights, language)
        print(f"{printable(path)}: fitted {fitted} from {len(pairs)} pairs and {words} clean words")
    print(f"Use them with --tables {printable(args.out)}")
    return 0
