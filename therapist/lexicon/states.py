"""Builds acyclic automata in which equal states are one state, so that every automaton is minimal as it is made.

A state is a number, and stands for a set of strings, each with a tag: a set of bits. 0 is the empty set.
Millions are made, so they live in flat arrays. states.pxd gives the C types with which Cython compiles this file.
"""

from array import array
from collections.abc import Callable, Iterable, Mapping

from therapist.contracts.tries import doubled, zeros

MOST_STATES = 16_000_000
DEEPEST = 900  # labels on a path; compiled code would overflow its stack unwarned
ROOM = 64  # what each array starts with
LOW_BITS = (1 << 31) - 1


class TooLarge(Exception):
    pass


class States:
    def __init__(self) -> None:
        self._count, self._most = 1, MOST_STATES
        self._first = zeros(ROOM)  # where each state's arcs start
        self._arcs = zeros(ROOM)  # a label, then its target
        self._tag = zeros(ROOM)  # the number of each state's tag
        self._below = zeros(ROOM)  # the bits of all the tags that it leads to, folded into 31
        self._hash = zeros(ROOM)
        self._table = zeros(2 * ROOM)  # the states, by hash
        self._stack, self._top = zeros(ROOM), 0  # the arcs of the states that are being made
        self._retagged, self._retagged_in, self._retaggings = zeros(ROOM), zeros(ROOM), 0
        self._tags, self._tag_numbers, self._folded = [0], {0: 0}, [0]
        self._unions: dict[int, int] = {}

    def final(self, tag: int) -> int:
        """The state that has only the empty string."""
        return self._made(self._number(tag), self._top)

    def after(self, string: str, state: int, start: int = 0) -> int:
        """The strings of `state` with `string`, from `start` on, put in front."""
        if state:
            for at in range(len(string) - 1, start - 1, -1):
                self._push(ord(string[at]), state)
                state = self._made(0, self._top - 2)
        return state

    def union(self, members: Iterable[int]) -> int:
        left = list(dict.fromkeys(members))
        while len(left) > 1:  # by halves, so that few states are made on the way
            joined = [self._either(left[at], left[at + 1], 0) for at in range(0, len(left) - 1, 2)]
            left = joined + left[2 * len(joined) :]
        return left[0] if left else 0

    def trie(self, entries: Mapping[str, int]) -> int:
        """The union of `after(string, state)` for all the entries, none of them empty."""
        strings = sorted(entries)
        return self._span(strings, [entries[string] for string in strings], 0, len(strings), 0) if strings else 0

    def retagged(self, state: int, change: Callable[[int], int], needed: int) -> int:
        """The state with its tags changed. It drops strings whose tag lacks all of `needed`, or becomes 0."""
        self._retaggings += 1
        return self._retag(state, change, needed, _fold(needed), {}, 0)

    def beginning(self, state: int, allowed: list[Callable[[str], bool]]) -> int:
        """The strings that have a label for each test in `allowed`, and pass them."""
        return self._passing(state, allowed, 0, {})

    def initials(self, state: int, bits: int) -> str:
        """The first labels of the strings whose tags may have any of the bits."""
        labels = ""
        for arc in range(self._first[state], self._first[state + 1], 2):
            if self._below[self._arcs[arc + 1]] & _fold(bits):
                labels += chr(self._arcs[arc])
        return labels

    def follow(self, state: int, string: str) -> int:
        for label in string:
            before, state = state, 0
            for arc in range(self._first[before], self._first[before + 1], 2):
                if self._arcs[arc] == ord(label):
                    state = self._arcs[arc + 1]
        return state

    def flat(
        self, start: int, links: Callable[[int], Iterable[int]] | None = None
    ) -> "tuple[list[int], array[int], array[int], array[int], array[int]]":
        """The tags; and, numbered from `start`, each state's place in them and first arc, then labels and targets.

        A tag's `links` become empty arcs.
        """
        order, numbers, count = zeros(self._count), zeros(self._count), 1  # numbers count from 1 here
        order[0], numbers[start] = start, 1
        tags: list[int] = []
        linked: list[list[int]] = []
        places = zeros(len(self._tags))  # likewise
        tag_of, first, labels, targets = zeros(self._count), zeros(self._count + 1), zeros(ROOM), zeros(ROOM)
        number = arcs = 0
        while number < count:
            state, base = order[number], self._top
            if not places[self._tag[state]]:
                tags.append(self._tags[self._tag[state]])
                linked.append(list(links(tags[len(tags) - 1])) if links else [])
                places[self._tag[state]] = len(tags)
            tag_of[number] = places[self._tag[state]] - 1
            for target in linked[tag_of[number]]:
                self._push(0, target)
            for arc in range(self._first[state], self._first[state + 1], 2):
                self._push(self._arcs[arc], self._arcs[arc + 1])
            for arc in range(base, self._top, 2):
                target = self._stack[arc + 1]
                if not numbers[target]:
                    order[count] = target
                    count += 1
                    numbers[target] = count
                if arcs == len(labels):
                    labels, targets = doubled(labels), doubled(targets)
                labels[arcs], targets[arcs] = self._stack[arc], numbers[target] - 1
                arcs += 1
            self._top = base
            number += 1
            first[number] = arcs
        return tags, _head(tag_of, count), _head(first, count + 1), _head(labels, arcs), _head(targets, arcs)

    def _number(self, tag: int) -> int:
        if tag not in self._tag_numbers:
            self._tag_numbers[tag] = len(self._tags)
            self._tags.append(tag)
            self._folded.append(_fold(tag))
        return self._tag_numbers[tag]

    def _push(self, label: int, target: int) -> int:
        if self._top + 2 > len(self._stack):
            self._stack = doubled(self._stack)
        self._stack[self._top] = label
        self._stack[self._top + 1] = target
        self._top += 2
        return 0

    def _made(self, tag: int, base: int) -> int:
        """The state with this tag's number and the arcs on the stack from `base` up, which it takes off."""
        size, self._top = self._top - base, base
        if not size and not tag:
            return 0
        code = tag
        for at in range(base, base + size):
            code = ((code ^ self._stack[at]) * 0x5BD1E995 >> 7) & LOW_BITS
        slot = code & (len(self._table) - 1)
        while self._table[slot]:
            state = self._table[slot]
            if self._hash[state] == code and self._tag[state] == tag and self._has_arcs(state, base, size):
                return state
            slot = (slot + 1) & (len(self._table) - 1)
        state, start = self._count, self._first[self._count]
        self._table[slot], self._hash[state], self._tag[state] = state, code, tag
        while start + size > len(self._arcs):
            self._arcs = doubled(self._arcs)
        below = self._folded[tag] if tag else 0
        for at in range(0, size, 2):
            self._arcs[start + at] = self._stack[base + at]
            self._arcs[start + at + 1] = self._stack[base + at + 1]
            below |= self._below[self._stack[base + at + 1]]
        self._below[state], self._first[state + 1] = below, start + size
        self._count += 1
        if self._count > self._most or start + size > 16 * self._most:
            raise TooLarge
        if self._count + 1 == len(self._first):
            self._grow()
        return state

    def _has_arcs(self, state: int, base: int, size: int) -> bool:
        start, at = self._first[state], 0
        if self._first[state + 1] - start != size:
            return False
        while at < size and self._arcs[start + at] == self._stack[base + at]:
            at += 1
        return at == size

    def _grow(self) -> int:
        self._first, self._tag, self._below = doubled(self._first), doubled(self._tag), doubled(self._below)
        self._hash, self._retagged = doubled(self._hash), doubled(self._retagged)
        self._retagged_in = doubled(self._retagged_in)
        self._table = zeros(2 * len(self._first))
        for state in range(1, self._count):
            slot = self._hash[state] & (len(self._table) - 1)
            while self._table[slot]:
                slot = (slot + 1) & (len(self._table) - 1)
            self._table[slot] = state
        return 0

    def _either(self, one: int, other: int, depth: int) -> int:
        if one == other or not one or not other:
            return one or other
        if depth > DEEPEST:
            raise TooLarge
        pair = min(one, other)
        key = pair << 32 | max(one, other)
        if (known := self._unions.get(key)) is not None:
            return known
        base, left, right = self._top, self._first[one], self._first[other]
        left_end, right_end = self._first[one + 1], self._first[other + 1]
        while left < left_end or right < right_end:
            label = min(
                self._arcs[left] if left < left_end else LOW_BITS, self._arcs[right] if right < right_end else LOW_BITS
            )
            ours = theirs = 0
            if left < left_end and self._arcs[left] == label:
                ours, left = self._arcs[left + 1], left + 2
            if right < right_end and self._arcs[right] == label:
                theirs, right = self._arcs[right + 1], right + 2
            self._push(label, self._either(ours, theirs, depth + 1))
        tag = self._tag[one] or self._tag[other]
        if self._tag[other] and self._tag[other] != tag:
            tag = self._number(self._tags[tag] | self._tags[self._tag[other]])
        state = self._unions[key] = self._made(tag, base)
        return state

    def _span(self, strings: list[str], values: list[int], low: int, high: int, depth: int) -> int:
        if depth > DEEPEST:
            raise TooLarge
        base, here = self._top, 0
        if len(strings[low]) == depth:
            here, low = values[low], low + 1
        while low < high:
            string = strings[low]
            label, stop, beyond = string[depth], low + 1, high
            while stop < beyond:  # the first string with another label
                middle = (stop + beyond) // 2
                probe = strings[middle]
                if probe[depth] == label:
                    stop = middle + 1
                else:
                    beyond = middle
            if stop > low + 1:
                self._push(ord(label), self._span(strings, values, low, stop, depth + 1))
            else:
                self._push(ord(label), self.after(string, values[low], depth + 1))
            low = stop
        return self._either(here, self._made(0, base), 0)

    def _retag(
        self, state: int, change: Callable[[int], int], needed: int, folded: int, tags: dict[int, int], depth: int
    ) -> int:
        if not self._below[state] & folded:
            return 0
        if self._retagged_in[state] == self._retaggings:
            return self._retagged[state]
        if depth > DEEPEST:
            raise TooLarge
        base, tag = self._top, self._tag[state]
        if tag:
            if tag not in tags:
                tags[tag] = self._number(change(self._tags[tag])) if self._tags[tag] & needed else 0
            tag = tags[tag]
        same = tag == self._tag[state]
        for arc in range(self._first[state], self._first[state + 1], 2):
            target = self._retag(self._arcs[arc + 1], change, needed, folded, tags, depth + 1)
            same = same and target == self._arcs[arc + 1]
            if target:
                self._push(self._arcs[arc], target)
        target = state if same else self._made(tag, base)
        self._top = base
        self._retagged[state], self._retagged_in[state] = target, self._retaggings
        return target

    def _passing(
        self, state: int, allowed: list[Callable[[str], bool]], depth: int, done: dict[tuple[int, int], int]
    ) -> int:
        if depth == len(allowed):
            return state
        if depth > DEEPEST:
            raise TooLarge
        if (state, depth) not in done:
            base = self._top
            for arc in range(self._first[state], self._first[state + 1], 2):
                if allowed[depth](chr(self._arcs[arc])):
                    target = self._passing(self._arcs[arc + 1], allowed, depth + 1, done)
                    if target:
                        self._push(self._arcs[arc], target)
            done[state, depth] = self._made(0, base)
        return done[state, depth]


def _fold(tag: int) -> int:
    """A tag's bits in one small number. Tags whose numbers share no bit share none themselves."""
    folded = 0
    while tag:
        folded |= tag & LOW_BITS
        tag >>= 31
    return folded


def _head(numbers: "array[int]", size: int) -> "array[int]":
    return array("i", bytes(memoryview(numbers)[:size]))
