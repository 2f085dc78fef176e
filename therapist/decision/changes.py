"""Which of the small changes that a method has weighed one by one, such as spaces, make a finding together."""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

from therapist.contracts.proposals import Change, Proposal
from therapist.contracts.protocols import Lattice
from therapist.contracts.script import Script

MOST_ODDS = 30.0  # a long clause's changes add up, and the engine tells no odds apart that are much higher
MOST_RIVALS = 12


class Changes:
    def __init__(self, script: Script, tuning: Mapping[str, Any]) -> None:
        self._script, self._tuning = script, tuning

    def worth_a_second_look(self, lattice: Lattice, start: int, end: int, odds: float) -> bool:
        """Whether a quick estimate of a change's odds leaves room for the slow one."""
        if odds > (least := self._tuning["second_look_odds"]):
            return True
        lattice.note(start, end, "unlikely change", odds=odds, threshold=least)
        return False

    def judge(self, lattice: Lattice, changes: Iterable[Change]) -> None:
        close = []
        for change in changes:
            if change.odds <= 0:
                lattice.note(change.first, change.last, "unlikely change", odds=change.odds, threshold=0)
            if change.odds > -self._tuning["close_call_odds"]:
                close.append(change)
        for group in _by_words(close):
            self._propose(lattice, group)

    def _propose(self, lattice: Lattice, changes: list[Change]) -> None:
        """The likely changes together and, as rivals, the same with one close call the other way."""
        tuning = self._tuning
        if sum(change.odds > 0 for change in changes) > 1:
            # Each was judged alone, but one fault in a word makes another likelier (할수있다).
            changes = [replace(c, odds=c.odds + tuning["several_changes_odds"]) if c.odds > 0 else c for c in changes]
        changes = [replace(c, odds=min(c.odds, tuning["advice_odds"])) if c.advice else c for c in changes]
        if not (likely := [change for change in changes if change.odds > 0]):
            return
        start, end = changes[0].first, max(change.last for change in changes)
        close = sorted((c for c in changes if c.odds < tuning["close_call_odds"]), key=lambda c: abs(c.odds))
        rivals = [[c for c in changes if (c.odds > 0) != (c is other)] for other in close[:MOST_RIVALS]]
        excess = max(0.0, sum(change.odds for change in likely) - MOST_ODDS)
        readings = filter(None, (likely, *rivals))
        lattice.propose(start, end, *(self._proposal(lattice.text, start, end, each, excess) for each in readings))

    def _proposal(self, text: str, start: int, end: int, changes: Sequence[Change], excess: float) -> Proposal:
        pieces, edits, done = [], [], start
        for change in changes:
            position = len(self._script.units(text[start : change.start]))
            edits.append(replace(change.edit, cost=math.log1p(math.exp(-change.odds)), position=position))
            pieces += [text[done : change.start], change.edit.intended]
            done = change.end
        odds = sum(change.odds for change in changes) - excess
        return Proposal("".join(pieces) + text[done:end], tuple(edits), edits[0].therapy, odds=odds)


def _by_words(changes: Iterable[Change]) -> Iterator[list[Change]]:
    """Changes that touch the same words make one finding (끝날때 까지)."""
    group: list[Change] = []
    for change in changes:
        if group and change.first >= max(other.last for other in group):
            yield group
            group = []
        group.append(change)
    if group:
        yield group
