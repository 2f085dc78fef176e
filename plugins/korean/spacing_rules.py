"""The table `spacing`: whether two morphemes are joined, stand apart, or may be written either way."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache

from therapist.plugin import Language, Row, TableSet

from .analysis import Morpheme
from .patterns import ANY, fits, label, patterns, single_patterns

JOIN, SPLIT, EITHER = "join", "split", "either"
INSIDE = "-"  # in both `left` and `right`: the gap is inside one morpheme
LONGEST_RUN = 3  # morphemes in `left`
REMEMBERED = 1 << 14


@dataclass(frozen=True, eq=False)
class Rule:
    name: str
    spacing: str
    where: str
    note: str
    advice: bool = False  # the other spacing may be permitted, so `fix` leaves it to the writer
    left: frozenset[tuple[str, ...]] = frozenset()
    right: frozenset[str] = frozenset()


class Rules:
    def __init__(self, language: Language, tables: TableSet | None = None) -> None:
        rows = (tables or language.tables).rows("spacing", ("name", "left", "right", "spacing"))
        self._rules = [_rule(row, language.locale) for row in reversed(rows)]  # a later row is an exception
        self.inside = next((rule for rule in self._rules if not rule.right), None)
        self._named = {name for rule in self._rules for run in (*rule.left, rule.right) for name in run}
        self._between = lru_cache(REMEMBERED)(self._fitting)

    def __bool__(self) -> bool:
        return bool(self._rules)

    def __iter__(self) -> Iterator[Rule]:
        return iter(self._rules)

    def classes(self, morphemes: Sequence[Morpheme]) -> tuple[str, ...]:
        """Each morpheme, as far as the table tells it from others."""
        return tuple([name if (name := label(each)) in self._named else each.tag for each in morphemes])

    def before(self, classes: tuple[str, ...], at: int) -> Rule | None:
        """The rule for the gap before a sentence's morpheme."""
        for rule, earlier in self._between(classes[at - 1], classes[at]) if at else ():
            if not earlier or len(earlier) < at and all(map(fits, earlier, classes[at - 1 - len(earlier) : at - 1])):
                return rule
        return None

    def reason(self, spaced: bool, respaced: Rule, typed: Rule) -> Rule | None:
        """The rule that asks for a gap to change, given its rules after and before; None if the spacing is free."""
        wanted = JOIN if spaced else SPLIT
        named = (typed, respaced) if respaced is self.inside else (respaced, typed)  # the more telling first
        rules = (*named, *reversed(self._rules))  # the table begins with its most general rows
        return None if respaced.spacing == EITHER else next((rule for rule in rules if rule.spacing == wanted), None)

    def _fitting(self, left: str, right: str) -> list[tuple[Rule, tuple[str, ...]]]:
        """The rules for two morphemes, each with what it asks of those before them."""
        rules = [rule for rule in self._rules if not rule.right.isdisjoint((ANY, right, right.rpartition("/")[2]))]
        return [(rule, run[:-1]) for rule in rules for run in rule.left if fits(run[-1], left)]


def _rule(row: Row, locale: str) -> Rule:
    if row["spacing"] not in (JOIN, SPLIT, EITHER):
        raise row.error("spacing", f"write {JOIN}, {SPLIT} or {EITHER}")
    if row["left"] == row["right"] == INSIDE:
        return Rule(row["name"], row["spacing"], row.where, row.note(locale))
    left, right = patterns(row, "left", LONGEST_RUN), single_patterns(row, "right")
    return Rule(row["name"], row["spacing"], row.where, row.note(locale), row.yes("advice"), left, right)
