"""Leaves a passage that is in another language, such as a Spanish sentence in an English text.

Each word speaks for the language in which it is commoner. A passage is a run of words that together speak for one
other language by far, so a typo that happens to be a Swedish word (adress) makes none.
"""

import re
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property, lru_cache
from importlib.resources import files
from pathlib import Path

from therapist.plugin import Language, Lattice, PackedTable, Recovery, Tables, Token, hookimpl

GENERAL = Path(str(files("therapist_tables") / "general"))
# A key is a code, a space and a word, and its number the cost. A code or a word alone says that there are such keys.
COMMON_WORDS = GENERAL / "generated" / "common_words.packed"
STEP = 8  # in a nat
RARE = 16.0  # the cost of a word that a language's list lacks, and of a misspelling
OWN_WORD = 2.0  # nats that a word of the dictionary speaks for its language, so that a close relative cannot win
PASSAGE = 9.0  # log odds against another language,
UNMARKED = 4.0  # and for each of its ends that no punctuation marks
REMEMBERED = 1 << 12
MARK = re.compile(r"[^\w\s'’-]")
ELIDED = re.compile(r"^\w\w?['’](?=\w\w\w)")
CLOSING = re.compile(r"(?:\s?[.,;:!?»”])*")


@hookimpl
def therapist_recoveries(language: Language) -> Iterable[Recovery]:
    if not language.settings.strict:
        yield Recovery("other-languages", OtherLanguages(language).recover, order=22, local=True)


class OtherLanguages:
    def __init__(self, language: Language) -> None:
        self._language = language
        self._costs = lru_cache(REMEMBERED)(self._costs_elsewhere)

    def recover(self, lattice: Lattice) -> None:
        unread = (word for word in lattice.unread() if word.language is self._language)
        codes = {code for word in unread for code in self._costs(word.text.lower())}
        if not codes or lattice.shorthand:
            return
        words = lattice.words(self._language)
        own, others = list(map(self._own_cost, words)), [self._costs(word.text.lower()) for word in words]
        for at in range(1, len(words)):
            if words[at].text.lower() == words[at - 1].text.lower():  # said twice, it is no more evidence
                own[at], others[at] = RARE, {}
        passages = [
            (odds, code, first, last)
            for code in codes
            for odds, first, last in _runs(
                lattice.text, words, [cost - costs.get(code, RARE) for cost, costs in zip(own, others, strict=True)]
            )
        ]
        for _, code, first, last in sorted(passages, reverse=True):
            closing = CLOSING.match(lattice.text, words[last].end)  # French has a space before its marks
            lattice.protect(words[first].start, closing.end() if closing else words[last].end, self._names[code])

    def _own_cost(self, word: Token) -> float:
        if not (word.known or word.role):
            return min(word.language.word_cost(word.text), RARE)  # its own writers use im and btw too
        profile = word.language.profile(word.text)
        # A dictionary word without a frequency, as all are in some packs, may be ever so common.
        return 0.0 if word.known and profile.attested is None else min(profile.cost, RARE - OWN_WORD) - OWN_WORD

    def _costs_elsewhere(self, word: str) -> dict[str, float]:
        """By language. The lists have homme, not l'homme."""
        word = ELIDED.sub("", word)
        if self._table.get(word) is None:
            return {}
        numbers = ((code, self._table.get(f"{code} {word}")) for code in self._names)
        return {code: number / STEP for code, number in numbers if number is not None}

    @cached_property
    def _table(self) -> PackedTable:
        return PackedTable(COMMON_WORDS)

    @cached_property
    def _names(self) -> dict[str, str]:
        """Of the languages that are not being checked, by their codes in the table."""
        checked = {re.split("[_-]", code)[0] for code in self._language.therapist.codes}
        rows = Tables([GENERAL], self._language.script).rows("languages", ("code", "name"))
        checked |= {row["wordfreq"] for row in rows if row["code"] in checked and row["wordfreq"]}
        names = {row["wordfreq"] or row["code"]: row["name"] for row in rows}
        return {code: name for code, name in names.items() if code not in checked and self._table.get(f"{code} ")}


def _runs(text: str, words: Sequence[Token], gains: Sequence[float]) -> Iterator[tuple[float, int, int]]:
    """The passages, with their log odds: the best way to divide the words between the two languages (Viterbi)."""
    if sum(gain for gain in gains if gain > 0) <= PASSAGE:
        return
    gaps = zip(words, words[1:], strict=False)
    edges = [0.0, *(0.0 if MARK.search(text, one.end, other.start) else UNMARKED for one, other in gaps), 0.0]
    closed: list[tuple[float, int, int]] = []
    outside, inside, first, before = 0.0, -float("inf"), 0, (0.0, closed)
    for at, gain in enumerate(gains):
        if (entering := outside - PASSAGE - edges[at]) > inside:
            inside, first, before = entering, at, (outside, closed)
        inside += gain
        if (leaving := inside - edges[at + 1]) >= outside and first < at:
            outside, closed = leaving, [*before[1], (leaving - before[0], first, at)]
    yield from closed
