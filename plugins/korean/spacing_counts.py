"""The spacing model as the first release stored it, in two files of counts. Users may have either among their tables.

Their counts of usage take the place of the pack's weights wherever they know the syllables. Their odds take the place
of the pack's, and are shown the evidence that they were fitted to.
"""

import math
from typing import TYPE_CHECKING

from therapist.plugin import NumberTable

from .patterns import label
from .spacing_gaps import Evidence, Gap, Sentence, directed, step

if TYPE_CHECKING:
    from .spacing_usage import Usage

COUNTED_USAGE, COUNTED_ODDS = "spacing_usage.counts.gz", "spacing_odds.counts.gz"
WINDOWS = ((1, 1), (2, 1), (1, 2), (2, 2))  # characters before and after a gap, whose spacing is counted


class CountedUsage:
    def __init__(self, usage: "Usage", ratios: NumberTable | None) -> None:
        self._usage, self._ratios = usage, ratios

    def against(self, text: str) -> dict[int, tuple[float, float]]:
        against = self._usage.against(text)
        for end in against:
            spaced = text[end - 1 : end] == " "
            if counted := [odds for odds in self.windows(text, end - spaced, end) if odds is not None]:
                against[end] = (-counted[-1] if spaced else counted[-1],) * 2
        return against

    def windows(self, text: str, start: int, end: int) -> list[float | None]:
        """For each of WINDOWS, the log odds of a space."""
        before, after = text[max(0, start - 2) : start].rjust(2), text[end : end + 2].ljust(2)
        ratios = (self._ratios and self._ratios.get(f"{before[-left:]}|{after[:right]}") for left, right in WINDOWS)
        return [math.log(ratio) if ratio else None for ratio in ratios]


def counted_evidence(sentence: Sentence, gap: Gap, usage: CountedUsage) -> Evidence:
    """What those odds know of a gap beyond `Sentence.first_look`."""
    text, name, (earlier, before, after, _) = sentence.text, gap.rule.name, sentence.around(gap)
    facts = [
        f"{name} fit before {step(before.score, 3, 6)}",
        f"{name} fit after {step(after.score, 3, 6)}",
        f"{earlier.tag} < {before.tag} + {label(after)}",
        f"left {text[gap.first : gap.start][-4:]}",
        f"right {text[gap.end : gap.last][:4]}",
    ]
    windows = usage.windows(text, gap.start, gap.end)
    if windows[0] is None:
        windows[0] = sentence.against[gap.end][1] * (-1 if gap.spaced else 1)
    for window, odds in enumerate(windows):
        usual = "unseen" if odds is None else step(odds, 1.2, 5)
        facts += [f"usage {window} {usual}", f"{name} usage {window} {usual}"]
    return directed(gap, dict.fromkeys(facts, 1.0))
