"""`therapist fix`, and what `expand` shares with it."""

from argparse import ArgumentParser, Namespace

from therapist import Finding, SettingsError
from therapist.api.documents import Corrections, Document, ProseChecker
from therapist.cli import FAILED, options
from therapist.cli.inputs import Inputs, add_inputs
from therapist.cli.interactive import Interview
from therapist.cli.outputs import print_diff, print_text, write_back
from therapist.cli.selection import Selection, add_selection
from therapist.cli.terminal import complain


def arguments(parser: ArgumentParser) -> None:
    add_inputs(parser)
    modes = parser.add_mutually_exclusive_group()
    modes.add_argument("--diff", action="store_true", help="print what would change")
    modes.add_argument("-w", "--write", action="store_true", help="change the files")
    modes.add_argument("-i", "--interactive", action="store_true", help="ask about each finding, and change the files")
    parser.add_argument("--track-changes", action="store_true", help="in .docx and .odt files, write tracked changes")
    add_selection(parser)
    options.add_settings(parser)


def run(args: Namespace, shorthand: bool = False) -> int:
    writes = args.write or args.interactive
    if writes and "-" in (args.paths or ["-"]):
        raise SettingsError("--write and --interactive change files; name them, since standard input is none")
    if args.track_changes and not writes:
        raise SettingsError("--track-changes needs --write or --interactive")
    therapist = options.therapist_from(args)
    selection, inputs = Selection(args, therapist), Inputs(args, therapist)
    interview = Interview(therapist)

    def applies(found: Finding) -> bool:
        return bool(found.candidates) and (found.confident or shorthand)

    def correct(document: Document, corrections: Corrections) -> bool:
        if args.track_changes:
            document.track_changes()
        corrections = _correctable(document, selection.of(document, corrections))
        if args.interactive:
            chosen = interview.chosen(document, corrections)
        else:
            chosen = ((passage, list(filter(applies, findings))) for passage, findings in corrections)
        if writes:
            write_back(document, chosen, inputs.versions[document.name])
        else:
            (print_diff if args.diff else print_text)(document, chosen)
        return interview.ended

    inputs.each(ProseChecker(therapist, shorthand), correct, "" if args.interactive else "Correcting")
    return FAILED if inputs.failed else 0


def _correctable(document: Document, corrections: Corrections) -> Corrections:
    any_left = False
    for passage, findings in corrections:
        allowed = [found for found in findings if document.may_correct(passage, found)]
        any_left |= len(allowed) < len(findings)
        yield passage, allowed
    if any_left and document.kind == "source":
        complain(f"{document.name}: is code, so at most its comments are corrected; if it is prose, give --type text")
