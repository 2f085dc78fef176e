"""Looks strings up in an automaton. graph.pxd gives the C types with which Cython compiles this file.

Compiled code checks no bounds, so `Graph` refuses an automaton that would break them.
"""

from therapist.contracts import automaton as limits
from therapist.contracts.automaton import Automaton

# Assigned, not imported: compiled, they are C variables.
EMPTY, BACKOFF = limits.EMPTY, limits.BACKOFF
NEVER, LONGEST, MOST_DEPTH = limits.NEVER, limits.LONGEST, limits.MOST_DEPTH
HEAVIEST = 1 << 20  # of an arc, so that no sum overflows


class Graph:
    """An automaton, held so that compiled code can index it. Its strings may run together, at the cost `again`."""

    def __init__(self, automaton: Automaton, again: int = -1) -> None:
        self.first = automaton.first
        self.final = automaton.final
        self.label = automaton.label
        self.target = automaton.target
        self.weight = automaton.weight
        self.again = again
        if not self.sound():
            raise ValueError("the automaton is malformed")

    def sound(self) -> bool:
        states, arcs = len(self.final), len(self.label)
        if not states or len(self.first) != states + 1 or len(self.target) != arcs or len(self.weight) != arcs:
            return False
        for state in range(states):
            if not (0 <= self.first[state] <= self.first[state + 1] <= arcs and self.final[state] < HEAVIEST):
                return False
        for arc in range(arcs):
            if not (0 <= self.target[arc] < states and 0 <= self.label[arc] < 0x110000):
                return False
            if not -HEAVIEST < self.weight[arc] < HEAVIEST:
                return False
        return True

    def cost(self, units: str) -> int:
        """The weight of the cheapest path that spells `units`, or NEVER."""
        return self.rest(units, 0, 0, 0, {}) if len(units) <= LONGEST else NEVER

    def holds(self, units: str) -> bool:
        return self.cost(units) < NEVER

    def rest(self, units: str, at: int, state: int, depth: int, known: dict[int, int]) -> int:
        best = NEVER
        code = -1
        if at < len(units):
            code = ord(units[at])
            if self.again >= 0 and state and self.final[state] >= 0:
                best = self.final[state] + self.again + self.jump(units, at, 0, depth, known)
        elif self.final[state] >= 0:
            best = self.final[state]
        matched = code < 0 and best < NEVER
        backoff = -1
        for arc in range(self.first[state], self.first[state + 1]):
            label = self.label[arc]
            if label == BACKOFF:
                backoff = arc
            elif label == EMPTY:
                best = min(best, self.weight[arc] + self.jump(units, at, self.target[arc], depth, known))
            elif label == code:
                matched = True
                best = min(best, self.weight[arc] + self.rest(units, at + 1, self.target[arc], 0, known))
            elif label > code:
                break
        if backoff >= 0 and not matched and depth < MOST_DEPTH:
            best = min(best, self.weight[backoff] + self.rest(units, at, self.target[backoff], depth + 1, known))
        return min(best, NEVER)

    def jump(self, units: str, at: int, state: int, depth: int, known: dict[int, int]) -> int:
        """Many ways of dividing a compound meet at the same place, so the rest is costed only once."""
        key = at + (LONGEST + 1) * state
        if key not in known:
            known[key] = self.rest(units, at, state, depth + 1, known) if depth < MOST_DEPTH else NEVER
        return known[key]
