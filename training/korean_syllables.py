"""Counts the runs of syllables in the Korean corpora, for plugins/korean/syllables.py. train.py calls it.

The model is interpolated absolute discounting. The runs that tell least beyond a shorter run are dropped, and the cost
of backing off is then set so that each history's probabilities still add up to one.
"""

from collections.abc import Iterable
from itertools import islice

import numpy as np
from numpy.typing import NDArray
from therapist_plugins.korean.syllables import ORDER, STEP, simplified

BITS = 12  # for a character in the number of a run; the rarest share one
MASK = (1 << BITS) - 1
MOST_RUNS = 3_400_000
DISCOUNT = 0.85
BATCH = 200_000  # sentences


def syllable_model(genres: Iterable[tuple[Iterable[str], float]]) -> dict[str, int]:
    """From each genre's sentences, and what a run counts for there."""
    texts = [(_characters(sentences), weight) for sentences, weight in genres]
    uses = sum(np.bincount(text, minlength=1 << 16) for text, _ in texts)
    alphabet = np.argsort(-uses, kind="stable")[:MASK]
    numbers = np.full(1 << 16, MASK, dtype=np.uint16)
    numbers[alphabet] = np.arange(MASK)
    counted = [(*np.unique(_runs(numbers[text]), return_counts=True), weight) for text, weight in texts]
    runs = np.concatenate([each for each, _, _ in counted])
    # One use is as doubtful in a small genre as in a large one, so it loses as much as it counts for.
    counts = np.concatenate([times * weight for _, times, weight in counted])
    units = np.concatenate([np.full(len(each), weight) for each, _, weight in counted])
    orders = [_order(runs, counts, units, size) for size in range(1, ORDER + 1)]
    return _packed(orders, np.append(alphabet, ord("*")))


def _characters(sentences: Iterable[str]) -> NDArray[np.uint16]:
    lines, parts = iter(sentences), []
    while batch := list(islice(lines, BATCH)):
        text = " ".join(each if each[-1] in ".?!" else each + "." for each in batch)
        parts.append(np.frombuffer(simplified(text + " ").encode("utf-16-le"), dtype=np.uint16))
    return np.concatenate(parts)


def _runs(text: NDArray[np.uint16]) -> NDArray[np.uint64]:
    runs = np.zeros(len(text) - ORDER + 1, dtype=np.uint64)
    for at in range(ORDER):
        runs <<= np.uint64(BITS)
        runs |= text[at : at + len(runs)]
    return runs


def _tail(runs: NDArray[np.uint64], size: int) -> NDArray[np.uint64]:
    return runs & np.uint64((1 << BITS * size) - 1)


def _order(
    runs: NDArray[np.uint64], counts: NDArray[np.float64], units: NDArray[np.float64], size: int
) -> tuple[NDArray[np.uint64], NDArray[np.float64], NDArray[np.float64]]:
    """The runs of one length, their counts, and what is discounted from each."""
    tails = _tail(runs, size)
    order = np.argsort(tails, kind="stable")
    tails = tails[order]
    firsts = np.flatnonzero(np.append(True, tails[1:] != tails[:-1]))
    return tails[firsts], np.add.reduceat(counts[order], firsts), DISCOUNT * np.maximum.reduceat(units[order], firsts)


def _packed(orders: list[tuple[NDArray[np.uint64], NDArray, NDArray]], alphabet: NDArray[np.int64]) -> dict[str, int]:
    chances, shorter, gains, histories = [], [], [], []
    for size, (runs, counts, discounts) in enumerate(orders, 1):
        heads = runs >> np.uint64(BITS)
        history = np.cumsum(np.append(0, heads[1:] != heads[:-1]))
        total, spare = np.bincount(history, counts)[history], np.bincount(history, discounts)[history]
        lower = np.searchsorted(orders[size - 2][0], _tail(runs, size - 1)) if size > 1 else history
        below = chances[-1][lower] if size > 1 else np.full(len(runs), 1 / MASK)
        chances.append((counts - discounts + spare * below) / total)
        gains.append((counts - discounts) * np.abs(np.log(chances[-1] / below)) if size > 1 else counts + np.inf)
        shorter.append(lower)
        histories.append(np.searchsorted(orders[size - 2][0], heads).clip(0, len(orders[size - 2][0]) - 1))
    every = np.concatenate(gains)
    least = np.partition(every, -MOST_RUNS)[-MOST_RUNS] if len(every) > MOST_RUNS else 0
    kept = [gain >= least for gain in gains]
    for at in range(ORDER - 1, 0, -1):  # a run is reached through its history, and backs off to its tail
        kept[at - 1][histories[at][kept[at]]] = kept[at - 1][shorter[at][kept[at]]] = True
    numbers: dict[str, int] = {}
    for at, (runs, _, _) in enumerate(orders):
        backoff = np.zeros(len(runs))
        if at + 1 < ORDER:
            longer, of = kept[at + 1], histories[at + 1][kept[at + 1]]
            own = np.bincount(of, chances[at + 1][longer], len(runs))
            below = np.bincount(of, chances[at][shorter[at + 1][longer]], len(runs))
            backoff = np.log((1 - below).clip(1e-9) / (1 - own).clip(1e-9))
        cost, back = (
            np.rint(STEP * each[kept[at]]).clip(0, 255).astype(int) for each in (-np.log(chances[at]), backoff)
        )
        places = [
            alphabet[(runs[kept[at]] >> np.uint64(BITS * (at - n))).astype(np.int64) & MASK] for n in range(at + 1)
        ]
        text = np.stack(places, axis=1).astype("<u2").tobytes().decode("utf-16-le")
        keys = (text[start : start + at + 1] for start in range(0, len(text), at + 1))
        for key, number in zip(keys, (back << 8 | cost).tolist(), strict=True):
            numbers.setdefault(key, number)
    return numbers
