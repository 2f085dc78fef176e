"""therapist tables check|copy"""

from argparse import ArgumentParser, Namespace
from dataclasses import asdict
from pathlib import Path

from therapist import SettingsError
from therapist.cli.options import add_format, add_settings, settings_from, therapist_from
from therapist.cli.report import json_line
from therapist.cli.terminal import printable


def arguments(parser: ArgumentParser) -> None:
    actions = parser.add_subparsers(required=True, metavar="ACTION")
    check = actions.add_parser("check", help="report every fault; the exit status is 1 if there is any")
    check.add_argument("folder", nargs="?", type=Path, metavar="DIR", help="a pack or your own tables; by default all")
    check.add_argument("--no-examples", action="store_true", help="do not run the rows' examples")
    add_format(check)
    check.set_defaults(action=_check)
    copy = actions.add_parser("copy", help="copy a pack's table to a folder of your own, where it replaces the pack's")
    copy.add_argument("table", metavar="CODE/NAME", help="such as ko/figure")
    copy.add_argument("folder", type=Path, metavar="DIR", help="the folder that you then give with --tables")
    copy.add_argument("--as", dest="suffix", choices=["tsv", "csv", "xlsx"], default="tsv", help="the file's format")
    copy.set_defaults(action=_copy)
    for each in (check, copy):
        add_settings(each)


def run(args: Namespace) -> int:
    status: int = args.action(args)
    return status


def _check(args: Namespace) -> int:
    from therapist.api.evaluation import check_tables

    report = check_tables(settings_from(args), args.folder, not args.no_examples)
    for fault in report.faults:
        print(json_line(asdict(fault) | {"path": str(fault.path)}) if args.format == "json" else printable(fault))
    if args.format == "text":
        counts = ((report.tables, "table"), (report.rows, "row"), (len(report.faults), "fault"))
        print(", ".join(f"{count:,} {noun}{'s' * (count != 1)}" for count, noun in counts))
    return 1 if report.faults else 0


def _copy(args: Namespace) -> int:
    from therapist.api.tables import NOW_RULES, copy_table

    code, _, name = args.table.removesuffix(".tsv").partition("/")
    language = therapist_from(args).language(code)
    if name not in language.pack.table_names:
        name = NOW_RULES.get(name, name)
    if name not in language.pack.table_names:
        raise SettingsError(f"there is no table {args.table}; {code} has: {', '.join(language.pack.table_names)}")
    print(printable(copy_table(language.tables.files(name)[0], args.folder / code, suffix=f".{args.suffix}").path))
    return 0
