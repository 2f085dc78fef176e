"""Groups the words of a trained text by the company they keep.

Most runs of three words never occur even in a novel, but runs of their classes do: "the ADJECTIVE VERB" is odd
whichever words stand there.
"""

from collections.abc import Mapping

COMMONEST = 100  # words that are a class each
COMPANY = 250  # the commonest words, by which the neighbours of the others are described
CLASSES = 60
FEWEST_USES = 4
MOST_WORDS = 50_000
ROUNDS = 12


def word_classes(counts: Mapping[str, float]) -> dict[str, int]:
    """A number from 1 for each word that is used often enough, by k-means on its left and right neighbours."""
    import numpy as np

    words = sorted((key for key in counts if " " not in key and "+" not in key), key=lambda word: (-counts[word], word))
    classes = {word: number for number, word in enumerate(words[:COMMONEST], CLASSES + 1)}
    rows = {word: at for at, word in enumerate(w for w in words[COMMONEST:MOST_WORDS] if counts[w] >= FEWEST_USES)}
    if not rows:
        return classes
    columns = {word: at for at, word in enumerate(words[:COMPANY])}
    company = np.zeros((len(rows), 2, COMPANY), dtype=np.float32)
    for key, count in counts.items():
        first, _, second = key.partition(" ")
        if second in rows and first in columns:
            company[rows[second], 0, columns[first]] = count**0.5
        if first in rows and second in columns:
            company[rows[first], 1, columns[second]] = count**0.5
    points = (company / (np.linalg.norm(company, axis=2, keepdims=True) + 1e-6)).reshape(len(rows), -1)
    centres = points[: 8 * CLASSES : 8]  # common words, whose company is best known
    for _ in range(ROUNDS):
        nearest = (points @ (centres / (np.linalg.norm(centres, axis=1, keepdims=True) + 1e-6)).T).argmax(axis=1)
        centres = np.array([points[nearest == number].sum(axis=0) for number in range(len(centres))])
    return classes | {word: int(nearest[at]) + 1 for word, at in rows.items()}
