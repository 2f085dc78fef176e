"""Hunspell's verdict on an inflected form that ends a compound rule: it asks only the first stem that it finds.

So it rejects 보여줄, since it reads 줄 as a form of 줄다 before it comes to 주다. Look-up follows it, in order to
agree with it. The search does not, and still offers such words.
"""

import json
from array import array
from bisect import bisect_left
from collections.abc import Callable, Iterator, Mapping
from functools import cached_property, lru_cache
from itertools import accumulate
from typing import Any

from therapist.lexicon.affixes import Affixes
from therapist.lexicon.stems import Stem

REMEMBERED = 1 << 12  # few forms end compounds, and each takes a hundred look-ups


def reading_tables(
    affixes: Affixes, stems: list[Stem], last: Mapping[str, int], units: Callable[[str], str]
) -> dict[str, "array[int] | bytes"]:
    """`last` gives the bit of each flag that may end a compound rule."""
    kinds = {flags: number for number, flags in enumerate(dict.fromkeys(flags for _, flags in stems))}
    classes = {affix.flag for affix in affixes.suffixes}
    if all(flags.isdisjoint(last) or flags.isdisjoint(classes) for flags in kinds):
        return {}
    facts = {
        "kinds": [(sorted(flags), sum(last.get(flag, 0) for flag in flags)) for flags in kinds],
        "suffixes": [(affix.flag, affix.strip, units(affix.strip), affix.condition) for affix in affixes.suffixes],
    }
    owners: dict[str, list[int]] = {}
    for number, texts in enumerate(affixes.suffixes.values()):
        for text in texts:
            owners.setdefault(text, []).append(number)
    # Of equal suffixes Hunspell tries the last first; of equal stems, the first.
    added = [(units(text), " ".join(map(str, reversed(numbers)))) for text, numbers in owners.items()]
    entries = [(units(word), f"{kinds[flags]} {word}") for word, flags in stems]
    return {"readings": json.dumps(facts).encode(), **_packed("stems", entries), **_packed("added", added)}


def _packed(name: str, pairs: list[tuple[str, str]]) -> dict[str, "array[int] | bytes"]:
    texts = [text.encode("utf-8", "surrogatepass") for pair in sorted(pairs, key=lambda p: p[0]) for text in pair]
    return {name: b"".join(texts), f"{name}_at": array("i", accumulate(map(len, texts), initial=0))}


class Readings:
    def __init__(self, arrays: Mapping[str, memoryview]) -> None:
        self._arrays = arrays
        self.allow = lru_cache(REMEMBERED)(self._allow)

    def _allow(self, units: str, ending: int) -> bool:
        """Whether the form's first reading has one of the bits of `ending`, given that some reading has."""
        if "readings" not in self._arrays:
            return True
        kinds, suffixes = self._facts["kinds"], self._facts["suffixes"]
        if any(kinds[kind][1] & ending for kind, _ in self._stems(units)):
            return True
        for cut in range(len(units), 0, -1):
            stems: dict[str, list[tuple[int, str]]] = {}
            for number in " ".join(self._values("added", units[cut:])).split():
                flag, strip, stripped, condition = suffixes[int(number)]
                if stripped not in stems:
                    stems[stripped] = self._stems(units[:cut] + stripped)
                for kind, word in stems[stripped]:
                    flags, bits = kinds[kind]
                    tests = zip(reversed(condition), reversed(word), strict=False)
                    fits = flag in flags and word.endswith(strip) and len(word) >= len(condition)
                    if fits and all((letter in letters) == wanted for (wanted, letters), letter in tests):
                        return bool(bits & ending)
        return True  # it has two suffixes

    @cached_property
    def _facts(self) -> Any:
        return json.loads(bytes(self._arrays["readings"]))

    def _stems(self, units: str) -> list[tuple[int, str]]:
        return [(int(kind), word) for kind, word in (value.split(" ", 1) for value in self._values("stems", units))]

    def _values(self, name: str, key: str) -> Iterator[str]:
        data, at = self._arrays[name], self._arrays[f"{name}_at"].cast("i")

        def text(number: int) -> str:
            return str(data[at[number] : at[number + 1]], "utf-8", "surrogatepass")

        keys = range(0, len(at) - 1, 2)
        for number in keys[bisect_left(keys, key, key=text) :]:
            if text(number) != key:
                break
            yield text(number + 1)
