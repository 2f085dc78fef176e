"""Builds acyclic automata in which equal states are one state, so that every automaton is minimal as it is made.

A state is a number, and stands for a set of strings, each with a tag: a set of bits. 0 is the empty set.
"""

from array import array
from bisect import bisect_left
from collections.abc import Callable, Iterable, Mapping

MOST_STATES = 4_000_000

State = tuple[int, str, tuple[int, ...]]  # its tag, and its arcs' labels and targets


class TooLarge(Exception):
    pass


class States:
    def __init__(self) -> None:
        self.states: list[State] = [(0, "", ())]
        self._below = [0]  # the bits of all the tags that each state leads to
        self._numbers = {self.states[0]: 0}
        self._unions: dict[frozenset[int], int] = {}

    def make(self, tag: int, labels: str = "", targets: tuple[int, ...] = ()) -> int:
        state = (tag, labels, targets)
        number = self._numbers.get(state)
        if number is None:
            number = self._numbers[state] = len(self.states)
            if number > MOST_STATES:
                raise TooLarge
            self.states.append(state)
            below = self._below
            for target in targets:
                tag |= below[target]
            below.append(tag)
        return number

    def after(self, string: str, state: int) -> int:
        """The strings of `state` with `string` put in front."""
        if state:
            for label in reversed(string):
                state = self.make(0, label, (state,))
        return state

    def union(self, members: Iterable[int]) -> int:
        key = frozenset(members)
        if 0 in key:
            key -= {0}
        if len(key) < 2:
            return max(key, default=0)
        if key not in self._unions:
            tag = 0
            arcs: dict[str, list[int]] = {}
            for member in key:
                own, labels, targets = self.states[member]
                tag |= own
                for label, target in zip(labels, targets, strict=True):
                    arcs.setdefault(label, []).append(target)
            order, merged = sorted(arcs), []
            for label in order:
                several = arcs[label]
                merged.append(several[0] if len(several) == 1 else self.union(several))
            self._unions[key] = self.make(tag, "".join(order), tuple(merged))
        return self._unions[key]

    def trie(self, entries: Mapping[str, int]) -> int:
        """The union of `after(string, state)` for all the entries, none of them empty."""
        strings = sorted(entries)

        def span(low: int, high: int, depth: int) -> int:
            here = 0
            if len(strings[low]) == depth:
                here, low = entries[strings[low]], low + 1
            labels, targets = "", []
            while low < high:
                string, stop = strings[low], low + 1
                label = string[depth]
                if stop < high and strings[stop][depth] == label:
                    stop = bisect_left(strings, string[: depth + 1] + "\U0010ffff", stop, high)
                    targets.append(span(low, stop, depth + 1))
                else:
                    targets.append(self.after(string[depth + 1 :], entries[string]))
                labels += label
                low = stop
            below = self.make(0, labels, tuple(targets))
            return self.union((here, below)) if here else below

        return span(0, len(strings), 0) if strings else 0

    def retagging(self, change: Callable[[int], int], needed: int) -> Callable[[int], int]:
        """A function that changes a state's tags. It drops strings whose tag lacks all of `needed`, or becomes 0."""
        done: dict[int, int] = {}
        tags: dict[int, int] = {0: 0}
        states, below = self.states, self._below

        def retagged(state: int) -> int:
            tag, labels, targets = states[state]
            if tag not in tags:
                tags[tag] = change(tag) if tag & needed else 0
            kept, changed = "", []
            for label, target in zip(labels, targets, strict=True):
                if below[target] & needed and (new := done[target] if target in done else retagged(target)):
                    kept += label
                    changed.append(new)
            done[state] = new = self.make(tags[tag], kept, tuple(changed))
            return new

        return lambda state: done[state] if state in done else retagged(state)

    def beginning(self, state: int, allowed: list[Callable[[str], bool]]) -> int:
        """The strings that have a label for each test in `allowed`, and pass them."""
        done: dict[tuple[int, int], int] = {}

        def passing(state: int, depth: int) -> int:
            if depth == len(allowed):
                return state
            if (state, depth) not in done:
                arcs = {}
                for label, target in zip(*self.states[state][1:], strict=True):
                    if allowed[depth](label) and (kept := passing(target, depth + 1)):
                        arcs[label] = kept
                done[state, depth] = self.make(0, "".join(arcs), tuple(arcs.values()))
            return done[state, depth]

        return passing(state, 0)

    def follow(self, state: int, string: str) -> int:
        for label in string:
            _, labels, targets = self.states[state]
            state = targets[labels.index(label)] if label in labels else 0
        return state

    def flat(
        self, start: int, links: Callable[[int], Iterable[int]] = lambda tag: ()
    ) -> tuple[list[int], "array[int]", str, "array[int]"]:
        """Tags, first arcs, labels and targets, numbered from `start`. A tag's `links` become empty arcs."""
        order, numbers = [start], {start: 0}
        tags, first, labels, targets = [], array("i"), [], array("i")
        for state in order:
            tag, own, following = self.states[state]
            if tag and (linked := tuple(links(tag))):
                own, following = "\0" * len(linked) + own, linked + following
            tags.append(tag)
            first.append(len(targets))
            labels.append(own)
            for target in following:
                if target not in numbers:
                    numbers[target] = len(order)
                    order.append(target)
                targets.append(numbers[target])
        first.append(len(targets))
        return tags, first, "".join(labels), targets
