"""`therapist check`"""

import sys
from argparse import ArgumentParser, Namespace
from dataclasses import asdict

from therapist import Finding
from therapist.api.documents import Corrections, Document, Place
from therapist.cli import FAILED, options, report
from therapist.cli.inputs import Inputs, add_inputs
from therapist.cli.terminal import clear_progress, printable


def arguments(parser: ArgumentParser) -> None:
    add_inputs(parser)
    options.add_report(parser)
    options.add_settings(parser)


def run(args: Namespace) -> int:
    any_found = False

    def show(document: Document, corrections: Corrections) -> None:
        nonlocal any_found
        for passage, findings in corrections:
            for place, found in passage.located(findings):
                any_found = True
                clear_progress()
                _print(document, place, found, args)
            sys.stdout.flush()

    therapist, inputs = options.therapist_from(args), Inputs(args)
    inputs.each(therapist.check, show)
    return FAILED if inputs.failed else int(any_found)


def _print(document: Document, place: Place, found: Finding, args: Namespace) -> None:
    name, where = document.name, document.where(found.start)
    if args.format == "json":
        print(
            report.json_line({"path": name, **place._asdict(), **asdict(found)} | ({"where": where} if where else {}))
        )
        return
    print(report.finding_line(name, place, found) + (f" [{printable(where)}]" if where else ""))
    for candidate in found.candidates if args.explain else ():
        print(f"    {report.candidate_line(candidate)}")
        for line in report.explanation(candidate):
            print(f"      {line}")
