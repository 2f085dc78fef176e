"""Gives each common noun a vector from the paragraphs that it shares, for plugins/korean/company.py.

The vectors are the main directions of the nouns' positive pointwise mutual information with the commonest nouns.
"""

from array import array
from collections import Counter
from collections.abc import Callable, Collection, Iterable
from functools import cache
from pathlib import Path

import numpy as np
from scipy.sparse import csr_matrix
from therapist_plugins.korean.company import FORMAT, NUMBERS, SIZE, UNIT, VECTORS, WORD

from therapist.files.atomic import write_bytes
from therapist.lexicon.packed import write_packed

MOST_NOUNS, FEWEST_USES = 60_000, 8
CONTEXTS = slice(50, 4050)  # by rank; the commonest of all go with any topic
RUN = 24  # different nouns; a longer paragraph is cut, so that it counts no more than its length


def write_company(
    folder: Path, paragraphs: Iterable[str], nouns: Collection[str], stems: Callable[[str], Iterable[str]], note: str
) -> None:
    noun_of = cache(lambda word: next((stem for stem in stems(word) if stem in nouns), ""))
    found = [list(dict.fromkeys(filter(None, map(noun_of, WORD.findall(each))))) for each in paragraphs]
    uses = Counter(noun for each in found for noun in each)
    numbers = {noun: at for at, (noun, times) in enumerate(uses.most_common(MOST_NOUNS), 1) if times >= FEWEST_USES}
    columns, starts = array("i"), array("i", [0])
    for each in found:
        listed = [numbers[noun] for noun in each if noun in numbers]
        for at in range(0, len(listed) - 1, RUN):
            columns.extend(listed[at : at + RUN])
            starts.append(len(columns))
    holds = csr_matrix((np.ones(len(columns), np.float32), columns, starts), (len(starts) - 1, len(numbers) + 1))
    vectors = _main_directions(_information((holds.T.tocsr() @ holds[:, CONTEXTS]).toarray()))
    vectors *= UNIT / np.linalg.norm(vectors, axis=1, keepdims=True).clip(1e-9)
    write_packed(folder / NUMBERS, numbers, note)
    write_bytes(folder / VECTORS, FORMAT + f"# {note}\n".encode() + np.rint(vectors).astype(np.int8).tobytes())


def _information(together: np.ndarray) -> np.ndarray:
    """Each row has the length 1, so that a common noun does not decide the directions."""
    contexts = together.sum(axis=0) ** 0.75  # smoothed, or rare contexts would seem to tell most
    together /= together.sum(axis=1, keepdims=True).clip(1)
    together /= contexts / contexts.sum()
    np.log(together.clip(1, out=together), out=together)
    together /= np.linalg.norm(together, axis=1, keepdims=True).clip(1e-9)
    return together


def _main_directions(rows: np.ndarray) -> np.ndarray:
    """Without the first, which all nouns share."""
    values, directions = np.linalg.eigh(rows.T @ rows)
    kept = slice(-SIZE - 1, -1)
    return rows @ (directions[:, kept] * np.sign(directions[:, kept].sum(axis=0)) / values[kept] ** 0.25)
