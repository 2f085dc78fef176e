"""Makes the arrays of an `Automaton`. tries.pxd gives the C types with which Cython compiles this file."""

from array import array
from collections.abc import Sequence

NO_COST = 1 << 30


def zeros(size: int) -> "array[int]":
    return array("i", [0]) * size


def doubled(numbers: "array[int]") -> "array[int]":
    """A copy with as many zeros after it."""
    data = bytes(numbers)
    return array("i", data + bytes(len(data)))


def trie_arrays(words: list[str], costs: Sequence[int], not_final: int) -> "tuple[array[int], ...]":
    """first, final, label, target and weight. States are numbered breadth first, so arc n leads to state n + 1."""
    longest = max(map(len, words), default=0)
    shared, next_state = zeros(len(words)), zeros(longest + 2)
    before = ""
    for number in range(len(words)):
        word, depth = words[number], 0
        while depth < len(before) and depth < len(word) and word[depth] == before[depth]:
            depth += 1
        shared[number], before = depth, word
        for at in range(depth + 1, len(word) + 1):
            next_state[at] += 1
    states = 1
    for depth in range(1, longest + 1):
        size = next_state[depth]
        next_state[depth] = states
        states += size

    arrays = zeros(states + 1), array("i", [NO_COST]) * states, zeros(states - 1), zeros(states - 1), zeros(states - 1)
    first, final, label, target, weight = arrays
    least, path = zeros(states), zeros(longest + 1)  # the cheapest word below each state; the states of this word
    for number in range(len(words)):
        word, cost = words[number], costs[number]
        for depth in range(shared[number], len(word)):
            state = path[depth + 1] = next_state[depth + 1]
            next_state[depth + 1] += 1
            first[path[depth] + 1] += 1
            label[state - 1], target[state - 1], least[state] = ord(word[depth]), state, cost
        final[path[len(word)]] = cost
        depth = shared[number]
        while depth and cost < least[path[depth]]:
            least[path[depth]] = cost
            depth -= 1
    for state in range(states):
        first[state + 1] += first[state]
        final[state] = not_final if final[state] == NO_COST else final[state] - least[state]
        for arc in range(first[state], first[state + 1]):
            weight[arc] = least[arc + 1] - least[state]
    return arrays


def shifted(numbers: Sequence[int], by: int) -> "array[int]":
    result = zeros(len(numbers))
    view = result
    for at in range(len(numbers)):
        view[at] = numbers[at] + by
    return result


def places_below(numbers: Sequence[int], bound: int) -> list[int]:
    return [at for at in range(len(numbers)) if numbers[at] < bound]
