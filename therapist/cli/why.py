"""therapist why"""

from argparse import ArgumentParser, Namespace
from dataclasses import asdict

from therapist import Candidate, Edit, SettingsError, Verdict
from therapist.api.evaluation import Account, around, why
from therapist.cli.options import add_format, add_settings, therapist_from
from therapist.cli.report import json_line
from therapist.cli.terminal import printable, styled

RIVALS = 5
DECISIVE = 3  # parts of the score
OBSTACLES = {
    "dictionary": "the dictionary lacks it; `therapist words add` adds a word",
    "max_edits": "it takes more slips than max_edits allows",
    "limit": "its slips cost more than the {limit:.1f} that a word of this length may have",
    "rivals": "other words are so much likelier that the search stopped before it",
}


def arguments(parser: ArgumentParser) -> None:
    parser.add_argument("typed", metavar="TYPED")
    parser.add_argument("intended", metavar="INTENDED")
    parser.add_argument("sentence", nargs="?", metavar="SENTENCE", help="the sentence in which TYPED stands")
    parser.add_argument("--sentence", dest="named", metavar="TEXT", help="the same, as a flag")
    parser.add_argument("--before", default="", metavar="TEXT", help="instead: what precedes the word, spaces included")
    parser.add_argument("--after", default="", metavar="TEXT", help="what follows it")
    add_format(parser)
    add_settings(parser)


def run(args: Namespace) -> int:
    sentence = args.sentence or args.named
    if sentence and (args.before or args.after):
        raise SettingsError("give the sentence, or --before and --after, but not both")
    context = around(args.typed, sentence) if sentence else (args.before, args.after)
    account = why(therapist_from(args), args.typed, args.intended, *context)
    if args.format == "json":
        print(json_line(asdict(account)))
    else:
        _show(account)
    return 0


def _show_verdict(verdict: Verdict) -> None:
    candidates = verdict.finding.candidates if verdict.finding else ()
    offer = f", and offers {candidates[0].text}" if candidates else ""
    print(styled(f"check {'flags' if verdict.flagged else 'passes'} {verdict.text}{offer}", "bold"))
    for reason in verdict.reasons:
        print(printable(f"  {reason.message}{f' [{reason.method}]' if reason.method else ''}"))


def _show(account: Account) -> None:
    for each in account.verdicts:
        _show_verdict(each)
    if not account.verdicts:
        print(styled(f"check passes {account.typed}: it is no word in the script of a language in use", "bold"))
    verdict = f"rank {account.rank}"
    if account.rank is None:
        verdict = f"not suggested: {OBSTACLES[account.obstacle].format(limit=account.limit)}"
    print(styled(f"{account.typed} -> {account.intended}: {verdict}", "bold"))
    print(f"Cheapest path, cost {account.cost:.1f}:" if account.path else "No path joins the two words.")
    for edit in account.path:
        print(
            printable(f"  {_slip(edit)}  {edit.therapy}, {edit.cause}  {edit.rule or 'no row'}  {edit.note}".rstrip())
        )
    if account.rivals:
        print("Outranked by:")
    for rival in account.rivals[:RIVALS]:
        slips = ", ".join(f"{_slip(edit)} {edit.rule or edit.cause}" for edit in rival.edits)
        print(printable(f"  {rival.text}  {rival.probability:.0%}  {slips}{_lead(rival, account.candidate)}"))
    for rule in dict.fromkeys(account.missing):
        cells = f"typed {rule.typed or '(empty)'} and intended {rule.intended or '(empty)'}"
        others = " (or figure or pronunciation, by its cause)" if rule.table == "orthography" else ""
        print(printable(f"Missing rule: a row with {cells} in {account.code}/{rule.table}.tsv{others}"))


def _slip(edit: Edit) -> str:
    typed, intended = (side.replace(" ", "_") or "∅" for side in (edit.typed, edit.intended))
    return f"{typed} -> {intended} {edit.cost:.1f}"


def _lead(rival: Candidate, own: Candidate | None) -> str:
    """The parts of the score on which a rival gains most."""
    if own is None:
        return ""
    gains = {name: rival.parts.get(name, 0.0) - own.parts.get(name, 0.0) for name in (*rival.parts, *own.parts)}
    best = [name for name in sorted(gains, key=lambda name: -gains[name])[:DECISIVE] if round(gains[name], 1) > 0]
    return f"; ahead on {', '.join(f'[{name}] {gains[name]:+.1f}' for name in best)}" if best else ""
