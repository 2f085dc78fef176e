# cython: boundscheck=True, wraparound=True
"""A language model of syllables, counted on large corpora. It knows names and loanwords, which Kiwi does not.

Each key of the file is a run of up to ORDER characters. Its number holds two costs in eighths of a nat: that of its
last character after the others, and that of backing off from it to a shorter history.

syllables.pxd gives the C types with which Cython compiles this file.
"""

import re
from codecs import utf_16_le_encode
from collections.abc import Callable, Sequence
from functools import lru_cache

from therapist.plugin import Language, PackedTable

from .attestation import attestation_of
from .folder import model_file

SYLLABLES = "syllables.packed"
ORDER = 5
REMEMBERED = 64
STEP = 8  # in a nat
UNSEEN = 17.0  # the cost of a character that the corpora lack
NO_SPACE = 2.0  # of leaving one out
# Of what is not Hangul, only the kind matters.
KINDS = [
    (re.compile(pattern), mark)
    for pattern, mark in (
        (r"[A-Za-zÀ-ɏ]+", "a"),
        (r"\d+(?:[.,]\d+)*", "0"),
        ("[\u3040-\u30ff\u3400-\u9fff\uf900-\ufaff]+", "字"),
        ("[\"'“”‘’《》〈〉「」『』]", '"'),
        (r"[!?]", "."),
        (r"[^가-힣ㄱ-ㅣa0字\".,()\s]", "*"),
        (r"\s+", " "),
    )
]
PLAIN = re.compile("(?:[가-힣.,]| (?! ))*")


def simplified(text: str) -> str:
    if not PLAIN.fullmatch(text):
        for pattern, mark in KINDS:
            text = pattern.sub(mark, text)
    return text


def syllables_of(language: Language) -> "Syllables":
    apart = attestation_of(language).apart
    return language.shared("syllables", lambda: Syllables(PackedTable(model_file(language, SYLLABLES)), apart))


class Syllables:
    def __init__(self, table: PackedTable, apart: Callable[[str], str]) -> None:
        self._get, self._apart = table.of_bytes, apart
        self._between = lru_cache(REMEMBERED)(self._cost_between)  # the model and the witness ask the same

    def costs(self, before: str, text: str) -> list[float]:
        """Of each character of a simplified text, after another. A sentence begins as if after a full stop."""
        get, history = self._get, (". " + before)[1 - ORDER :]
        data, costs = utf_16_le_encode(history + text, "surrogatepass")[0], []
        start = 0  # of the longest run that may be in the file: one that is absent is no history for a longer one
        for end in range(2 * len(history) + 2, len(data) + 2, 2):
            start, cost = max(start, end - 2 * ORDER), 0
            while (found := get(data[start:end])) is None and start < end - 2:
                cost += (get(data[start : end - 2]) or 0) >> 8
                start += 2
            costs.append(cost / STEP + (UNSEEN if found is None else (found & 0xFF) / STEP))
        return costs

    def between(self, before: str, word: str, after: str) -> list[float]:
        """Of each syllable of a word in its text, and of the character that ends it."""
        return self.costs(simplified(before), word + (simplified(after[:1]) or " "))

    def in_context(self, before: str, readings: list[str], after: str) -> list[float]:
        """The cost of each reading, with the characters after it that it makes more or less likely."""
        left, right = simplified(before[-3 * ORDER :]), simplified(after[: 3 * ORDER])[: ORDER - 2] or " "
        return [self._between(left, reading, right) for reading in readings]

    def _cost_between(self, left: str, reading: str, right: str) -> float:
        cost, spaced = sum(self.costs(left, simplified(reading) + right)), self._apart(reading)
        if spaced == reading:
            return cost
        return min(cost, NO_SPACE * (len(spaced) - len(reading)) + sum(self.costs(left, simplified(spaced) + right)))

    def of_words(self, text: str, spans: Sequence[tuple[int, int]], reach: int) -> list[float]:
        """The cost of each word of a sentence, after so many characters."""
        return [sum(self.between(text[max(a - reach, 0) : a], text[a:b], text[b : b + 1])) for a, b in spans]
