"""The commonest words of each language that wordfreq lists, by which a passage in another language is known."""

import math
from itertools import islice

from sources import COMMAND
from therapist_plugins.recovery.other_languages import COMMON_WORDS, STEP

from therapist.lexicon.packed import write_packed
from therapist.plugin import wordfreq_bands, wordfreq_lists

WORDS = 8000  # of each language: four in five of the words of its texts
# No other listed language is written in their scripts.
UNMISTAKABLE = ("bn", "el", "he", "hi", "ja", "ko", "ta", "zh")


def write_common_words() -> None:
    numbers: dict[str, int] = {}
    for code in sorted(wordfreq_lists().keys() - UNMISTAKABLE):
        numbers[f"{code} "] = 1
        for word, cost in _costs(code).items():
            numbers[f"{code} {word}"], numbers[word] = round(STEP * cost), 1
    COMMON_WORDS.parent.mkdir(exist_ok=True)
    write_packed(COMMON_WORDS, numbers, f"{COMMAND}; from wordfreq by Robyn Speer, CC BY-SA 4.0")


def _costs(code: str) -> dict[str, float]:
    costs = ((word, -math.log(share)) for share, words in wordfreq_bands(code) for word in words if word.isalpha())
    return dict(islice(costs, WORDS))
