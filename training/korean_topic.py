"""Counts which words technical prose prefers, for plugins/korean/topic.py. train.py calls it.

There is little such prose, so the encyclopedia's paragraphs that hold several of the pack's terms count as some too.
"""

import math
from collections import Counter
from collections.abc import Collection, Iterable

from therapist_plugins.korean.attestation import EVEN, FINE
from therapist_plugins.korean.topic import SIZES, WORD

FEWEST_TERMS = 3  # different ones, in a technical paragraph
SHORTEST_TERM = 3  # syllables; a shorter one is an everyday word too
MANUAL = 10  # what a word of the documentation counts for
DOUBT = 6.0  # uses added to those seen and to those expected, so that a rare word says little
LEAST = 0.25  # a smaller logarithm is not stored


def technical_odds(manuals: Iterable[str], paragraphs: Iterable[str], terms: Collection[str]) -> dict[str, int]:
    beginnings = {term[:SHORTEST_TERM] for term in terms if len(term) >= SHORTEST_TERM}
    technical, other = Counter[str](), Counter[str]()
    for paragraph in paragraphs:
        words = [word[: max(SIZES)] for word in WORD.findall(paragraph)]
        (technical if len(beginnings.intersection(words)) >= FEWEST_TERMS else other).update(words)
    technical.update([word[: max(SIZES)] for line in manuals for word in WORD.findall(line)] * MANUAL)
    share = technical.total() / other.total()
    seen, elsewhere = _by_size(technical), _by_size(other)
    odds = {key: math.log((seen[key] + DOUBT) / (share * elsewhere[key] + DOUBT)) for key in sorted(seen | elsewhere)}
    return {key: max(1, min(EVEN + round(FINE * value), 255)) for key, value in odds.items() if abs(value) >= LEAST}


def _by_size(beginnings: Counter[str]) -> Counter[str]:
    counts = Counter[str]()
    for beginning, times in beginnings.items():
        counts.update({beginning[:size]: times for size in SIZES})
    return counts
