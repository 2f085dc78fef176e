"""The English language model: the pack's word frequencies, with the trigrams that ship in pocketsphinx.

Those were counted for speech, so they say only how much likelier a word is in its place than anywhere; how common it
is comes from written text.
"""

import math
import re
import threading
from collections.abc import Callable, Sequence
from functools import cache, lru_cache

from therapist.plugin import Language

START, END = "<s>", "</s>"
ENDS = ".!?,;:"
UNKNOWN = -536870912
NATS = math.log(1.0001)  # in one of pocketsphinx's units
# Speech has no quotation marks, and a clause ends as a sentence does. Numbers and other symbols stay,
# as unknown words that break the history.
TOKEN = re.compile(r"[^\W_]+(?:'[^\W_]+)*|[.!?,;:]+(?![^\s\"”)])|[^\s,\"'“”‘.!?-]")
WINDOW = 32  # characters, enough for two words

_lock = threading.Lock()


@cache
def _trigrams() -> Callable[[list[str]], int]:
    from pocketsphinx import NGramModel, get_model_path

    prob: Callable[[list[str]], int] = NGramModel.readfile(get_model_path("en-us/en-us.lm.bin")).prob
    return prob


@lru_cache(1 << 15)
def _anywhere(word: str) -> int:
    return _trigrams()([word]) if word.isascii() and word.isprintable() else UNKNOWN


class Trigrams:
    name = "trigrams"

    def __init__(self, language: Language) -> None:
        self._word_cost = language.word_cost
        rows = language.tables.rows("clashes", ("word", "next", "cost"))
        self._clashes = {row["word"]: (row.pattern("next"), row.number("cost")) for row in rows}

    def costs(self, before: str, readings: Sequence[str], after: str) -> list[float]:
        if not (before or after):
            return [self._word_cost(reading) for reading in readings]
        left = [START, *_words(before[-WINDOW:])][-2:]
        right = _words(after[:WINDOW])[:2]
        return [
            self._word_cost(reading) - sum(self._fits([*left, *_words(reading), *right], len(left)))
            for reading in readings
        ]

    def surprisals(self, text: str, spans: Sequence[tuple[int, int]]) -> list[float]:
        lower = text.lower().replace("’", "'")
        matches = list(TOKEN.finditer(lower if len(lower) == len(text) else text))
        fits = [*self._fits([START, *(END if match[0][0] in ENDS else match[0] for match in matches)], 1), 0.0]
        places = {match.start(): at for at, match in enumerate(matches)}
        return [-math.inf if (at := places.get(start)) is None else -fits[at] - fits[at + 1] for start, _ in spans]

    def _fits(self, words: list[str], start: int) -> list[float]:
        """For each word from `start` on, the log of how much likelier the two before it make it."""
        fits, history, last = [], list[str](), ""
        with _lock:
            prob = _trigrams()
            for at, word in enumerate(words):
                anywhere = _anywhere(word)
                known = anywhere != UNKNOWN or word == START
                if at >= start:
                    fit = (prob([word, *history]) - anywhere) * NATS if known and history else 0.0
                    clash = self._clashes.get(last)
                    fits.append(fit - clash[1] if clash and clash[0].match(word) else fit)
                history, last = [START] if word == END else [word, *history[:1]] if known else [], word
        return fits


def _words(text: str) -> list[str]:
    return [END if word[0] in ENDS else word for word in TOKEN.findall(text.lower().replace("’", "'"))]
