"""Learns how Korean syllables are usually spaced, from the counted part of the corpora. korean_spacing.py calls it."""

import random
from collections.abc import Iterator

import numpy as np
from korean_corpora import Corpora
from therapist_plugins.korean.spacing_usage import EDITED_BITS, UNIT, WRITTEN_BITS, Usage, letters_of, slots, syllables

# How many times each genre is read.
WRITTEN = {"encyclopedia": 1, "conversation": 2, "translated": 1}
EDITED = {"dictionary": 2, "translated": 1}
SENTENCES, GAPS = 500, 1024  # hashed together, and learned from together
RATE = 0.25
SETTLED = 0.01  # a gap whose probability is this near to the truth teaches nothing, and most are
# The spaces around a gap are spoiled, as they will be in use: for a share of the stretches, these are lost or added.
STRETCH = 16
SPOILED = ((0.75, 0.0, 0.0), (0.15, 0.2, 0.05), (0.1, 0.8, 0.0))


def learn_usage(corpora: Corpora) -> Usage:
    written = np.zeros(1 << WRITTEN_BITS, np.float32)
    _descend(written, ((found, 0.0, spaced) for found, spaced in _gaps(corpora, WRITTEN)))
    edited, shift = np.zeros(1 << EDITED_BITS, np.float32), WRITTEN_BITS - EDITED_BITS
    _descend(edited, ((found >> shift, written[found].sum(axis=1), spaced) for found, spaced in _gaps(corpora, EDITED)))
    return Usage(*((weights / UNIT).round().clip(-127, 127).astype(np.int8) for weights in (written, edited)))


def _gaps(corpora: Corpora, genres: dict[str, int]) -> Iterator[tuple[np.ndarray, np.ndarray]]:
    lines = [line for genre, times in genres.items() for line in list(corpora.counted(genre)) * times]
    random.Random(0).shuffle(lines)
    chance, spoiled = np.random.default_rng(0), np.array(SPOILED)
    for at in range(0, len(lines), SENTENCES):
        letters, spaced, _ = letters_of("\n\n".join(lines[at : at + SENTENCES]))
        kinds = chance.choice(len(spoiled), len(letters) // STRETCH + 1, p=spoiled[:, 0]).repeat(STRETCH)
        seen = spaced ^ (chance.random(len(letters)) < spoiled[kinds[: len(letters)], 2 - spaced])
        gaps = syllables(letters)
        gaps = gaps[letters[gaps - 1] != ord("\n")]
        for some in np.array_split(gaps, len(gaps) // GAPS + 1):
            yield slots(letters, seen, some), spaced[some]


def _descend(weights: np.ndarray, batches: Iterator[tuple[np.ndarray, np.ndarray | float, np.ndarray]]) -> None:
    """Logistic regression by AdaGrad. A batch has its gaps' slots, their odds so far, and the truth."""
    squares = np.ones_like(weights)
    for found, odds, spaced in batches:
        errors = spaced - 1 / (1 + np.exp(-(weights[found].sum(axis=1) + odds).clip(-30, 30)))
        telling = abs(errors) > SETTLED
        places, errors = found[telling].ravel(), errors[telling].repeat(found.shape[1])
        np.add.at(squares, places, errors**2)
        np.add.at(weights, places, RATE * errors / np.sqrt(squares[places]))
