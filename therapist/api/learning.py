"""Learning costs from errors and context from text, and planting errors to test on."""

from therapist.learning import corrupt
from therapist.learning.context import count_context, merged
from therapist.learning.costs import LearnedRule, learn
from therapist.lexicon.counts import write_counts
from therapist.ranking.context_keys import WORD

__all__ = [
    "LearnedRule",
    "WORD",
    "corrupt",
    "count_context",
    "learn",
    "merged",
    "write_counts",
]
