"""Divides words into classes that keep the same company, by the exchange algorithm (Kneser and Ney 1993)."""

import numpy as np
from numpy.typing import NDArray

Numbers = NDArray[np.int64]
Weights = NDArray[np.float64]

EXCHANGED = (
    3000  # the commonest words, which move one by one; a rarer one hardly changes its class, so those move at once
)
ROUNDS = 7
SHAPE_WEIGHT = 2.0  # how many neighbours a rare word's shape counts for


def word_classes(first: Numbers, second: Numbers, times: Weights, shapes: Numbers, size: int) -> Numbers:
    """Each word's class, given the distinct bigrams. Words are numbered from the commonest; word 0 stays alone."""
    words = len(shapes)
    classes = np.where(np.arange(words) < size, np.arange(words), size - 1 - shapes % (size - 1))
    apart = first != second  # a word beside itself would move with itself
    first, second, times = first[apart], second[apart], times[apart]
    after, before = _neighbours(first, second, times), _neighbours(second, first, times)
    for _ in range(ROUNDS):
        pairs = _table(classes[first], classes[second], times, size, size)
        for word in range(1, min(EXCHANGED, words)):
            right, left = (np.bincount(classes[near[word][0]], near[word][1], size) for near in (after, before))
            classes[word] = _exchange(pairs, classes[word], left, right)
        fit = SHAPE_WEIGHT * _log_shares(_table(classes, shapes, None, size, shapes.max() + 1)).T[shapes]
        fit += _table(first, classes[second], times, words, size) @ _log_shares(pairs).T
        fit += _table(second, classes[first], times, words, size) @ _log_shares(pairs.T).T
        classes[EXCHANGED:] = 1 + fit[EXCHANGED:, 1:].argmax(1)
    return classes


def _exchange(pairs: Weights, old: int, left: Weights, right: Weights) -> int:
    """Moves a word with these neighbours to the class that makes the text likeliest, and updates `pairs`."""
    pairs[old] -= right
    pairs[:, old] -= left
    gain = np.zeros(len(pairs))
    for table, near in ((pairs, right), (pairs.T, left)):
        seen = near.nonzero()[0]
        gain += _growth(table[:, seen], near[seen]).sum(1) - _growth(table.sum(1), near.sum())
    own = pairs.diagonal()  # which gains from both sides at once
    gain += _growth(own + left, right) - _growth(own, right)
    new = 1 + int(gain[1:].argmax())
    pairs[new] += right
    pairs[:, new] += left
    return new


def _growth(counts: Weights, added: Weights) -> Weights:
    counts = np.maximum(counts, 1e-9)
    return (counts + added) * np.log(counts + added) - counts * np.log(counts)


def _neighbours(word: Numbers, other: Numbers, times: Weights) -> list[tuple[Numbers, Weights]]:
    order = np.argsort(word, kind="stable")
    cuts = np.searchsorted(word[order], np.arange(1, EXCHANGED + 1))
    return list(zip(np.split(other[order], cuts), np.split(times[order], cuts), strict=True))


def _table(rows: Numbers, columns: Numbers, times: Weights | None, height: int, width: int) -> Weights:
    return np.bincount(rows * width + columns, times, height * width).reshape(height, width).astype(float, copy=False)


def _log_shares(table: Weights) -> Weights:
    table = table + 0.1
    return np.log(table / table.sum(1, keepdims=True))
