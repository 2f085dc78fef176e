"""`therapist suggest`"""

from argparse import ArgumentParser, Namespace

from therapist.cli import options, report
from therapist.cli.terminal import styled


def arguments(parser: ArgumentParser) -> None:
    parser.add_argument("typed", nargs="+", metavar="WORD")
    parser.add_argument("--before", default="", metavar="TEXT", help="the text before the word, with its space")
    parser.add_argument("--after", default="", metavar="TEXT", help="the text after the word, with its space")
    parser.add_argument(
        "-n", "--limit", type=options.count, default=5, metavar="N", help="candidates for each word (5)"
    )
    options.add_report(parser)
    options.add_settings(parser)


def run(args: Namespace) -> int:
    therapist = options.therapist_from(args)
    for word in args.typed:
        known, candidates = therapist.known(word), therapist.suggest(word, args.before, args.after, args.limit)
        if args.format == "json":
            print(report.json_line({"word": word, "known": known, "candidates": candidates}))
            continue
        remarks = ["in the dictionary"] * known + ["no candidates"] * (not candidates)
        print(styled(word, "bold") + (f" ({'; '.join(remarks)})" if remarks else ""))
        for number, candidate in enumerate(candidates, 1):
            print(f"  {number}. {report.candidate_line(candidate)}")
            for line in report.explanation(candidate) if args.explain else ():
                print(f"       {line}")
    return 0
