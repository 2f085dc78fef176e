"""What the matrix and the keyboard show: the slips of one letter, by their cost or by their count in the pairs."""

from collections import Counter
from collections.abc import Sequence
from typing import Any

from therapist.api.tables import Pair
from therapist.plugin import Keyboard, Rewrite
from therapist.workbench.trial import Trial


def confusions(trial: Trial, cause: str, pairs: Sequence[Pair] | None) -> dict[str, Any]:
    language = trial.language
    letters = [*sorted(language.script.letters), ""]
    if pairs is None:
        slips: Sequence[Any] = language.rewrites
    else:
        slips = [edit for pair in pairs for edit in language.align(pair.wrong, pair.right)]
    single = set(letters)
    slips = [slip for slip in slips if slip.typed in single and slip.intended in single]
    chosen = [slip for slip in slips if cause in ("", slip.cause)]
    if pairs is None:
        cells = _cheapest(trial, chosen)
    else:
        counts = Counter((slip.typed, slip.intended) for slip in chosen)
        cells = [{"typed": typed, "intended": intended, "count": count} for (typed, intended), count in counts.items()]
    keys = [
        {"row": key.place[0], "column": key.place[1], "letters": list(dict.fromkeys(filter(None, faces)))}
        for key in Keyboard(language.tables, language.source.layout).keys
        if key.place and any(faces := [letter.units for letter in (key.plain, key.shift, *key.taps)])
    ]
    return {"letters": letters, "cells": cells, "keys": keys, "causes": sorted({slip.cause for slip in slips})}


def _cheapest(trial: Trial, rewrites: Sequence[Rewrite]) -> list[dict[str, Any]]:
    """A rule that holds anywhere goes before a cheaper one with conditions, which may hold in few words."""
    cells: dict[tuple[str, str], dict[str, Any]] = {}
    for each in sorted(rewrites, key=lambda each: (_conditional(each), each.cost)):
        cell = {"typed": each.typed, "intended": each.intended, "cost": each.cost, "conditional": _conditional(each)}
        cells.setdefault((each.typed, each.intended), cell | {"place": trial.place(each.rule)})
    return list(cells.values())


def _conditional(rewrite: Rewrite) -> bool:
    return bool(rewrite.before or rewrite.after or rewrite.syllable or rewrite.slots)
