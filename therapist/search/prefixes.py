"""How likely it is that a word which is still being typed goes on."""

from collections.abc import Iterator

from therapist.contracts.automaton import BACKOFF, EMPTY, MOST_DEPTH, NEVER, Automaton


def continuation_weight(automaton: Automaton, units: str) -> int:
    """The weight of the cheapest path that spells `units` and one unit more, or NEVER.

    In a trie that is the weight of the commonest longer word, since each arc carries the cheapest word below it.
    """
    reached = {0: 0}
    for code in (*map(ord, units), None):
        further: dict[int, int] = {}
        for state, paid in reached.items():
            for target, weight in _steps(automaton, state, code, MOST_DEPTH):
                further[target] = min(further.get(target, NEVER), paid + weight)
        reached = further
    return min(reached.values(), default=NEVER)


def _steps(automaton: Automaton, state: int, code: int | None, depth: int) -> Iterator[tuple[int, int]]:
    """Where reading a unit leads, and at what weight. None stands for any unit."""
    arcs = range(automaton.first[state], automaton.first[state + 1])
    label, target, weight = automaton.label, automaton.target, automaton.weight
    reading = [arc for arc in arcs if label[arc] == code or code is None and label[arc] > BACKOFF]
    yield from ((target[arc], weight[arc]) for arc in reading)
    for arc in arcs if depth else ():
        if label[arc] == EMPTY or label[arc] == BACKOFF and not reading:
            yield from ((end, weight[arc] + rest) for end, rest in _steps(automaton, target[arc], code, depth - 1))
