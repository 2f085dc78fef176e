"""The words around a word may be wrong too. They are read as their best guesses, and many of them mean shorthand."""

import re
from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache

from therapist.contracts.proposals import Query
from therapist.decision.weighing import Weighing

CONTEXT = 120  # characters on each side; more than any model reads
RESOLVED = 2  # words on each side, which is what a trigram sees
REMEMBERED = 1 << 12


class Neighbours:
    def __init__(self, weighing: Weighing) -> None:
        self._weighing, self._vocabularies, self._tuning = weighing, weighing.vocabularies, weighing.tuning
        self._guess = lru_cache(REMEMBERED)(self._best_guess)
        self.looks_abbreviated = self._vocabularies.remembered(self._looks_abbreviated)

    def _looks_abbreviated(self, word: str) -> bool:
        """Whether a word in lower case is unknown or a mere fragment, such as r or th."""
        if not word.islower():
            return False
        vocabularies = self._vocabularies
        if vocabularies.known(word):
            return len(word) <= 2 and vocabularies.profile(word).fragments > 0
        # A longer word that the frequency list has is more often a term, such as localhost.
        return len(word) <= self._tuning["short_word"] or vocabularies.profile(word).attested is None

    def in_shorthand(self, query: Query) -> bool:
        return bool(query.abbreviated >= self._tuning["shorthand_share"])

    def resolved(self, query: Query) -> Query:
        """The query with `abbreviated` set, and the nearest neighbours that look so replaced."""
        count = self._tuning["neighbours"]
        if not (count and (query.before or query.after)):
            return replace(query, abbreviated=1.0) if query.shorthand else query
        before, after = query.before[-CONTEXT:], query.after[:CONTEXT]
        words = self._vocabularies.script.word.finditer
        left = [word for word in words(before) if word.start() or len(before) < CONTEXT][-count:]
        right = [word for word in words(after) if word.end() < CONTEXT][:count]
        abbreviated = sum(self.looks_abbreviated(word[0]) for word in left + right)
        if not abbreviated and not query.shorthand:
            return query
        # One more word in the divisor, so that one typo beside another is not yet shorthand.
        share = 1.0 if query.shorthand else abbreviated / (len(left + right) + 1)
        shorthand = share >= self._tuning["shorthand_share"]
        before, after = self._mend(before, left[-RESOLVED:], shorthand), self._mend(after, right[:RESOLVED], shorthand)
        return replace(query, before=before, after=after, abbreviated=share)

    def _mend(self, text: str, words: Sequence[re.Match[str]], shorthand: bool) -> str:
        for word in reversed(words):
            if self.looks_abbreviated(word[0]) and (shorthand or not self._vocabularies.known(word[0])):
                guess = self._guess(word[0], shorthand, self._vocabularies.revision)
                text = text[: word.start()] + guess + text[word.end() :]
        return text

    def _best_guess(self, word: str, shorthand: bool, revision: object) -> str:
        typed = self._vocabularies.profile(word)
        query = Query(word, known=typed.known, asked=False, abbreviated=0.5 * shorthand)
        ceiling = None if shorthand else typed.cost + self._tuning["unknown_word_margin"]
        choices = self._weighing.weighed(query, self._weighing.propose(query, ceiling))
        return choices[0].proposal.text if choices and (shorthand or choices[0].odds > 0) else word
