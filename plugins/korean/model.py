"""The Korean language model: the mean of Kiwi's score for a word with its neighbours, and that of its syllables."""

from collections.abc import Sequence

from therapist.plugin import Language

from .analysis import quick_cost
from .attestation import ALL_WORDS, attestation_of
from .syllables import syllables_of

BEFORE, AFTER = 5, 3  # characters of context; the time grows with them, and more changed no ranking
HOPELESS = 2.0  # nats
TYPICAL, TYPICAL_SYLLABLE = 8.6, 1.5  # nats: what an ordinary word costs in its place, and each syllable of it


class Morphemes:
    name = "kiwi"

    def __init__(self, language: Language) -> None:
        self._syllables, self._attestation = syllables_of(language), attestation_of(language)

    def costs(self, before: str, readings: Sequence[str], after: str) -> list[float]:
        # Whole words only: half a word would be analysed as another.
        left = before[before.rfind(" ", max(0, len(before) - 2 * BEFORE), max(0, len(before) - BEFORE)) + 1 :]
        right = after[: cut if (cut := after.find(" ", AFTER, 2 * AFTER)) > 0 else 2 * AFTER]
        spelled = self._syllables.in_context(before, list(readings), after)
        if len(spelled) > 1 and min(spelled[1:]) > spelled[0] + HOPELESS:
            return spelled  # Kiwi is slow, and would not save any of the first reading's rivals
        read = (quick_cost(left[-2 * BEFORE :] + reading + right) for reading in readings)
        return [(one + other) / 2 for one, other in zip(spelled, read, strict=True)]

    def surprisals(self, text: str, spans: Sequence[tuple[int, int]]) -> list[float]:
        """By the corpora alone: a slip that makes a word mostly makes a rare one, which Kiwi would not notice."""
        spelled, counts = self._syllables.of_words(text, spans, 2 * BEFORE), self._attestation.counts(text, spans)
        return [
            (cost + 2 * (ALL_WORDS - count)) / 3 - TYPICAL - TYPICAL_SYLLABLE * (end - start)
            for cost, count, (start, end) in zip(spelled, counts, spans, strict=True)
        ]
