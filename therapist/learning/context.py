"""Counts a user's raw text for a context model: words, ordered runs of two and three, and unordered pairs."""

from collections import Counter
from collections.abc import Iterable

from therapist.ranking.context_keys import PAUSE, REACH, STOP, pair_key, tokens

MOST_KEYS = 4_000_000  # past this the rarest are dropped, so that memory is bounded on any corpus


def count_context(text: str) -> Counter[str]:
    run = [STOP, *tokens(text)]
    counts = Counter(run)
    counts.update(map(" ".join, zip(run, run[1:], strict=False)))
    counts.update(map(" ".join, zip(run, run[1:], run[2:], strict=False)))
    for sentence in " ".join(token for token in run if token != PAUSE).split(STOP):
        words = sentence.split()
        for gap in range(1, REACH + 1):
            counts.update(map(pair_key, words, words[gap:]))
    return counts


def merged(parts: Iterable[Counter[str]], most_keys: int = MOST_KEYS) -> Counter[str]:
    total: Counter[str] = Counter()
    for part in parts:
        total.update(part)
        fewest = 1
        while len(total) > (most_keys if fewest == 1 else most_keys // 2):
            fewest += 1
            total = Counter({key: count for key, count in total.items() if count >= fewest})
    return total
