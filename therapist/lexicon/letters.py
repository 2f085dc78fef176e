"""How much a string looks like a word of the language: a Kneser-Ney n-gram model of units, as an automaton."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator

from therapist.contracts.automaton import BACKOFF, NOT_FINAL, SCALE, Arc, Automaton

START, END = "\2", "\3"
DISCOUNT = 0.75
FEWEST = 4  # a context seen less often gets no state; it would teach little and double the size


def letter_model(words: Iterable[str], order: int) -> Automaton:
    grams: Counter[str] = Counter()
    for word in words:
        text = START + word + END
        grams.update([text[max(0, end - order) : end] for end in range(2, len(text) + 1)])
    following: dict[str, dict[str, int]] = defaultdict(dict)
    for gram, count in grams.items():
        following[gram[:-1]][gram[-1]] = count
        # A shorter n-gram counts the different units that it follows, not its own uses.
        while gram := gram[1:]:
            seen = following[gram[:-1]]
            seen[gram[-1]] = seen.get(gram[-1], 0) + 1
            if seen[gram[-1]] > 1:
                break

    number = {START: 0, "": 1}
    for context in sorted(following, key=len):
        if context[1:] in number and sum(following[context].values()) >= FEWEST:
            number.setdefault(context, len(number))
    chances: dict[str, dict[str, float]] = {}
    spare: dict[str, float] = {}
    for context in sorted(number, key=len):
        counts = following[context]
        total = sum(counts.values())
        spare[context] = rest = DISCOUNT * len(counts) / total if total else 1.0
        chances[context] = {
            unit: (count - DISCOUNT) / total + rest * (chances[context[1:]][unit] if context else 1 / len(counts))
            for unit, count in counts.items()
        }

    def states() -> Iterator[tuple[int, list[Arc]]]:
        for context in number:
            arcs = [(BACKOFF, number[context[1:]], _weight(spare[context]))] if context else []
            for unit, chance in chances[context].items():
                if unit != END:
                    longer = context + unit
                    while longer not in number:
                        longer = longer[1:]
                    arcs.append((ord(unit), number[longer], _weight(chance)))
            yield _weight(chances[context][END]) if END in chances[context] else NOT_FINAL, arcs

    return Automaton.from_states(states())


def _weight(chance: float) -> int:
    return max(0, round(-SCALE * math.log(chance)))
