"""Counts a user's raw text for a context model: words, ordered runs of two and three, and unordered pairs.

A model is a file of counts (see ranking/counts.py). Its keys are a word, a run joined by spaces, or two words near each
other, sorted and joined by "+". In a run, STOP stands between sentences and PAUSE for a comma or the like.
"""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterable
from itertools import islice, takewhile

STOP, PAUSE = ".", ","
REACH = 3  # words on each side that are a word's unordered context
MOST_KEYS = 4_000_000  # past this the rarest are dropped, so that memory is bounded on any corpus
LONGEST_WORD = 64
WORD = re.compile(r"[^\W\d_]+(?:'[^\W\d_]+)*")
TOKEN = re.compile(rf"{WORD.pattern}|[.!?。\r\n][.!?。\s]*|[,;:—]")


def tokens(text: str) -> list[str]:
    """The words in lower case, with STOP and PAUSE."""
    found = TOKEN.findall(unicodedata.normalize("NFC", text).lower().replace("’", "'"))
    return [token[:LONGEST_WORD] if token[0].isalnum() else PAUSE if token in ",;:—" else STOP for token in found]


def near(run: Iterable[str]) -> list[str]:
    """The first words of a run, as far as they are within reach and in one sentence."""
    return list(islice((token for token in takewhile(STOP.__ne__, run) if token != PAUSE), REACH))


def pair_key(one: str, other: str) -> str:
    return f"{one}+{other}" if one <= other else f"{other}+{one}"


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
