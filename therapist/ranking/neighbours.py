"""The words around a word may be wrong too. Ranking reads them as their best guesses, and notes how many there are."""

import re
from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache
from typing import TYPE_CHECKING

from therapist.framework.parts import Query

if TYPE_CHECKING:
    from therapist.language import Language

CONTEXT = 120  # characters on each side; more than any model reads
RESOLVED = 2  # words on each side, which is what a trigram sees
REMEMBERED = 1 << 12


class Neighbours:
    def __init__(self, language: "Language") -> None:
        self._language = language
        self._tuning = language.tuning
        self._guess = lru_cache(REMEMBERED)(self._best_guess)

    def doubtful(self, word: str) -> bool:
        """Whether a word in lower case is unknown or a mere fragment, such as r or th."""
        if not word.islower():
            return False
        vocabularies = self._language.vocabularies
        if vocabularies.known(word):
            return len(word) <= 2 and vocabularies.profile(word).fragments > 0
        # A longer word that the frequency list has is more often a term, such as localhost.
        return len(word) <= self._tuning["short_word"] or vocabularies.profile(word).attested is None

    def resolved(self, query: Query) -> Query:
        """The query with its `hurry` set and its nearest doubtful neighbours replaced."""
        count = self._tuning["neighbours"]
        if not (count and (query.before or query.after)):
            return replace(query, hurry=1.0) if query.shorthand else query
        before, after = query.before[-CONTEXT:], query.after[:CONTEXT]
        words = self._language.script.word.finditer
        left = [word for word in words(before) if word.start() or len(before) < CONTEXT][-count:]
        right = [word for word in words(after) if word.end() < CONTEXT][:count]
        doubtful = sum(self.doubtful(word[0]) for word in left + right)
        if not doubtful and not query.shorthand:
            return query
        # One more word in the divisor, so that one typo beside another is not yet shorthand.
        hurry = 1.0 if query.shorthand else doubtful / (len(left + right) + 1)
        hurried = hurry >= self._tuning["hurried"]
        before, after = self._mend(before, left[-RESOLVED:], hurried), self._mend(after, right[:RESOLVED], hurried)
        return replace(query, before=before, after=after, hurry=hurry)

    def _mend(self, text: str, words: Sequence[re.Match[str]], hurried: bool) -> str:
        for word in reversed(words):
            if self.doubtful(word[0]) and (hurried or not self._language.known(word[0])):
                guess = self._guess(word[0], hurried, self._language.vocabularies.revision)
                text = text[: word.start()] + guess + text[word.end() :]
        return text

    def _best_guess(self, word: str, hurried: bool, revision: object) -> str:
        language, ranker = self._language, self._language.ranker
        query = Query(word, known=language.known(word), asked=False, hurry=0.5 * hurried)
        ceiling = None if hurried else language.word_cost(word) + self._tuning["check_margin"]
        choices = ranker.decide(
            query, ranker.score(query, ranker.propose(query, ceiling), self._tuning["check_shortlist"])
        )
        return choices[0].proposal.text if choices and (hurried or choices[0].odds > 0) else word
