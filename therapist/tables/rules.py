"""Turns the rows of a rule table into rewrites. docs/tables.md describes the columns."""

import re
from collections.abc import Iterator, Mapping, Sequence
from itertools import product
from math import prod

from therapist.contracts.faults import Fault, TableFaults, quoted
from therapist.contracts.names import keyword
from therapist.contracts.rewrites import Rewrite
from therapist.contracts.rows import Row
from therapist.contracts.script import Script

REQUIRED = ("typed", "intended", "cost")
CONDITIONS = ("syllable", "slot", "before", "after")
READ = ("typed", "intended", "both", *CONDITIONS, "cost")
COLUMNS = (*READ, "example", "keeps", "cause", "note")
SYLLABLES = {"": 0, "last": -1, "later": -2}
CLASS = re.compile(r"<([^<>\d\s]+)\d*>")
SYLLABLE = re.compile(r"<syllable\d>")
NAMED = re.compile(r"<[^<>]+>")
HIGHEST_COST = 100
LONGEST_CELL = 100  # units in one alternative
ONE_WORD = re.compile(rf"[^<>#\s]{{0,{LONGEST_CELL}}}")
MOST_PER_ROW = 20_000
MOST_PER_TABLE = 500_000

Bound = dict[str, str]  # the letter that each class stands for


def cost_of(row: Row) -> float:
    cost = row.number("cost")
    if not 0 <= cost <= HIGHEST_COST:
        raise row.error("cost", f"{cost:g} is not between 0 and {HIGHEST_COST}; a common slip costs about 4")
    return cost


class RuleReader:
    def __init__(self, script: Script, classes: Mapping[str, Sequence[str]], locale: str) -> None:
        self._script, self.classes, self._locale = script, classes, locale
        self._alike: dict[object, Rewrite] = {}

    def units(self, text: str) -> str:
        return self._script.units(text).lower().replace("_", " ")

    def rewrites(self, row: Row, table: str, therapy: str, cause: str) -> list[Rewrite]:
        """Raises every fault of the row together."""
        get = row.cells.get
        typed, intended = get("typed", ""), get("intended", "")
        if SYLLABLE.search(typed + intended):
            return [self._of_syllables(row, table, therapy, cause)]
        if get("both") or not ONE_WORD.fullmatch(typed + intended):
            return self._expanded(row, table, therapy, cause)
        # Thousands of rows put one word for another at the same cost and under the same conditions: read those once.
        shape = tuple(map(get, ("cost", "off", *CONDITIONS)))
        if (like := self._alike.get(shape)) is None:
            if found := self._expanded(row, table, therapy, cause):
                self._alike[shape] = found[0]
            return found
        typed, intended = self.units(typed), self.units(intended)
        origin = therapy, get("cause") or cause, table, row.where, row.note(self._locale)
        conditions = like.syllable, like.slots, like.before, like.after
        return [Rewrite(typed, intended, like.cost, *origin, *conditions)] if typed != intended else []

    def _of_syllables(self, row: Row, table: str, therapy: str, cause: str) -> Rewrite:
        """There are too many syllables to spell the class out, so the search reorders them itself."""
        typed, intended = (SYLLABLE.findall(row[column]) for column in ("typed", "intended"))
        plain = not SYLLABLE.sub("", row["typed"] + row["intended"]) and not any(map(row.cells.get, CONDITIONS))
        if not plain or len(set(typed)) != len(typed) or sorted(typed) != sorted(intended) or typed == intended:
            remedy = "write them alone, without conditions, as <syllable1><syllable2> and <syllable2><syllable1>"
            raise row.error("intended", f"a row of syllables can only change their order; {remedy}")
        origin = row["cause"] or cause, table, row.where, row.note(self._locale)
        order = tuple(map(typed.index, intended))
        return Rewrite(row["typed"], row["intended"], 0.0 if row.off else cost_of(row), therapy, *origin, order=order)

    def _expanded(self, row: Row, table: str, therapy: str, cause: str) -> list[Rewrite]:
        get = row.cells.get
        cost, both, syllable, slots = self._values(row)
        typed, intended = get("typed", "").lower().split() or [""], get("intended", "").lower().split() or [""]
        before, after = get("before", "").lower().split(), get("after", "").lower().split()
        plain = "<" not in "".join(typed + intended + before + after)
        if not plain or len(typed) * len(intended) * (len(before) + 1) * (len(after) + 1) > MOST_PER_ROW:
            self._check_size(row, typed, intended, before, after)
        source = (cost, therapy, get("cause") or cause, table, row.where, row.note(self._locale), syllable, slots)
        found = []
        sides = None
        varying = not plain and set(NAMED.findall(" ".join(before + after))) & set(
            NAMED.findall(" ".join(typed + intended))
        )
        for one, other in product(typed, intended):
            for wrong, some in self._filled(one, {}):
                for right, bound in self._filled(other, some):
                    if wrong != right:
                        if sides is None or varying:
                            sides = self._context(before, bound), self._context(after, bound)
                        found.append(Rewrite(wrong, right, *source, *sides))
                        if both:
                            found.append(Rewrite(right, wrong, *source, *sides))
        return found

    def slots(self, row: Row, column: str = "slot") -> tuple[str, ...]:
        offered = self._script.slot_names
        slots = tuple(name if name in offered else keyword(name) for name in row[column].replace(",", " ").split())
        if not set(slots).issubset(offered):
            remedy = f"write {' or '.join(offered)}" if offered else "this script has none, so leave the cell empty"
            raise row.error(column, f"{quoted(row[column])} is no slot; {remedy}")
        return slots

    def _values(self, row: Row) -> tuple[float, bool, int, tuple[str, ...]]:
        faults: list[Fault] = []
        cost, both, syllable, slots = 0.0, False, 0, tuple[str, ...]()
        for column in READ:
            if not row.cells.get(column) and column != "cost":
                continue
            try:
                if column == "cost":
                    cost = 0.0 if row.off else cost_of(row)
                elif column == "both":
                    both = row.yes(column)
                elif column == "syllable":
                    syllable = self._syllable(row)
                elif column == "slot":
                    slots = self.slots(row)
                else:
                    self._check_letters(row, column)
            except TableFaults as error:
                faults += error.faults
        if faults:
            raise TableFaults(faults)
        return cost, both, syllable, slots

    def _syllable(self, row: Row) -> int:
        cell = row["syllable"]
        if not self._script.slot_names:
            raise row.error("syllable", "this script has no syllables; for a word's edge, write # in before or after")
        if number := re.fullmatch(r"([1-9][0-9]?)(?:[.,]0+)?", cell if cell.isdigit() else keyword(cell)):
            return int(number[1])
        if keyword(cell) not in SYLLABLES:
            raise row.error("syllable", f"{quoted(cell)} is no syllable; write a number from 1, last or later")
        return SYLLABLES[keyword(cell)]

    def _check_letters(self, row: Row, column: str) -> None:
        cell = row[column]
        if len(cell) > LONGEST_CELL and max(map(len, cell.split())) > LONGEST_CELL:
            raise row.error(column, f"more than {LONGEST_CELL} letters in a row; a rule holds part of one word")
        if "#" in cell and column in ("typed", "intended"):
            raise row.error(column, "# is the word's edge, which is not typed; move it to before or after")
        if "<" in cell or ">" in cell:
            for name in CLASS.findall(cell.lower()):
                if name not in self.classes:
                    known = ", ".join(self.classes) or "none"
                    raise row.error(
                        column, f"there is no class {quoted(name)}; add it to classes.tsv, which has {known}"
                    )
            if re.search("[<>]", "".join(CLASS.sub("", each) for each in cell.split())):
                raise row.error(column, f"{quoted(cell)} has a stray bracket; write a class as <vowel>")

    def _check_size(self, row: Row, *cells: list[str]) -> None:
        """Counts before expanding, since a few classes multiply to millions."""
        size, bound = 1, set[str]()
        for at, cell in enumerate(cells):
            named = [{m[0]: m[1] for m in CLASS.finditer(each)} if "<" in each else {} for each in cell]
            if any(named):
                size *= sum(prod(len(self.classes[n[key]]) for key in n.keys() - bound) for n in named)
                if at < 2:
                    bound.update(set(named[0]).intersection(*named))
            else:
                size *= len(cell) or 1
        if size > MOST_PER_ROW:
            raise row.error("", f"the row stands for more than {MOST_PER_ROW:,} rules; use fewer or smaller classes")

    def _filled(self, text: str, bound: Bound) -> Iterator[tuple[str, Bound]]:
        """Each string of units that a cell's alternative stands for."""
        if "<" not in text:
            yield self.units(text), bound
            return
        free = {match[0]: self.classes[match[1]] for match in CLASS.finditer(text) if match[0] not in bound}
        for letters in product(*free.values()):
            known, filled = bound | dict(zip(free, letters, strict=True)), text
            for name, letter in known.items():
                filled = filled.replace(name, letter)
            yield self.units(filled), known

    def _context(self, alternatives: Sequence[str], bound: Bound) -> tuple[str, ...]:
        if not alternatives:
            return ()
        return tuple(dict.fromkeys(units for each in alternatives for units, _ in self._filled(each, bound)))
