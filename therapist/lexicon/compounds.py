"""Tells whether a word is a compound of a dictionary's forms, by its COMPOUNDRULE lines or its compound flags.

Like Hunspell it tries the shortest first part first, and gives up on a stretch of the word at the first division that
meets a forbidden entry or shows the stretch to be a likely slip.
"""

import re
from collections.abc import Mapping
from functools import lru_cache, reduce
from operator import or_
from typing import Any, NamedTuple

from therapist.lexicon.readings import REMEMBERED, Readings
from therapist.lexicon.tagged import TaggedForms
from therapist.lexicon.tags import (
    BEGIN,
    BLOCKED,
    BOUND,
    END,
    FORBIDDEN,
    FORBIDDEN_FORM,
    MIDDLE,
    OFFERED,
    PART_DOUBTS,
    UPPER,
    WORD,
    Reading,
    Tagger,
)

FREE = 1  # the step that compound flags, as against rules, lead to
PLAIN = Reading(frozenset())  # stands for the reading of a part where any would do
LISTED = BOUND | WORD | UPPER | FORBIDDEN | FORBIDDEN_FORM  # of any entry, and any form that is found alone
GIVE_UP = -1

Steps = tuple[int, ...]  # where in the grammar a compound may be


class Step(NamedTuple):
    """What may come next in a compound."""

    ending: int  # the bits, any of which lets a form end it
    onward: list[tuple[int, int]]  # a bit, and the step that follows a form with it


class Division(NamedTuple):
    first: Reading
    head: str  # the first part's units
    offered: int  # OFFERED, if every part is


class Compounds:
    def __init__(self, facts: Mapping[str, Any], forms: TaggedForms, readings: Readings, tagger: Tagger) -> None:
        self._forms, self._readings, self._tagger = forms, readings, tagger
        self._steps = [Step(*step) for step in facts["steps"]]
        self._shortest, self._most = facts["shortest"], facts["most_parts"]
        self._switches = set(facts["switches"])
        self._replacements = facts["replacements"]
        self._patterns = [
            (end, left, re.compile(".".join(map(re.escape, start.split(".")))).match, right)
            for end, left, start, right in facts["patterns"]
        ]
        self._exacting = bool(self._patterns) or "CHECKCOMPOUNDDUP" in self._switches  # these ask about the entries
        self._free = any(step == FREE for _, step in self._steps[0].onward)
        self._rule_bits = sum({bit for step in self._steps for bit, onward in step.onward if onward != FREE})
        self._ruled = lru_cache(REMEMBERED)(self._by_rules)

    def verdict(self, units: str, capital: bool) -> int:
        """0, or WORD with the compound's marks. `capital` says whether the word as typed has one."""
        division = self._divide(units, 0, (0,), capital, {})
        return WORD | self._tagger.marks(division.first) | division.offered if division else 0

    def _divide(
        self, units: str, count: int, steps: Steps, capital: bool, tried: dict[object, Division | None]
    ) -> Division | None:
        """The rest of a word, after `count` parts, as two parts or more."""
        key = (len(units), count if self._most else count > 0, steps)
        if key in tried:
            return tried[key]
        tried[key] = None
        for end, tag in self._forms.beginning(units):
            if end < self._shortest or end == len(units) or tag & BLOCKED:
                continue
            for first, following in self._openings(units, end, tag, count, steps):
                if first is not PLAIN and self._tagger.barred(first):
                    return None
                doubled = "SIMPLIFIEDTRIPLE" in self._switches and end > 2 and units[end - 1] == units[end - 2]
                for start in (end, end - 1) if doubled else (end,):  # Swedish glass + skål is glasskål
                    if len(units) - start < self._shortest:
                        continue
                    found = self._closes(units, start, first, following, capital)
                    if not found and not (following == (FREE,) and 0 < self._most < count + 3):
                        rest = self._divide(units[start:], count + 1, following, capital, tried)
                        found = self._continues(units, start, first, rest) if rest else 0
                    if found == GIVE_UP:
                        return None
                    if found:
                        tried[key] = Division(first, units[:end], found & tag & OFFERED)
                        return tried[key]
        return None

    def _openings(self, units: str, end: int, tag: int, count: int, steps: Steps) -> list[tuple[Reading, Steps]]:
        """The part's reading by compound flags and its reading by rules, each with the steps that follow."""
        openings: list[tuple[Reading, Steps]] = []
        place = MIDDLE if count else BEGIN
        if self._free and steps[0] <= FREE and tag & (place | PART_DOUBTS) and not 0 < self._most < count + 2:
            first: Reading | None = PLAIN
            if tag & PART_DOUBTS or self._exacting:
                first = self._readings.opening(units[:end], "COMPOUNDMIDDLE" if count else "COMPOUNDBEGIN")
            if first and (self._tagger.barred(first) or not self._clashes(units, end)):
                openings.append((first, (FREE,)))
        if tag & self._rule_bits and steps != (FREE,):
            openings += self._ruled(units[:end], steps)
        return openings

    def _by_rules(self, units: str, steps: Steps) -> list[tuple[Reading, Steps]]:
        """Any homonym will do. Hunspell asks only the first that fits, and so lacks 백오십 and 노래들은."""
        onward = [pair for step in steps for pair in self._steps[step].onward if pair[1] != FREE]
        entries, following = [], set()
        for entry in self._readings.entries(units):
            bits = self._tagger.rule_bits(entry, False)
            if (fitting := {step for bit, step in onward if bit & bits}) and self._tagger.whole(entry):
                if self._tagger.barred(entry):
                    break
                entries.append(entry)
                following |= fitting
        return [(entries[0], tuple(sorted(following)))] if entries else []

    def _closes(self, units: str, start: int, first: Reading, steps: Steps, capital: bool) -> int:
        """Whether one form is all the rest: 0, GIVE_UP, or WORD and perhaps OFFERED."""
        last = units[start:]
        tag = self._forms.tag(last)
        good = WORD | tag & OFFERED
        if steps != (FREE,):
            ending = reduce(or_, (self._steps[step].ending for step in steps))
            return good if tag & ending and self._readings.rule_ends(last, ending, capital) else 0
        if not tag & PART_DOUBTS and not (self._exacting and tag & END):
            return 0 if not tag & END else GIVE_UP if self._is_slip(units) else good
        for reading in self._readings.closings(last):
            patterned = self._patterned(units, start, first, reading)
            if (patterned and not reading.bare) or (not capital and "FORCEUCASE" in self._tagger.roles(reading.flags)):
                continue
            if self._tagger.barred(reading):
                return GIVE_UP
            if not patterned and not (reading.entry == first.entry and "CHECKCOMPOUNDDUP" in self._switches):
                return GIVE_UP if self._is_slip(units) else good
        return 0

    def _continues(self, units: str, start: int, first: Reading, rest: Division) -> int:
        """Whether a compound may be the rest, told as by `_closes`."""
        if self._patterned(units, start, first, rest.first):
            return 0
        if self._is_slip(units):
            return GIVE_UP
        suspect = self._forms.tag(units) & (FORBIDDEN | FORBIDDEN_FORM)
        if suspect or self._replacements or self._forms.spaced(units):
            second = self._readings.opening(rest.head, "COMPOUNDMIDDLE") if rest.first is PLAIN else rest.first
            if second and units.startswith(second.stem, start):
                pair = units[: start + len(second.stem)]
                if self._is_slip(pair):
                    return 0
                whole = self._readings.first(units) if suspect else None
                if whole and "FORBIDDENWORD" in self._tagger.roles(whole.flags) and whole.stem.startswith(pair):
                    return GIVE_UP
        return WORD | rest.offered

    def _clashes(self, units: str, at: int) -> bool:
        left, right = units[at - 1], units[at]
        if "CHECKCOMPOUNDTRIPLE" in self._switches and left == right and left * 3 in units[max(at - 2, 0) : at + 2]:
            return True
        return "CHECKCOMPOUNDCASE" in self._switches and (left.isupper() or right.isupper()) and "-" not in left + right

    def _patterned(self, units: str, at: int, left: Reading, right: Reading) -> bool:
        """Whether a CHECKCOMPOUNDPATTERN line forbids the joint. An end of 0 asks for an unchanged stem."""
        for end, left_flag, starts, right_flag in self._patterns:
            spelt = units.endswith(left.stem if end[:1] == "0" else end, 0, at) and starts(units, at)
            if spelt and (not left_flag or left.carries(left_flag)) and (not right_flag or right.carries(right_flag)):
                return True
        return False

    def _is_slip(self, units: str) -> bool:
        """Whether the dictionary has it as two words or, under CHECKCOMPOUNDREP, as a word that a REP line gives."""
        for old, new in self._replacements:
            at = units.find(old)
            while at >= 0:
                if self._forms.tag(units[:at] + new + units[at + len(old) :]) & LISTED:
                    return True
                at = units.find(old, at + 1)
        pairs = self._forms.spaced(units)
        return bool(pairs) and any(end == len(units) > 2 and tag & LISTED for end, tag in pairs)
