"""A language model of syllables, counted on large corpora. It knows names and loanwords, which Kiwi does not.

Each key of the file is a run of up to ORDER characters. Its number holds two costs in eighths of a nat: that of its
last character after the others, and that of backing off from it to a shorter history.
"""

import re
from collections.abc import Callable

from therapist.plugin import Language, PackedTable

from .attestation import attestation_of
from .folder import model_file

SYLLABLES = "syllables.packed"
ORDER = 5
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

    def costs(self, before: str, text: str) -> list[float]:
        """Of each character of a simplified text, after another. A sentence begins as if after a full stop."""
        get, history = self._get, (". " + before)[1 - ORDER :]
        data, costs = (history + text).encode("utf-16-le", "surrogatepass"), []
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

        def cost(reading: str) -> float:
            spaced = self._apart(reading)
            ways = {reading: 0.0, spaced: NO_SPACE * (len(spaced) - len(reading))}
            return min(more + sum(self.costs(left, simplified(way) + right)) for way, more in ways.items())

        return [cost(reading) for reading in readings]
