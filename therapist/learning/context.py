"""Counts a user's raw text for a context model: words, ordered runs of two and three, and unordered pairs.

A model is a file of counts (see ranking/counts.py). Its keys are a word, a run joined by spaces, or two words near each
other, sorted and joined by "+". START stands before a sentence's first word.
"""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterable, Iterator

START = "^"
REACH = 3  # words on each side that are a word's unordered context
MOST_KEYS = 4_000_000  # past this the rarest are dropped, so that memory is bounded on any corpus
LONGEST_WORD = 64
WORD = re.compile(r"[^\W\d_]+(?:'[^\W\d_]+)*")
SENTENCE_END = re.compile(r"[.!?。]+[\"'”’)]*\s|\n")


def sentences(text: str) -> Iterator[list[str]]:
    """The words of each sentence, in lower case; an empty list for one without words."""
    text = unicodedata.normalize("NFC", text).lower().replace("’", "'")
    for sentence in SENTENCE_END.split(text):
        yield [word for word in WORD.findall(sentence) if len(word) <= LONGEST_WORD]


def pair_key(one: str, other: str) -> str:
    return f"{one}+{other}" if one <= other else f"{other}+{one}"


def count_context(text: str) -> Counter[str]:
    counts: Counter[str] = Counter()
    for words in filter(None, sentences(text)):
        run = [START, *words]
        counts.update(run)
        counts.update(map(" ".join, zip(run, run[1:], strict=False)))
        counts.update(map(" ".join, zip(run, run[1:], run[2:], strict=False)))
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
