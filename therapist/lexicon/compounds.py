"""Tells whether a word is a compound of a dictionary's forms, by its COMPOUNDRULE lines or its compound flags."""

from collections.abc import Callable, Iterator, Mapping
from typing import Any, NamedTuple

from therapist.lexicon.readings import Readings
from therapist.lexicon.tags import BARE, CAPITAL, OFFERED, RECASED, WORD, forbidden

FREE = 1  # the step that compound flags, as against rules, lead to


class Step(NamedTuple):
    """What may come next in a compound."""

    ending: int  # the bits, any of which lets a form end it
    onward: list[tuple[int, int]]  # a bit, and the step that follows a form with it


class Part(NamedTuple):
    start: int
    end: int
    tag: int


class Compounds:
    def __init__(
        self,
        facts: Mapping[str, Any],
        readings: Readings,
        forms: Callable[[str, int], list[tuple[int, int]]],
        tag: Callable[[str], int],
    ) -> None:
        self._readings, self._forms, self._tag = readings, forms, tag
        self._steps = [Step(*step) for step in facts["steps"]]
        self._shortest, self._most = facts["shortest"], facts["most_parts"]
        self._patterns, self._replacements = facts["patterns"], facts["replacements"]
        self._switches = set(facts["switches"])
        self._opening = sum({bit for bit, _ in self._steps[0].onward})
        self.possible = bool(self._opening)

    def tag(self, units: str, capital: bool) -> int:
        """The compound's tag, or 0. `capital` says whether the word as typed has one."""
        if not self.possible:
            return 0
        tried: set[tuple[int, ...]] = set()
        for end, tag in self._forms(units, 0):
            if tag & self._opening and self._shortest <= end < len(units) and not forbidden(tag):
                for bit, step in self._steps[0].onward:
                    if tag & bit and (found := self._rest(units, capital, step, Part(0, end, tag), 1, tried)):
                        return 0 if step == FREE and self._is_slip(units) else found & (tag | WORD) | tag & RECASED
        return 0

    def _rest(self, units: str, capital: bool, step: int, before: Part, count: int, tried: set[tuple[int, ...]]) -> int:
        key = (step, before.start, before.end, count * bool(self._most))
        if key in tried or (step == FREE and 0 < self._most <= count):
            return 0
        tried.add(key)
        ending, onward = self._steps[step]
        for part in self._following(units, before, step == FREE):
            if part.end < len(units):
                for bit, following in onward:
                    if part.tag & bit and (tag := self._rest(units, capital, following, part, count + 1, tried)):
                        return tag & (part.tag | WORD)
            elif part.tag & ending and (capital or not part.tag & CAPITAL):
                last = units[part.start :]
                if step != FREE:
                    good = self._readings.allow(last, ending)
                else:
                    good = last != units[before.start : before.end] or "CHECKCOMPOUNDDUP" not in self._switches
                if good:
                    return WORD | part.tag & OFFERED
        return 0

    def _following(self, units: str, before: Part, checked: bool) -> Iterator[Part]:
        at = before.end
        if len(units) - at < self._shortest:
            return
        starts = [] if checked and self._clashes(units, at) else [at]
        if checked and "SIMPLIFIEDTRIPLE" in self._switches and at > 2 and units[at - 1] == units[at - 2]:
            starts.append(at - 1)  # Swedish glass + skål is glasskål
        for start in starts:
            for end, tag in self._forms(units, start):
                part = Part(start, end, tag)
                fits = end - start >= self._shortest and end > at and not forbidden(tag)
                if fits and not (checked and self._patterns and self._patterned(units, before, part)):
                    yield part

    def _clashes(self, units: str, at: int) -> bool:
        left, right = units[at - 1], units[at]
        if "CHECKCOMPOUNDTRIPLE" in self._switches and left * 3 in units[max(at - 2, 0) : at + 2] and left == right:
            return True
        return "CHECKCOMPOUNDCASE" in self._switches and (left.isupper() or right.isupper()) and "-" not in left + right

    def _patterned(self, units: str, left: Part, right: Part) -> bool:
        return any(
            units.startswith(start, right.start)
            and (left.tag & BARE if end == "0" else units.endswith(end, 0, left.end))
            and left.tag & left_bit == left_bit
            and right.tag & right_bit == right_bit
            for end, left_bit, start, right_bit in self._patterns
        )

    def _is_slip(self, units: str) -> bool:
        """Whether the dictionary has it as two words or, under CHECKCOMPOUNDREP, as a word that a REP line gives."""
        readings = [f"{units[:at]} {units[at:]}" for at in range(1, len(units))]
        for old, new in self._replacements:
            if old in units:
                places = (at for at in range(len(units)) if units.startswith(old, at))
                readings += [units[:at] + new + units[at + len(old) :] for at in places]
        return any(self._tag(reading) & WORD for reading in readings)
