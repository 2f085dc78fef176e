"""A rule's match as a proposal, with the edit that names its row."""

from therapist.contracts.proposals import Proposal
from therapist.contracts.results import Edit
from therapist.contracts.rules import Match
from therapist.contracts.script import Script, same_letters

NAMED_COST = 1.0  # of the slip that an `error` or `style` rule names
CAUSES = {"rules_loanwords": "loanword"}  # by table; hosts show a cause to the user


def only_spaces(match: Match) -> bool:
    return same_letters(match.typed, match.intended)


def edit_of(match: Match, script: Script) -> Edit:
    rule = match.rule
    if rule.level == "weigh":
        cause, cost = CAUSES.get(rule.table, "confusion"), rule.cost
    else:
        cause, cost = "style" if rule.level == "style" else CAUSES.get(rule.table, "orthography"), NAMED_COST
    therapy = "substitution"
    if only_spaces(match) and rule.level != "weigh":
        therapy = cause = "spacing"
    typed, intended = (script.units(text).lower() for text in (match.typed, match.intended))
    return Edit(therapy, cause, typed, intended, cost, rule.where, match.note, rule_id=rule.id)


def proposal_of(match: Match, script: Script, odds: float | None = None) -> Proposal:
    """A rule that names its context has found it, which the signal "cues" tells the models."""
    signals = {"cues": 1.0} if match.rule.left or match.rule.right else {}
    if match.intended.count(" ") < match.typed.count(" ") and only_spaces(match):
        signals["listed compound"] = 1.0
    kind = "spacing" if only_spaces(match) else "spelling"
    return Proposal(match.intended.replace("’", "'"), (edit_of(match, script),), kind, signals, odds)
