"""therapist evaluate"""

from argparse import ArgumentParser, Namespace
from collections import Counter
from dataclasses import replace
from pathlib import Path
from typing import Any

from therapist import FileError, Therapist
from therapist.api.evaluation import DEPTH, Evaluation, Outcome, compare, evaluate, false_alarms
from therapist.api.files import opened, progress, read_blocks
from therapist.api.tables import Pair, read_pairs
from therapist.cli.options import add_format, add_settings, settings_from
from therapist.cli.report import json_line
from therapist.cli.terminal import printable, styled

TOPS = (1, 3, 5, DEPTH)
COMMONEST = 10


def arguments(parser: ArgumentParser) -> None:
    parser.add_argument("pairs", type=Path, metavar="PAIRS", help="a table with the columns wrong and right")
    parser.add_argument("--clean", type=Path, metavar="FILE", help="text without errors, to count false alarms in")
    parser.add_argument("--misses", action="store_true", help="list the pairs whose right word is not first")
    add_format(parser)
    add_settings(parser)


def run(args: Namespace) -> int:
    pairs = read_pairs(args.pairs)
    if not pairs:
        raise FileError(f"{args.pairs}: the file holds a header but no pairs")
    if args.clean:
        opened(args.clean).close()  # fail before the long work
    settings = replace(settings_from(args), memory=False)  # remembered choices would flatter the tables
    evaluation, report = _measure(Therapist(settings=settings), pairs, args.clean)
    for aspect in ("type", "cause"):
        report[aspect] = {name: _shares(group) for name, group in evaluation.by(aspect).items()}
    if args.misses:
        report["misses"] = [_listed(outcome) for outcome in evaluation.outcomes if outcome.rank != 1]
    if settings.tables:
        own, report["pack"] = _measure(Therapist(settings=replace(settings, tables=())), pairs, args.clean)
        report["won"], report["lost"] = ([_listed(each) for each in some] for some in compare(own, evaluation))
    if args.format == "json":
        print(json_line(report))
    else:
        _show(report)
    return 0


def _measure(therapist: Therapist, pairs: list[Pair], clean: Path | None) -> tuple[Evaluation, dict[str, Any]]:
    evaluation = evaluate(therapist, progress(pairs, description="evaluating", unit="pair"))
    report: dict[str, Any] = {"all": _shares(evaluation)}
    if clean:
        alarms = false_alarms(therapist, progress(read_blocks(clean), description="checking", unit="block"))
        report["false_alarms"] = {
            "count": len(alarms.findings),
            "words": alarms.words,
            "per_hundred": round(alarms.per_hundred, 2),
            "commonest": [text for text, _ in Counter(each.text for each in alarms.findings).most_common(COMMONEST)],
        }
    return evaluation, report


def _shares(evaluation: Evaluation) -> dict[str, float]:
    return {"pairs": len(evaluation.outcomes)} | {f"top{n}": round(100 * evaluation.share(n), 1) for n in TOPS}


def _listed(outcome: Outcome) -> dict[str, object]:
    return {"wrong": outcome.pair.wrong, "right": outcome.pair.right, "rank": outcome.rank, "first": outcome.first}


def _show(report: dict[str, Any]) -> None:
    def line(name: str, shares: dict[str, float]) -> None:
        print(f"{printable(name):22}{shares['pairs']:7}" + "".join(f"{shares[f'top{n}']:8.1f}" for n in TOPS))

    print(styled(f"{'':22}{'pairs':>7}" + "".join(f"{f'top {n}':>8}" for n in TOPS), "bold"))
    line("all", report["all"])
    if "pack" in report:
        line("without your tables", report["pack"]["all"])
    for aspect in ("type", "cause"):
        print(styled(f"by {aspect}", "bold"))
        for name, shares in report[aspect].items():
            line(f"  {name}", shares)
    for label, part in (("False alarms", report), ("Without your tables", report.get("pack", {}))):
        if alarms := part.get("false_alarms"):
            words = f" ({printable(', '.join(alarms['commonest']))})" if alarms["count"] else ""
            print(f"{label}: {alarms['count']} in {alarms['words']:,} words, {alarms['per_hundred']} per 100{words}")
    for name in ("misses", "won", "lost"):
        if name in report:
            print(styled(f"{name.title()}: {len(report[name])}", "bold"))
            for each in report[name]:
                place = f"rank {each['rank']}" if each["rank"] else "not suggested"
                rival = f" ({place}; first is {each['first'] or 'nothing'})" if each["rank"] != 1 else ""
                print(printable(f"  {each['wrong']} -> {each['right']}{rival}"))
