"""Lays the therapies' rewrites out in the flat arrays that walk.py reads."""

from array import array
from collections.abc import Collection, Iterator, Mapping, Sequence
from itertools import accumulate, product
from typing import Any

from therapist.contracts.automaton import SCALE
from therapist.contracts.rewrites import Rewrite
from therapist.contracts.script import Script
from therapist.search.walk import SHARED, Rules

THERAPIES = ("substitution", "fill-in", "culling", "transmigration")
Context = tuple[str, ...]  # for each place, the units that may stand there


def compile_rewrites(
    rewrites: Sequence[Rewrite], script: Script, tuning: Mapping[str, Any], off: Collection[str]
) -> tuple[Rules, list[Rewrite]]:
    """The arrays, and the rewrite that each of their entries comes from."""
    used = (rewrite.typed + rewrite.intended + "".join(rewrite.before + rewrite.after) for rewrite in rewrites)
    alphabet = sorted(set(script.letters).union(" ", *used) - {"#"})
    number = {"#": SHARED["EDGE"]} | {unit: at for at, unit in enumerate(alphabet, SHARED["EDGE"] + 1)}
    size = len(number) + 1
    cased = {form: unit for unit in alphabet for form in (unit.upper(), unit.title()) if form.lower() == unit}
    cased = {form: unit for form, unit in cased.items() if len(form) == 1} | {unit: unit for unit in alphabet}
    symbols = array("i", bytes(4 * (ord(max(cased)) + 1)))
    for form, unit in cased.items():
        symbols[ord(form)] = number[unit]

    buckets: list[list[Rewrite]] = [[] for _ in range(size + 1)]
    for rewrite in rewrites:
        if rewrite.typed != rewrite.intended:
            buckets[number[rewrite.typed[0]] if rewrite.typed else size].append(rewrite)
    sets: dict[str, int] = {}
    entries, items, sources, counts = array("i"), array("i"), list[Rewrite](), []
    for bucket in buckets:
        # On equal costs the first fit wins: make that the row with the most conditions, whatever the plugins' order.
        bucket.sort(key=lambda rewrite: (-len(rewrite.typed), not (rewrite.before or rewrite.after), rewrite.rule))
        start = len(sources)
        for rewrite in bucket:
            slots = sum(1 << script.slot_names.index(slot) for slot in set(rewrite.slots))
            for before, after in product(_contexts(rewrite.before), _contexts(rewrite.after)):
                pattern = [sets.setdefault(units, len(sets)) for units in (*before, *rewrite.typed, *after)]
                cost = max(1, round(rewrite.cost * SCALE))  # a free fill-in would never end
                entries.extend((cost, len(items), len(before), len(rewrite.typed), len(pattern)))
                items.extend(pattern)
                entries.extend((len(items), len(rewrite.intended), rewrite.syllable, slots))
                items.extend([number[unit] for unit in rewrite.intended])
                sources.append(rewrite)
        counts.append(len(sources) - start)
    members = array("i", bytes(4 * size * len(sets)))
    for units, index in sets.items():
        for unit in units:
            members[index * size + number[unit]] = 1
    unnamed = [
        SHARED["NEVER"]
        if {therapy, "unnamed"} & set(off)
        else round(SCALE * tuning[f"unnamed_{therapy}".replace("-", "_")])
        for therapy in THERAPIES
    ]
    starts = array("i", accumulate(counts, initial=0))
    return Rules(
        size, symbols, starts, entries, items, members, unnamed, round(tuning["first_letter"] * SCALE)
    ), sources


def _contexts(alternatives: Sequence[str]) -> Iterator[Context]:
    """Alternatives of one unit are tested together, as a set."""
    if not alternatives:
        yield ()
    if single := "".join(units for units in alternatives if len(units) == 1):
        yield (single,)
    yield from (tuple(units) for units in alternatives if len(units) > 1)
