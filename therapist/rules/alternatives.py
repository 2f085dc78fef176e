"""Reads the cells `left`, `right` and `unless` into conditions. Start at `ConditionReader.read`."""

import re
from functools import cache

from therapist.contracts.faults import quoted
from therapist.rules.conditions import BARE, EDGE, ITSELF, PROPER, TAG, Condition, Run, Step, has_tags
from therapist.rules.notation import VARIABLE, BadCell, Grammar, class_name, without_hyphens
from therapist.rules.passage import TOKEN

GAP, EITHER_SIDE = "…", "↔"
OPTIONAL = re.compile(r"<[^<>\s]+>\?")  # a class whose words may stand between the match and the rest
JOINT = re.compile(r"(?<!\b[WZ])_(?![^<>]*>)")  # not in the name of a class, or of a tag such as W_URL
MOST_GAPS = 2  # each multiplies the time by the length of the sentence


class ConditionReader:
    """Hundreds of rows name the same words and classes, so each is read once, and its step shared."""

    def __init__(self, grammar: Grammar) -> None:
        self._grammar = grammar
        self.read, self._runs, self._step = cache(self._read), cache(self._read_runs), cache(self._new_step)

    def _read(self, cell: str, column: str) -> Condition:
        names = cell.replace("...", GAP).replace("<->", EITHER_SIDE).split()
        if any(PROPER in name and (column != ITSELF or name.lstrip("!") != PROPER) for name in names):
            raise BadCell(f"{PROPER} is about the matched words; write ={PROPER} under unless, or use <capital>")
        whole = column == "unless" or EITHER_SIDE in names
        anywhere, forwards = whole or GAP in names, whole or column != "left"
        passed = [name[:-1] for name in names if OPTIONAL.fullmatch(name)]
        if passed and (whole or column == ITSELF):
            raise BadCell(f"{quoted(passed[0] + '?')} passes over words beside the match; move it to left or right")
        if not (names := [name for name in names if name not in (GAP, EITHER_SIDE) and not OPTIONAL.fullmatch(name)]):
            if passed:
                raise BadCell(f"{passed[0]}? stands alone; write after it the words that must stand beyond it")
            raise BadCell(f"{GAP} stands alone; write after it the words that may stand anywhere on that side")
        sides: tuple[list[list[str]], list[list[str]]] = [], []
        for name in names:
            barred = len(name) > 1 and name[0] == "!"
            if barred and column == "unless":
                raise BadCell(f"{quoted(name)} is negated twice; to require a word, write {EITHER_SIDE} and it in left")
            for steps in self._runs(name[barred:]):
                sides[barred or column == "unless"].append(_outwards(steps, forwards, anywhere))
        wanted, unwanted = (self._merged(side) for side in sides)
        between = self._step(tuple(name + EDGE for name in passed)) if passed else None
        needs_tags = any(map(has_tags, wanted + unwanted))
        return Condition(wanted, unwanted, forwards, needs_tags, whole, between)

    def _read_runs(self, name: str) -> list[list[str]]:
        """An alternative's steps. A class that stands alone may have runs among its members."""
        if VARIABLE.fullmatch(name) and class_name(name) in self._grammar.classes:
            members = self._grammar.members(name)
            runs = [run for member in members for run in self._runs(member)]
            return [[name]] if runs == [[member] for member in members] else runs
        if name.isalpha() or len(name) == 1:
            return [[name]]
        steps: list[str] = []
        for step in filter(None, JOINT.split(name.replace(GAP, f"_{GAP}_"))):
            plain = "<" not in step and ">" not in step and without_hyphens(step)[1] == step
            plain &= not (TAG.fullmatch(step) or BARE.fullmatch(step))
            steps += TOKEN.findall(step) if plain else [step]  # e.g. is four tokens
        if not set(steps) - {GAP} or steps.count(GAP) > MOST_GAPS:
            raise BadCell(f"{quoted(name)} is no run; join words with _, and leave {MOST_GAPS} gaps at most")
        return [steps]

    def _new_step(self, names: tuple[str, ...]) -> Step:
        return Step(names, self._grammar, lambda name: self._step(tuple(self._grammar.members(name))))

    def _merged(self, runs: list[list[str]]) -> list[Run]:
        """Runs that differ only in their last step become one, so that a hundred words take one look-up."""
        lasts: dict[tuple[str, ...], list[str]] = {}
        for *steps, last in runs:
            lasts.setdefault(tuple(steps), []).append(last)
        merged = [
            (*(None if name == GAP else self._step((name,)) for name in steps), self._step(tuple(names)))
            for steps, names in lasts.items()
        ]
        return sorted(merged, key=has_tags)


def _outwards(steps: list[str], forwards: bool, anywhere: bool) -> list[str]:
    """A gap at either end lies between the match and the run."""
    if len(steps) == 1 and not anywhere and GAP not in steps:
        return steps
    anywhere |= GAP in (steps[0], steps[-1])
    inner = [at for at, step in enumerate(steps) if step != GAP]
    steps = steps[inner[0] : inner[-1] + 1]
    return [GAP] * anywhere + (steps if forwards else steps[::-1])
