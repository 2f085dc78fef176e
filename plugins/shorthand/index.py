"""Finds the words that hold some letters in a given order, commonest first, in microseconds.

For each ordered pair of letters there is a bit set of the words that have the one somewhere before the other. The sets
of an abbreviation's adjacent pairs intersect to a few words, and those are checked.
"""

from array import array
from collections import defaultdict
from collections.abc import Iterator, Mapping
from itertools import accumulate, combinations, pairwise

from .classes import abbreviates

# Other keys have two characters, like the pairs: a place with its letter, and the number of consonants.
PLACES, CONSONANTS = "12345", "#"
FIRST, SECOND = PLACES[0], PLACES[1]


def build_index(costs: Mapping[str, float], vowels: str) -> dict[str, bytes]:
    words = sorted(costs, key=lambda word: (-costs[word], word))  # the commonest has the highest bit
    sets: dict[str, bytearray] = defaultdict(lambda: bytearray(len(words) // 8 + 1))
    for number, word in enumerate(map(str.lower, words)):
        byte, bit = number >> 3, 1 << (number & 7)
        count = CONSONANTS + chr(ord("0") + consonants(word, vowels))
        for key in (count, *map("".join, (*zip(PLACES, word, strict=False), *combinations(word, 2)))):
            sets[key][byte] |= bit
    encoded = [word.encode() for word in words]
    return {
        "starts": array("i", accumulate(map(len, encoded), initial=0)).tobytes(),
        "costs": array("f", map(costs.__getitem__, words)).tobytes(),
        "words": b"".join(encoded),
        "keys": "".join(sets).encode(),
        "sets": b"".join(sets.values()),
    }


def consonants(word: str, vowels: str) -> int:
    """How many a word has, a double one counting once."""
    return sum([letter not in vowels and letter != last for last, letter in pairwise(" " + word)])


class Index:
    def __init__(self, arrays: Mapping[str, bytes | memoryview], vowels: str) -> None:
        views = {name: memoryview(data).cast("B") for name, data in arrays.items()}
        self._starts, self._costs = views["starts"].cast("i"), views["costs"].cast("f")
        self._words, self._bits, self._vowels = views["words"], views["sets"], vowels
        keys = str(views["keys"], "utf-8")
        self._size = len(self._costs) // 8 + 1
        self._places = {keys[at : at + 2]: at // 2 * self._size for at in range(0, len(keys), 2)}
        self._sets: dict[str, int] = {}

    def expansions(self, short: str, most: int, mute: str = "") -> Iterator[tuple[str, float, int]]:
        """Words with their costs and how many consonants they lost: 0, 1 (or their end), 2 (or more). `most` a group.

        They begin as `short` does, or with a letter of `mute` before that (xtra, riting).
        """
        found = self._set(FIRST + short[0])
        if mute:
            found |= self._set(SECOND + short[0]) & sum(self._set(FIRST + letter) for letter in mute)
        for at in range(len(short) - 1):
            if not (found := found & self._set(short[at : at + 2])):
                return
        least = consonants(short, self._vowels)
        whole, nearly = (self._set(CONSONANTS + chr(ord("0") + least + lost)) for lost in (0, 1))
        truncated = found
        for place, letter in zip(PLACES, short, strict=False):
            truncated &= self._set(place + letter)
        for lost, members in ((0, whole), (1, nearly), (1, truncated), (2, found)):
            group = found & members
            found ^= group
            for _ in range(most):
                if not group:
                    break
                number = group.bit_length() - 1
                group ^= 1 << number
                word = str(self._words[self._starts[number] : self._starts[number + 1]], "utf-8")
                if abbreviates(short, word.lower()):
                    yield word, self._costs[number], lost

    def _set(self, key: str) -> int:
        if key not in self._places:
            return 0
        if key not in self._sets:
            self._sets[key] = int.from_bytes(self._bits[self._places[key] :][: self._size], "little")
        return self._sets[key]
