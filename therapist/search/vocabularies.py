"""Every place where a language's words are listed: where the search looks, and how likely each makes a word."""

import math
from collections.abc import Callable, Mapping, Sequence
from functools import lru_cache
from typing import Any, TypeVar

from therapist.contracts.automaton import NEVER, SCALE, Automaton
from therapist.contracts.parts import Vocabulary
from therapist.contracts.proposals import Profile
from therapist.lexicon.dictionary import Lexicon
from therapist.lexicon.frequencies import Frequencies
from therapist.lexicon.graph import Graph
from therapist.lexicon.lookup import KnownWords
from therapist.lexicon.own_words import OwnWords
from therapist.search.prefixes import continuation_weight
from therapist.search.searcher import Walkable

T = TypeVar("T")
REMEMBERED = 1 << 14  # words; bounded, so that memory stays flat on any amount of text


class Vocabularies:
    def __init__(
        self, lexicon: Lexicon, frequencies: Frequencies, given: Sequence[Vocabulary], tuning: Mapping[str, Any]
    ) -> None:
        """`given` are the plugins' vocabularies."""
        self.script = lexicon.script
        self._frequencies, self._tuning = frequencies, tuning
        self._letters = Graph(frequencies.letters)
        self._given = [_walkable(each.name, each.automaton, each.cost) for each in given]
        if tuning["run_together"]:
            again = round(tuning["several_words"] * SCALE)
            self._given.append(Walkable("runs", Graph(frequencies.frequent, again), again))
        self.frequent = _walkable("frequent", frequencies.frequent, 0, words_only=True)
        self.dictionary = [
            _walkable("dictionary", automaton, tuning["rare_word"], words_only=True) for automaton in lexicon.automata
        ]
        if tuning["spaces"]:
            # Apart from single words, which runs of short ones would crowd out of the search.
            self.dictionary.append(_walkable("several words", frequencies.frequent, tuning["several_words"], True))
        self._others = [*self._given, *self.dictionary]
        if tuning["free_search"]:
            self._others.append(_walkable("letters", frequencies.letters, tuning["new_word"]))
        self.all = [self.frequent, *self._others]
        self._own: OwnWords | tuple[()] = ()
        self.revision: object = None  # of the user's words
        self._words, self._caches = KnownWords(lexicon.lookup), list[Any]()
        self.known, self.profile = self.remembered(self._words.known), self.remembered(self._profile)

    def remembered(self, answer: Callable[[str], T]) -> Callable[[str], T]:
        """A function of a word, with its answers kept until the user's words change."""
        self._caches.append(cached := lru_cache(REMEMBERED)(answer))
        return cached

    def take(self, own: OwnWords, revision: object) -> None:
        """Take in the user's words, in place of those so far."""
        cost = self._tuning["personal_word"]
        personal = [_walkable("personal", own.automaton(), cost, words_only=True)] if own.stems else []
        self._own, self.all = own if own.stems else (), [self.frequent, *personal, *self._others]
        self._words.own = self._own
        for cached in self._caches:
            cached.cache_clear()
        self.revision = revision

    def personal(self, word: str) -> bool:
        return word in self._own

    def continuation_cost(self, start: str) -> float:
        """The cost of the likeliest word that begins with the units of `start` and has more."""
        units = self.script.units(start.lower())
        weights = (continuation_weight(each.automaton, units) + each.cost for each in self.all if each.automaton)
        return min(weights) / SCALE

    def _profile(self, word: str) -> Profile:
        if " " in word:
            words = [self.profile(part) for part in word.split()]
            known, cost = all(w.known for w in words), sum(w.cost for w in words)
            attested = cost if all(w.attested is not None for w in words) else None
            letters, size = sum(w.letters for w in words), sum(w.size for w in words)
            return Profile(known, cost, attested, letters, size, {}, sum(w.fragments for w in words))
        tuning, lower = self._tuning, word.lower().replace("’", "'")
        units = self.script.units(lower)
        known, attested = self.known(word), self._frequencies.attested.get(lower.casefold())
        letters = self._letters.cost(units)
        spelled = letters / SCALE if letters < NEVER else tuning["gibberish_letter_cost"] * (len(units) + 1)
        cost = spelled + tuning["new_word"] if attested is None else attested
        elsewhere = {}
        for given in self._given:
            if (weight := given.graph.cost(units)) < NEVER:
                elsewhere[given.name] = there = (weight + given.cost) / SCALE
                cost = min(cost, there) - math.log1p(math.exp(-abs(cost - there)))
        if known:
            cost = min(cost, tuning["personal_word" if self.personal(word) else "rare_word"])
        fragment = len(units) <= 2 and cost > tuning["fragment" if len(units) == 2 else "lone_letter"]
        return Profile(known, cost, attested, spelled, len(units), elsewhere, fragment)


def _walkable(name: str, automaton: Automaton, cost: float, spaces: bool = False, words_only: bool = False) -> Walkable:
    return Walkable(name, Graph(automaton), round(cost * SCALE), spaces, words_only, automaton)
