"""`therapist check`"""

import sys
from argparse import ArgumentParser, BooleanOptionalAction, Namespace
from dataclasses import asdict
from pathlib import Path

from therapist import SettingsError
from therapist.api.documents import Corrections, Document, ProseChecker
from therapist.cli import FAILED, options, report
from therapist.cli.baseline import Baseline
from therapist.cli.excerpts import Sighting, sightings
from therapist.cli.inputs import Inputs, add_inputs
from therapist.cli.selection import Selection, add_selection
from therapist.cli.terminal import clear_progress, complain, printable


def arguments(parser: ArgumentParser) -> None:
    add_inputs(parser)
    options.add_report(parser, "sarif", "github")
    parser.add_argument(
        "--show-source", action=BooleanOptionalAction, help="the line and the reason; by default on a terminal"
    )
    add_selection(parser)
    parser.add_argument("--write-baseline", type=Path, metavar="FILE", help="list the findings there, for --baseline")
    options.add_settings(parser)


def run(args: Namespace) -> int:
    if args.write_baseline:
        return _write_baseline(args)
    from therapist.cli.annotations import Sarif, github_line

    any_found, sarif = False, Sarif()

    def show(document: Document, corrections: Corrections) -> None:
        nonlocal any_found
        for passage, findings in selection.of(document, corrections):
            for seen in sightings(document, passage, findings):
                any_found = True
                clear_progress()
                if args.format == "sarif":
                    sarif.add(seen)
                elif args.format == "text":
                    _print(seen, args)
                else:
                    print(github_line(seen) if args.format == "github" else _json(seen))
            sys.stdout.flush()

    therapist = options.therapist_from(args)
    selection, inputs = Selection(args, therapist), Inputs(args, therapist)
    inputs.each(ProseChecker(therapist), show)
    if args.format == "sarif":
        print(sarif.log(inputs.failed))
    return FAILED if inputs.failed else int(any_found)


def _write_baseline(args: Namespace) -> int:
    if args.baseline:
        raise SettingsError("give --baseline or --write-baseline, not both")
    path, checked = args.write_baseline, list[str]()
    old = Baseline.read(path) if path.is_file() and path.stat().st_size else Baseline(path)
    new = Baseline(path)

    def note(document: Document, corrections: Corrections) -> None:
        for passage, findings in selection.of(document, corrections):
            for seen in sightings(document, passage, findings):
                new.add(seen)
        checked.append(document.name)

    therapist = options.therapist_from(args)
    selection, inputs = Selection(args, therapist), Inputs(args, therapist)
    inputs.each(ProseChecker(therapist), note)
    new.keep_from(old, checked)
    new.write()
    complain(f"{path}: lists {new.entries.total()} finding{'s' * (new.entries.total() != 1)}")
    return FAILED if inputs.failed else 0


def _json(seen: Sighting) -> str:
    record = {"path": seen.document.name, **seen.place._asdict(), **asdict(seen.located)}
    if seen.where:
        record["where"] = seen.where
    if not seen.document.has_lines:
        record["context"] = seen.prose().in_words()
    return report.json_line(record)


def _print(seen: Sighting, args: Namespace) -> None:
    line = report.finding_line(seen.document.name, seen.place, seen.found)
    if args.show_source or args.show_source is None and sys.stdout.isatty():
        print(line, *report.marked_line(seen), sep="\n")
    elif args.show_source is None and not seen.document.has_lines:  # a paragraph's number is of no use alone
        print(f"{line} [{printable(report.surroundings(seen))}]")
    else:
        print(line)
    for candidate in seen.found.candidates if args.explain else ():
        print(f"    {report.candidate_line(candidate)}")
        for line in report.explanation(candidate):
            print(f"      {line}")
