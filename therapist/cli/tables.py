"""therapist tables check|try|copy"""

from argparse import ArgumentParser, Namespace
from dataclasses import asdict
from itertools import islice
from pathlib import Path

from therapist import FileError, SettingsError
from therapist.cli.options import Paths, add_encoding, add_format, add_settings, count, settings_from, therapist_from
from therapist.cli.report import json_line
from therapist.cli.terminal import clear_progress, complain, printable, styled


def arguments(parser: ArgumentParser) -> None:
    actions = parser.add_subparsers(required=True, metavar="ACTION")
    check = actions.add_parser("check", help="report every fault; the exit status is 1 if there is any")
    check.add_argument("folder", nargs="?", type=Path, metavar="PATH", help="a table, or a folder; by default all")
    check.add_argument("--no-examples", action="store_true", help="do not run the rows' examples")
    add_format(check)
    check.set_defaults(action=_check)
    trying = actions.add_parser("try", help="list what a rule flags in a corpus")
    trying.add_argument(
        "rule", metavar="RULE", help="a rule's id, or a rules table's name; after --, if it begins with -"
    )
    trying.add_argument(
        "corpus", nargs="+", action=Paths, metavar="CORPUS", help="text files, documents or folders; .xz and .gz too"
    )
    trying.add_argument("--level", choices=["error", "style", "weigh"], help="try only the rules of this level")
    how_many = trying.add_mutually_exclusive_group()
    how_many.add_argument("-n", "--limit", type=count, metavar="N", help="stop after so many matches")
    how_many.add_argument("--sample", type=count, metavar="N", help="count all matches, and show so many at random")
    trying.add_argument("--seed", type=count, default=0, metavar="N", help="another seed gives another sample")
    add_encoding(trying)
    add_format(trying)
    trying.set_defaults(action=_try)
    copy = actions.add_parser("copy", help="copy a pack's table to a folder of your own, where it replaces the pack's")
    copy.add_argument("table", metavar="CODE/NAME", help="such as ko/figure")
    copy.add_argument("folder", type=Path, metavar="DIR", help="the folder that you then give with --tables")
    copy.add_argument("--as", dest="suffix", choices=["tsv", "csv", "xlsx"], default="tsv", help="the file's format")
    copy.set_defaults(action=_copy)
    for each in (check, trying, copy):
        add_settings(each)


def run(args: Namespace) -> int:
    status: int = args.action(args)
    return status


def _check(args: Namespace) -> int:
    from therapist.api.evaluation import check_tables

    report = check_tables(settings_from(args), args.folder, not args.no_examples)
    for fault in report.faults:
        print(json_line(asdict(fault) | {"path": str(fault.path)}) if args.format == "json" else printable(fault))
    for remark in report.remarks:
        complain(f"remark: {remark}")
    if args.format == "text":
        counts = ((report.tables, "table"), (report.rows, "row"), (len(report.faults), "fault"))
        print(", ".join(f"{number:,} {noun}{'s' * (number != 1)}" for number, noun in counts))
    return 1 if report.faults else 0


def _try(args: Namespace) -> int:
    from therapist.api.evaluation import RuleSearch, corpus_passages, rules_named, sampled

    therapist, errors = therapist_from(args), list[FileError]()
    search = RuleSearch(therapist, rules_named(therapist, args.rule, args.level))
    hits = search.hits(corpus_passages(args.corpus, errors, args.encoding))
    for hit in islice(hits, args.limit) if args.sample is None else sampled(hits, args.sample, args.seed):
        clear_progress()
        if args.format == "json":
            print(json_line(asdict(hit)))
        else:
            change = f"[{styled(hit.typed, 'red')} → {styled(hit.intended, 'green')}]"
            rule = f"  ({printable(hit.rule)})" if hit.rule != args.rule else ""
            print(f"{printable(hit.path)}:{hit.line}: {printable(hit.before)}{change}{printable(hit.after)}{rule}")
    for error in errors:
        complain(error)
    total = f"{search.count:,} match{'es' * (search.count != 1)} in {search.lines:,} line{'s' * (search.lines != 1)}"
    total += ", where the limit was reached" if search.count == args.limit else ""
    if args.format == "json":
        complain(total)
    else:
        print(total)
    return 2 if errors else 0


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
