# cython: boundscheck=True, wraparound=True
"""Takes a form apart into a stem and affixes, in the order in which Hunspell finds them.

Hunspell goes by the first reading. So it accepts Dutch "the", whose forbidden homonym is listed second, and rejects
보여줄, since it reads 줄 as a form of 줄다 before it comes to 주다. This is slow, so a form's tag is asked first.
"""

import json
from array import array
from bisect import bisect_left
from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import cache, cached_property, lru_cache
from itertools import chain
from operator import itemgetter
from typing import NamedTuple

from therapist.lexicon.affixes import Affixes, Condition, Flags
from therapist.lexicon.stems import Stem
from therapist.lexicon.tags import FORBIDDEN, HIDDEN, WORD, Link, Reading, Tagger, licensed

REMEMBERED = 1 << 14
BREAK = "\n"  # between the texts of a table; no line of a dictionary holds one


def reading_tables(affixes: Affixes, stems: list[Stem], units: Callable[[str], str]) -> dict[str, "array[int] | bytes"]:
    rules = [*affixes.prefixes, *affixes.suffixes]
    flag_sets = dict.fromkeys([*map(itemgetter(1), stems), *(affix.continuation for affix in rules)])
    kinds = {flags: number for number, flags in enumerate(flag_sets)}
    described = [
        (a.flag, a.crosses, kinds[a.continuation], a.silent, a.strip, units(a.strip), a.condition) for a in rules
    ]
    tables = {
        "kinds": _joined(json.dumps(sorted(flags)) for flags in kinds),
        "rules": _joined(map(json.dumps, described)),
        **_index("stems", list(map(itemgetter(0), stems)), [kinds[flags] for _, flags in stems], units),
    }
    for kind, first in (("PFX", 0), ("SFX", len(affixes.prefixes))):
        # Of equal affixes Hunspell tries the last first; of equal stems, the first.
        written = affixes.order[kind][::-1]
        tables |= _index(kind, [added for added, _ in written], [first + number for _, number in written], units)
    return tables


def _index(
    name: str, texts: list[str], values: list[int], units: Callable[[str], str]
) -> dict[str, "array[int] | bytes"]:
    keys = list(map(units, texts))
    order = sorted(range(len(keys)), key=keys.__getitem__)
    return {
        name: _joined(map(keys.__getitem__, order)),
        f"{name}_text": b"" if keys == texts else _joined(map(texts.__getitem__, order)),
        f"{name}_value": array("i", map(values.__getitem__, order)),
    }


def _joined(texts: Iterable[str]) -> bytes:
    return BREAK.join(texts).encode("utf-8", "surrogatepass")


def _split(data: memoryview) -> list[str]:
    return str(data, "utf-8", "surrogatepass").split(BREAK)


def _ends(data: bytes) -> "array[int]":
    """Where each text ends, after -1 for the start of the first."""
    numbers = array("i", [-1]) * (data.count(BREAK.encode()) + 2)
    ends, count, mark = numbers, 1, ord(BREAK)
    for at in range(len(data)):
        if data[at] == mark:
            ends[count] = at
            count += 1
    ends[count] = len(data)
    return numbers


class Strings:
    """What `_joined` wrote, left in its file: as objects, a dictionary's stems would take 40 MB."""

    def __init__(self, data: memoryview) -> None:
        self._data, self._ends = data, _ends(bytes(data))

    def __getitem__(self, at: int) -> str:
        return str(self._data[self._ends[at] + 1 : self._ends[at + 1]], "utf-8", "surrogatepass")


class Index:
    """Stems or affixes, sorted by their units."""

    def __init__(self, arrays: Mapping[str, memoryview], name: str) -> None:
        self.values = arrays[f"{name}_value"].cast("i")
        self._keys = Strings(arrays[name])
        self.texts = Strings(arrays[f"{name}_text"]) if arrays[f"{name}_text"] else self._keys

    def find(self, units: str) -> range:
        keys, size = self._keys, len(self.values)
        first = last = bisect_left(range(size), units, key=keys.__getitem__)
        while last < size and keys[last] == units:
            last += 1
        return range(first, last)


class Rule(NamedTuple):
    link: Link
    strip: str
    stripped: str  # in units
    condition: Condition


class Found(NamedTuple):
    reading: Reading
    text: str  # the form so far, as the dictionary writes it; conditions are about that, not about units


class Readings:
    def __init__(self, arrays: Mapping[str, memoryview], tagger: Tagger, strips_whole: bool) -> None:
        self._arrays, self._tagger, self._least = arrays, tagger, int(not strips_whole)
        self._flags, self._rule = cache(self._read_flags), cache(self._read_rule)
        remember = lru_cache(REMEMBERED)
        self.entries, self._singly = remember(self._entries), remember(self._with_suffix)
        self._fronts, self._backs = remember(self._prefixes_of), remember(self._suffixes_of)
        self.word, self.opening = remember(self._word), remember(self._opening)
        self.closings, self.rule_ends = remember(self._closings), remember(self._rule_ends)

    def first(self, units: str) -> Reading | None:
        return next(chain(self.entries(units), filter(self._tagger.alone, self._affixed(units))), None)

    def _word(self, units: str, hidden: bool) -> int:
        """The verdict on a form alone: 0, FORBIDDEN, or WORD and its marks. `hidden` lets UPPER entries count."""
        tagger, entries = self._tagger, self.entries(units)
        if entries and "FORBIDDENWORD" in tagger.roles(entries[0].flags):
            return FORBIDDEN
        for entry in entries:
            if tagger.whole(entry) and tagger.alone(entry) and (hidden or HIDDEN not in entry.flags):
                return WORD | tagger.marks(entry)
        first = next(filter(tagger.alone, self._affixed(units)), None)
        if not first or (HIDDEN in first.flags and not hidden):
            return 0
        return FORBIDDEN if "FORBIDDENWORD" in tagger.roles(first.flags) else WORD | tagger.marks(first)

    def _opening(self, units: str, role: str) -> Reading | None:
        """The reading of a part that another follows, by COMPOUNDFLAG or the flag of `role`."""
        tagger = self._tagger
        for entry in filter(tagger.whole, self.entries(units)):
            if tagger.opens(entry, "COMPOUNDFLAG") or tagger.opens(entry, role):
                return None if tagger.barred(entry) else entry
        readings = list(self._affixed(units))
        first = next((each for each in readings if tagger.opens(each, "COMPOUNDFLAG")), None)
        if not first or tagger.final_suffix(first):
            readings.sort(key=lambda each: bool(each.prefix))
            first = next((each for each in readings if tagger.opens(each, role)), None)
        return None if not first or tagger.spoiled(first, False) else first

    def _closings(self, units: str) -> list[Reading]:
        """The first entry that may end a compound, and the first such reading with affixes."""
        tagger, roles, readings = self._tagger, ("COMPOUNDFLAG", "COMPOUNDEND"), list(self._affixed(units))
        entries = (each for each in self.entries(units) for role in roles if tagger.closes(each, role))
        entry = next(filter(tagger.whole, entries), None)
        form = next((each for role in roles for each in readings if tagger.closes(each, role)), None)
        return [each for each in (entry, form) if each and not tagger.spoiled(each, True)]

    def _rule_ends(self, units: str, ending: int, capital: bool) -> bool:
        """Whether the form ends a compound rule that asks for one of the bits of `ending`."""
        tagger = self._tagger
        entries = filter(tagger.whole, self.entries(units))
        entry = next((each for each in entries if tagger.rule_bits(each, True) & ending), None)
        if entry and (capital or "FORCEUCASE" not in tagger.roles(entry.flags)):
            return True
        first = next(filter(tagger.closes, self._affixed(units)), None)
        return bool(first and tagger.rule_bits(first, True) & ending)

    def _entries(self, units: str) -> list[Reading]:
        stems = self._stems
        return [Reading(self._flags(stems.values[at]), entry=at, stem=units) for at in stems.find(units)]

    def _affixed(self, units: str) -> Iterator[Reading]:
        for reading in self._candidates(units):
            own_suffix = reading.suffix is not None and reading.suffix.flag in reading.flags
            if licensed(reading, own_suffix) and self._tagger.whole(reading):
                yield reading

    def _candidates(self, units: str) -> Iterator[Reading]:
        """A prefix, with a suffix or none; a suffix; two suffixes; then a prefix and two. Short affixes come first."""

        def once(rest: str) -> list[Found]:
            return [
                *(Found(entry, self._stems.texts[entry.entry]) for entry in self.entries(rest)),
                *self._singly(rest),
            ]

        yield from self._with_prefix(units, once)
        yield from map(itemgetter(0), self._singly(units))
        yield from map(itemgetter(0), self._with_suffixes(units))
        yield from self._with_prefix(units, self._with_suffixes)

    def _with_prefix(self, units: str, read: Callable[[str], Iterable[Found]]) -> Iterator[Reading]:
        for cut in range(len(units) + 1 - self._least):
            for rule, _ in self._fronts(units[:cut]):
                for reading, text in read(rule.stripped + units[cut:]):
                    if text.startswith(rule.strip) and _meets(rule.condition, text):
                        yield reading._replace(prefix=rule.link)

    def _with_suffix(self, units: str) -> list[Found]:
        found = []
        for rule, added, rest in self._stripped(units):
            for entry in self.entries(rest):
                if (text := _suffixed(self._stems.texts[entry.entry], rule, added)) is not None:
                    found.append(Found(entry._replace(suffix=rule.link), text))
        return found

    def _with_suffixes(self, units: str) -> Iterator[Found]:
        for rule, added, rest in self._stripped(units):
            for reading, inner in self._singly(rest):
                follows = reading.suffix and rule.link.flag in reading.suffix.continuation
                if follows and (text := _suffixed(inner, rule, added)) is not None:
                    yield Found(reading._replace(outer=rule.link), text)

    def _stripped(self, units: str) -> Iterator[tuple[Rule, str, str]]:
        for cut in range(len(units), self._least - 1, -1):
            for rule, added in self._backs(units[cut:]):
                yield rule, added, units[:cut] + rule.stripped

    def _prefixes_of(self, units: str) -> list[tuple[Rule, str]]:
        return self._adding(self._prefixes, units)

    def _suffixes_of(self, units: str) -> list[tuple[Rule, str]]:
        return self._adding(self._suffixes, units)

    def _adding(self, index: Index, units: str) -> list[tuple[Rule, str]]:
        return [(self._rule(index.values[at]), index.texts[at]) for at in index.find(units)]

    def _read_flags(self, number: int) -> Flags:
        return frozenset(json.loads(self._lines["kinds"][number]))

    def _read_rule(self, number: int) -> Rule:
        flag, crosses, kind, silent, *rest = json.loads(self._lines["rules"][number])
        return Rule(Link(flag, crosses, self._flags(kind), silent), *rest)

    @cached_property
    def _lines(self) -> dict[str, list[str]]:
        return {name: _split(self._arrays[name]) for name in ("kinds", "rules")}

    @cached_property
    def _stems(self) -> Index:
        return Index(self._arrays, "stems")

    @cached_property
    def _prefixes(self) -> Index:
        return Index(self._arrays, "PFX")

    @cached_property
    def _suffixes(self) -> Index:
        return Index(self._arrays, "SFX")


def _suffixed(text: str, rule: Rule, added: str) -> str | None:
    if text.endswith(rule.strip) and _meets(rule.condition[::-1], text[::-1]):
        return text[: len(text) - len(rule.strip)] + added
    return None


def _meets(condition: Condition, text: str) -> bool:
    tests = zip(condition, text, strict=False)
    return len(text) >= len(condition) and all((letter in letters) == wanted for (wanted, letters), letter in tests)
