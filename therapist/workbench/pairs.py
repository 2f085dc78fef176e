"""What the Pairs tab shows: the words that the edits win and lose, and the rules that `learn` proposes."""

from collections.abc import Collection, Sequence
from typing import Any

from therapist.api.evaluation import Evaluation, Outcome, compare
from therapist.api.learning import LearnedRule, learn
from therapist.api.tables import REQUIRED, Pair, unnamed_therapy
from therapist.workbench.trial import Trial

MOST_SHOWN = 200  # words in a list, and rules


def comparison(saved: Evaluation, edited: Evaluation) -> dict[str, Any]:
    won, lost = compare(saved, edited)
    missed = [new for old, new in zip(saved.outcomes, edited.outcomes, strict=True) if 1 not in (old.rank, new.rank)]
    shares = {"first": [saved.share(1), edited.share(1)], "topFive": [saved.share(5), edited.share(5)]}
    return shares | {"won": _listed(won), "lost": _listed(lost), "missed": _listed(missed)}


def proposals(trial: Trial, pairs: Sequence[Pair]) -> list[dict[str, Any]]:
    """The most frequent first, each as a row for the table where a linguist would have written it."""
    rules = sorted(learn(trial.language, pairs).rules, key=lambda rule: -rule.count)[:MOST_SHOWN]
    tables = {rewrite.table for rewrite in trial.language.written_rewrites}
    tables = {name for name in tables if trial.language.tables.asked.get(name) == REQUIRED}
    return [_proposal(rule, tables) for rule in rules]


def _listed(outcomes: Sequence[Outcome]) -> dict[str, Any]:
    shown = [
        {"wrong": each.pair.wrong, "right": each.pair.right, "first": each.first} for each in outcomes[:MOST_SHOWN]
    ]
    return {"count": len(outcomes), "shown": shown}


def _proposal(rule: LearnedRule, tables: Collection[str]) -> dict[str, Any]:
    therapy = unnamed_therapy(rule.typed, rule.intended).replace("-", "_")
    table = rule.cause if rule.cause in tables else "orthography" if therapy == "substitution" else therapy
    cells = {name: getattr(rule, name).replace(" ", "_") for name in ("typed", "intended", "before", "after")}
    cells |= {"cost": f"{rule.cost:.1f}", "example": rule.example, "cause": "" if rule.cause == table else rule.cause}
    return {"table": table, "count": rule.count, "cells": cells}
