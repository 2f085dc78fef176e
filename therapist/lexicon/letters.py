"""How much a string looks like a word of the language: a Kneser-Ney n-gram model of units, as an automaton.

letters.pxd gives the C types with which Cython compiles this file.
"""

from array import array
from collections.abc import Iterable
from math import log

from therapist.contracts.automaton import BACKOFF, NOT_FINAL, SCALE, Automaton
from therapist.contracts.tries import doubled, zeros

START, NOTHING = 0, 1  # the n-gram of a word's start, and the empty one; they are the first states too
END = 3  # stands for the unit after a word's last
DISCOUNT = 0.75
FEWEST = 4  # a context seen less often gets no state; it would teach little and double the size
ROOM = 64


class Grams:
    """A trie of n-grams, each numbered after its `shorter` one, which lacks its first unit."""

    def __init__(self) -> None:
        self.size = 2
        self.unit, self.length, self.count, self.shorter = zeros(ROOM), zeros(ROOM), zeros(ROOM), zeros(ROOM)
        self.child, self.sibling = zeros(ROOM), zeros(ROOM)  # a list in the order of units, which 0 ends
        self.length[START], self.shorter[START] = 1, NOTHING

    def add(self, word: str, order: int) -> None:
        gram = START
        for at in range(len(word) + 1):
            while self.length[gram] >= order:
                gram = self.shorter[gram]
            gram = self.longer(gram, ord(word[at]) if at < len(word) else END)
            self.count[gram] += 1

    def longer(self, context: int, unit: int) -> int:
        before, after = 0, self.child[context]
        while after and self.unit[after] < unit:
            before, after = after, self.sibling[after]
        if after and self.unit[after] == unit:
            return after
        shorter = NOTHING if context == NOTHING else self.longer(self.shorter[context], unit)
        self.count[shorter] += 1  # a shorter n-gram counts the different units that it follows, not its own uses
        gram = self.size
        self.size += 1
        if gram == len(self.unit):
            self.unit, self.length, self.count = doubled(self.unit), doubled(self.length), doubled(self.count)
            self.shorter, self.child, self.sibling = doubled(self.shorter), doubled(self.child), doubled(self.sibling)
        self.unit[gram], self.length[gram] = unit, self.length[context] + 1
        self.shorter[gram], self.sibling[gram] = shorter, after
        if before:
            self.sibling[before] = gram
        else:
            self.child[context] = gram
        return gram


def letter_model(words: Iterable[str], order: int) -> Automaton:
    grams = Grams()
    for word in words:
        grams.add(word, max(order, 1))

    totals, kinds, states = zeros(grams.size), zeros(grams.size), array("i", [-1]) * grams.size
    contexts: list[int] = []
    for context in range(grams.size):
        gram = grams.child[context]
        while gram:
            totals[context] += grams.count[gram]
            kinds[context] += 1
            gram = grams.sibling[gram]
        if context <= NOTHING or (totals[context] >= FEWEST and states[grams.shorter[context]] >= 0):
            states[context] = len(contexts)
            contexts.append(context)

    chances, spare = array("d", [0]) * grams.size, array("d", [1]) * grams.size
    for context in [NOTHING, START, *contexts[2:]]:
        gram = grams.child[context]
        if gram:
            spare[context] = DISCOUNT * kinds[context] / totals[context]
        while gram:
            lower = 1.0 / kinds[context] if context == NOTHING else chances[grams.shorter[gram]]
            chances[gram] = (grams.count[gram] - DISCOUNT) / totals[context] + spare[context] * lower
            gram = grams.sibling[gram]

    first, final, label, target, weight = [0], [], [], [], []
    for context in contexts:
        end, gram = NOT_FINAL, grams.child[context]
        if context != NOTHING:
            label.append(BACKOFF)
            target.append(states[grams.shorter[context]])
            weight.append(_weight(spare[context]))
        while gram:
            if grams.unit[gram] == END:
                end = _weight(chances[gram])
            else:
                following = gram
                while states[following] < 0:
                    following = grams.shorter[following]
                label.append(grams.unit[gram])
                target.append(states[following])
                weight.append(_weight(chances[gram]))
            gram = grams.sibling[gram]
        final.append(end)
        first.append(len(label))
    return Automaton(array("i", first), array("i", final), array("i", label), array("i", target), array("i", weight))


def _weight(chance: float) -> int:
    return max(0, round(-SCALE * log(chance)))
