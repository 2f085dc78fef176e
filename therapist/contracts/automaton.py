"""A weighted automaton in flat arrays, so that it can be memory-mapped and walked by compiled code.

State 0 is the start. The arcs of state `s` are `first[s]` up to `first[s + 1]`, sorted by label. A label is a unit's
code point. `EMPTY` reads nothing; `BACKOFF` too, but is taken only for units that the state has no arc for. Cycles must
read something. Weights are whole hundredths of a nat, so that compiled and uncompiled code agree to the last digit.
"""

from array import array
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import accumulate

from therapist.contracts.tries import places_below, shifted, trie_arrays

EMPTY = 0
BACKOFF = 1
NOT_FINAL = -1
SCALE = 100
NEVER = 1 << 28  # the weight of what an automaton lacks
LONGEST = 160  # units in a string that is looked up
MOST_DEPTH = 16  # of arcs that read nothing, in a row

Arc = tuple[int, int, int]  # label, target, weight


@dataclass(frozen=True)
class Automaton:
    """Each field is a buffer of 32-bit integers: an `array("i")` or a memoryview cast to "i"."""

    first: Sequence[int]
    final: Sequence[int]
    label: Sequence[int]
    target: Sequence[int]
    weight: Sequence[int]

    def cheapest(self) -> str:
        """The cheapest string of an automaton that `from_words` made."""
        units, state = "", 0
        while self.final[state] and (arcs := range(self.first[state], self.first[state + 1])):
            arc = min(arcs, key=self.weight.__getitem__)
            units, state = units + chr(self.label[arc]), self.target[arc]
        return units

    @classmethod
    def from_states(cls, states: Iterable[tuple[int, Iterable[Arc]]]) -> "Automaton":
        """From each state's final weight and arcs, in the order of the states' numbers."""
        first, final, label, target, weight = (array("i") for _ in range(5))
        for end, arcs in states:
            first.append(len(label))
            final.append(end)
            for arc in sorted(arcs):
                label.append(arc[0])
                target.append(arc[1])
                weight.append(arc[2])
        first.append(len(label))
        return cls(first, final, label, target, weight)

    @classmethod
    def from_words(cls, costs: Mapping[str, float]) -> "Automaton":
        """A trie of strings of units, with costs in nats.

        Each arc carries the cheapest word below it, so that a search learns early that a prefix leads to rare words.
        """
        words = sorted(word for word in costs if "\0" not in word and "\1" not in word)
        return cls(*trie_arrays(words, array("i", [round(costs[word] * SCALE) for word in words]), NOT_FINAL))

    @classmethod
    def from_parts(cls, parts: Sequence[Mapping[str, float]]) -> "Automaton":
        """Tries that continue in each other, from the first: a string that ends in `link(n)` goes on in part n."""
        tries = [cls.from_words(part) for part in parts]
        roots = list(accumulate((len(trie.final) for trie in tries), initial=0))
        first, final, label, target, weight = (array("i") for _ in range(5))
        for root, trie in zip(roots, tries, strict=False):
            before = len(label)
            first.extend(shifted(trie.first[:-1], before))
            final.extend(trie.final)
            weight.extend(trie.weight)
            label.extend(trie.label)
            target.extend(shifted(trie.target, root))
            for arc in places_below(trie.label, ord(" ")):
                label[before + arc], target[before + arc] = EMPTY, roots[trie.label[arc] - ord(link(0))]
        first.append(len(label))
        return cls(first, final, label, target, weight)


def link(part: int) -> str:
    """A control character, which sorts before every unit as `EMPTY` does; so there are at most 30 parts."""
    return chr(BACKOFF + 1 + part)
