"""How likely a writer is to shorten a word in a given way.

Each letter is kept or dropped. The log odds of dropping it are a sum of weights, which dropped_letters.tsv gives for
the letter in its surroundings and for the number of letters dropped just before it.
"""

import math
from collections.abc import Mapping
from functools import lru_cache

LONGEST_RUN = 4  # of dropped letters that is told from a longer one
REMEMBERED = 1 << 12

Odds = list[list[tuple[float, float]]]  # for each letter and each run before it, the costs of keeping and dropping


def surroundings(word: str, vowels: str) -> list[list[str]]:
    """For each letter, the descriptions of its place: the letter in brackets, V and C for classes, | for the edge."""
    letters = f"|{word}||"
    kinds = "|" + "".join("V" if letter in vowels else "C" for letter in word) + "||"
    places = []
    for at, letter in enumerate(word, 1):
        kind = kinds[at]
        place = [
            f"{kinds[at - 1]}[{kind}]{kinds[at + 1]}",
            f"[{letter}]",
            f"{kinds[at - 1]}[{letter}]{kinds[at + 1]}",
            f"{letters[at - 1]}[{letter}]",
            f"[{letter}]{letters[at + 1]}",
            f"{letters[at - 1]}[{letter}]{letters[at + 1]}",
            f"[{letter}]{letters[at + 1 : at + 3]}",
            f"[{kind}] letter {min(at, 6)}",
            f"[{kind}] of {min(len(word), 9)}",
        ]
        if letter == letters[at - 1]:
            place.append(f"[{kind}] doubled")
        places.append(place)
    return places


def after_run(place: list[str], run: int) -> str:
    """The description of a letter that follows `run` dropped ones."""
    return f"{place[0]} after {run} dropped"


class Channel:
    def __init__(self, weights: Mapping[str, float], vowels: str) -> None:
        self._weights, self._vowels = weights, vowels
        self._odds = lru_cache(REMEMBERED)(self._word_odds)

    def cost(self, short: str, word: str) -> float:
        """The negative log probability of `short`, given that `word` is shortened."""
        return self.best_path(short, word)[0]

    def best_path(self, short: str, word: str) -> tuple[float, int]:
        """That cost, and the letters that were likeliest dropped, as the bits of a number."""
        odds, spare = self._odds(word), len(word) - len(short)
        paths = {(0, 0): (0.0, 0)}  # by the letters of `short` used, and the run of dropped ones
        for at, letter in enumerate(word):
            longer: dict[tuple[int, int], tuple[float, int]] = {}
            for (used, run), (cost, dropped) in paths.items():
                keep, drop = odds[at][run]
                if short[used : used + 1] == letter:
                    key, path = (used + 1, 0), (cost + keep, dropped)
                    if key not in longer or path < longer[key]:
                        longer[key] = path
                if at - used < spare:
                    key, path = (used, min(run + 1, LONGEST_RUN)), (cost + drop, dropped | 1 << at)
                    if key not in longer or path < longer[key]:
                        longer[key] = path
            paths = longer
        cost, dropped = min(paths.values(), default=(math.inf, 0))
        whole = math.exp(-sum(runs[0][0] for runs in odds))
        return max(cost + math.log1p(-min(whole, 0.999)), 0.0), dropped

    def _word_odds(self, word: str) -> Odds:
        weight, odds = self._weights.get, []
        for at, place in enumerate(surroundings(word, self._vowels)):
            own = sum([weight(each, 0.0) for each in place])
            runs = range(min(at, LONGEST_RUN) + 1)
            odds.append([_costs(own + weight(after_run(place, run), 0.0)) for run in runs])
        return odds


def _costs(odds: float) -> tuple[float, float]:
    keep = max(odds, 0.0) + math.log1p(math.exp(-abs(odds)))
    return keep, keep - odds
