"""Every place where a language's words are listed: where the search looks, and how likely each makes a word."""

import math
from dataclasses import dataclass
from functools import lru_cache
from typing import TYPE_CHECKING

from therapist.framework.parts import Vocabulary
from therapist.lexicon.automaton import SCALE, Automaton, link
from therapist.ranking.context import field_vocabulary
from therapist.search.searcher import NEVER, Space
from therapist.search.walk import Graph

if TYPE_CHECKING:
    from therapist.language import Language

REMEMBERED = 1 << 14  # words; bounded, so that memory stays flat on any amount of text
MOST_CLASSES = 29  # of endings: what `link` can tell apart


@dataclass(slots=True)
class Profile:
    """What is known of a word, or of several, out of context. Costs are in nats."""

    known: bool
    cost: float
    attested: float | None  # its cost in the frequency list
    letters: float  # its cost letter by letter
    size: int  # in units
    listed: dict[str, float]  # its cost in each of the plugins' vocabularies that has it
    fragments: int  # words too short for how rare they are, such as r or th


class Vocabularies:
    def __init__(self, language: "Language") -> None:
        self._language = language
        self._lexicon = language.lexicon
        self._tuning = tuning = language.tuning
        self._frequencies = language.listed
        self._letters = Graph(self._frequencies.letters)
        given: list[Vocabulary] = language.collect("therapist_vocabularies")
        if language.settings.model:
            given.append(field_vocabulary(language))
        self._given = [_space(v.name, v.automaton, v.cost) for v in given if v.name not in language.settings.off]
        if tuning["run_together"]:
            graph = Graph(self._frequencies.frequent, round(tuning["several_words"] * SCALE))
            self._given.append(Space("runs", graph, round(tuning["several_words"] * SCALE)))
        self._fixed = [
            _space("frequent", self._frequencies.frequent, 0, words_only=True),
            *self._given,
            *(
                _space("dictionary", automaton, tuning["rare_word"], words_only=True)
                for automaton in self._lexicon.automata
            ),
        ]
        if tuning["spaces"]:
            # Apart from single words, which runs of short ones would crowd out of the search.
            self._fixed.append(_space("several words", self._frequencies.frequent, tuning["several_words"], True))
        if tuning["free_search"]:
            self._fixed.append(_space("letters", self._frequencies.letters, tuning["new_word"]))
        self.spaces = self._fixed
        self._own: set[str] = set()
        self.revision: object = None
        self.known = lru_cache(REMEMBERED)(self._known)
        self.profile = lru_cache(REMEMBERED)(self._profile)
        self.refresh()

    def refresh(self) -> None:
        """Take in words that the user has added or removed, also in another process."""
        language = self._language
        if (revision := language.words.revision) == self.revision:
            return
        terms = [word for phrase in language.phrases for word in language.script.word.findall(phrase)]
        own = {word.replace("’", "'") for word in (*language.words, *terms) if language.script.word.search(word)}
        self._own = own | {form for word in own for form in (word.upper(), word[0].upper() + word[1:])}
        personal = (
            [_space("personal", self._inflected(own), self._tuning["personal_word"], words_only=True)] if own else []
        )
        self.spaces = [self._fixed[0], *personal, *self._fixed[1:]]
        self.known.cache_clear()
        self.profile.cache_clear()
        self.revision = revision

    def personal(self, word: str) -> bool:
        own, morphology = self._own, self._language.pack.morphology
        if not own:
            return False
        word = word.replace("’", "'")
        if word in own or morphology is None:
            return word in own
        cuts = range(1, min(len(word), self._tuning["longest_word"]))
        return any(word[:cut] in own and morphology.takes(word[:cut], word[cut:], self._language) for cut in cuts)

    def _inflected(self, stems: set[str]) -> Automaton:
        language, units = self._language, self._language.script.units
        morphology = language.pack.morphology
        parts: list[dict[str, float]] = [{}]
        classes: dict[tuple[str, ...], int] = {}
        for stem in sorted(stems):
            parts[0][units(stem)] = 0.0
            endings = tuple(morphology.endings(stem, language)) if morphology else ()
            if endings and endings not in classes and len(classes) < MOST_CLASSES:
                classes[endings] = len(parts)
                parts.append({units(ending): 0.0 for ending in endings})
            if endings in classes:
                parts[0][units(stem) + link(classes[endings])] = 0.0
        return Automaton.from_parts(parts)

    def _known(self, word: str) -> bool:
        return self._lexicon.known(word) or self.personal(word)

    def _profile(self, word: str) -> Profile:
        if " " in word:
            words = [self.profile(part) for part in word.split()]
            known, cost = all(w.known for w in words), sum(w.cost for w in words)
            attested = cost if all(w.attested is not None for w in words) else None
            letters, size = sum(w.letters for w in words), sum(w.size for w in words)
            return Profile(known, cost, attested, letters, size, {}, sum(w.fragments for w in words))
        tuning, lower = self._tuning, word.lower().replace("’", "'")
        units = self._language.script.units(lower)
        known, attested = self.known(word), self._frequencies.attested.get(lower.casefold())
        letters = self._letters.cost(units)
        spelled = letters / SCALE if letters < NEVER else tuning["gibberish"] * (len(units) + 1)
        cost = spelled + tuning["new_word"] if attested is None else attested
        listed = {}
        for space in self._given:
            if (weight := space.graph.cost(units)) < NEVER:
                listed[space.name] = there = (weight + space.cost) / SCALE
                cost = min(cost, there) - math.log1p(math.exp(-abs(cost - there)))
        if known:
            cost = min(cost, tuning["personal_word" if self.personal(word) else "rare_word"])
        fragment = len(units) <= 2 and cost > tuning["fragment" if len(units) == 2 else "lone_letter"]
        return Profile(known, cost, attested, spelled, len(units), listed, fragment)


def _space(name: str, automaton: Automaton, cost: float, spaces: bool = False, words_only: bool = False) -> Space:
    return Space(name, Graph(automaton), round(cost * SCALE), spaces, words_only)
