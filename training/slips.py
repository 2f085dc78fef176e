"""Plants slips in good prose, as often as the tables say that people make them."""

import math
import random
from collections import defaultdict
from functools import lru_cache

from therapist.language import Language
from therapist.plugin import Rewrite, recase

DEAREST = 8.0  # a dearer row is as good as none
UNNAMED, TWICE = 0.08, 0.12  # the shares of slips that no row names, and of words with two
HEAVIEST = 0.1  # the most weight that one word gets, so that a few cheap rows do not make all the errors
# Writers see and mend most slips that disfigure a word. These shares of them stay.
LONE_UNIT, OTHER_LENGTH, OTHER_EDGE = 0.1, 0.4, 0.6
LONG = 6  # syllables; a slip in a shorter word is seen and mended as much oftener
TRIES = 8

Site = tuple[Rewrite, int]  # and the unit at which it applies
Error = tuple[int, int, str]  # where it stands in the new text, and the right word


class Slips:
    def __init__(self, language: Language, seed: int, sharpness: float) -> None:
        """`sharpness` multiplies each cost. Above 1 the cheap rows make more of the slips, and below 1 fewer."""
        self._sharpness = sharpness
        self._language, self._script, self._chance = language, language.script, random.Random(seed)
        self._by_intended: dict[str, list[Rewrite]] = defaultdict(list)
        for rewrite in language.rewrites:
            if set(rewrite.typed + rewrite.intended) <= set(language.script.letters) and rewrite.cost < DEAREST:
                self._by_intended[rewrite.intended].append(rewrite)
        self._reorderings = [rewrite for rewrite in language.rewrites if rewrite.order]
        self._at = lru_cache(1 << 16)(self._fitting)
        self._confused: dict[str, dict[str, float]] = defaultdict(dict)
        for rule in language.rules.rules.values():
            if rule.level == "weigh" and not (rule.left or rule.right or " " in rule.typed + rule.intended):
                self._confused[rule.intended][rule.typed] = rule.cost
        self.of = lru_cache(1 << 12)(self._of)

    def planted(
        self, text: str, share: float, listed: dict[str, list[str]] | None = None, known_only: bool = False
    ) -> tuple[str, list[Error]]:
        """`listed` has real misspellings of some words, which are used for half of the errors in those."""
        chance, profile = self._chance, self._language.profile
        pieces, errors, done, size, last = [], [], 0, 0, -2
        for at, word in enumerate(self._script.word.finditer(text)):
            if chance.random() >= 3 * share or at == last + 1 or text[word.start() - 1 : word.start()].isalnum():
                continue
            if not profile(word[0]).known and (known_only or profile(word[0]).attested is None):
                continue  # nobody could tell what was meant
            stays = 1.0 if len(self._script.units(word[0])) == len(word[0]) else len(word[0]) / LONG
            if chance.random() >= stays * min(sum(self.of(word[0].lower())[1]), HEAVIEST) / HEAVIEST:
                continue
            real = (listed or {}).get(word[0].lower())
            wrong = recase(chance.choice(real) if real and chance.random() < 0.5 else self.slip(word[0]), word[0])
            if wrong.lower() != word[0].lower() and self._script.word.fullmatch(wrong):
                size += word.start() - done
                pieces += [text[done : word.start()], wrong]
                errors.append((size, size + len(wrong), word[0]))
                size, done, last = size + len(wrong), word.end(), at
        return "".join(pieces) + text[done:], errors

    def slip(self, word: str) -> str:
        for _ in range(TRIES):
            wrong = self._once(word.lower())
            if len(self._script.units(word)) > 5 and self._chance.random() < TWICE:
                wrong = self._once(wrong)
            if self._chance.random() < self._unnoticed(wrong, word.lower()):
                break
        return wrong

    def _unnoticed(self, wrong: str, word: str) -> float:
        if len(self._script.units(word)) == len(word):
            return 1.0  # a letter more or less does not show as a syllable does
        if any(slot == "lone" for _, slot in self._script.slots(self._script.units(wrong))):
            return LONE_UNIT * OTHER_LENGTH
        edges = (wrong[:1] != word[:1]) + (wrong[-1:] != word[-1:])
        return OTHER_LENGTH ** (len(wrong) != len(word)) * OTHER_EDGE**edges

    def _once(self, word: str) -> str:
        chance, units, (ways, weights) = self._chance, self._script.units(word), self.of(word)
        for way in chance.choices(ways, weights, k=TRIES) if ways and chance.random() >= UNNAMED else ():
            if isinstance(way, str):
                return way
            rewrite, at = way
            if (typed := units[:at] + rewrite.typed + units[at + len(rewrite.intended) :]) and self._in_place(
                way, typed
            ):
                return self._script.compose(typed)
        at, key = chance.randrange(len(units)), chance.choice(self._script.letters)
        return self._script.compose(units[:at] + key + units[at + (chance.random() < 0.7) :])

    def _of(self, word: str) -> tuple[list[str | Site], list[float]]:
        """The ways to slip in a word, some as the word that results, and how likely each is."""
        units, first_letter = self._script.units(word), self._language.tuning["first_letter"]
        costs: list[tuple[str | Site, float]] = list(self._confused.get(word, {}).items())
        for at in range(len(units) + 1):
            found = self._at(f"#{units[:at]}"[-2:], f"{units[at:]}#"[:5])
            costs += [((rewrite, at), rewrite.cost + first_letter * (at == 0)) for rewrite in found]
        for rewrite in self._reorderings:
            for at in range(len(word) - len(rewrite.order) + 1):
                moved = "".join(word[at + place] for place in rewrite.order)
                costs.append((word[:at] + moved + word[at + len(moved) :], rewrite.cost))
        return [way for way, _ in costs], [math.exp(-cost * self._sharpness) for _, cost in costs]

    def _fitting(self, head: str, tail: str) -> list[Rewrite]:
        """The rewrites for a place, as far as so few units around it can tell."""
        return [
            rewrite
            for size in range(len(tail))
            for rewrite in self._by_intended.get(tail[:size], ())
            if not rewrite.before or head.endswith(rewrite.before)
            if not rewrite.after or tail.startswith(rewrite.after, size)
        ]

    def _in_place(self, site: Site, typed: str) -> bool:
        rewrite, at = site
        if not (rewrite.slots or rewrite.syllable):
            return True
        places = self._script.slots(typed)
        syllable, slot = places[max(at - (not rewrite.typed), 0)]
        wanted = {0: syllable, -1: places[-1][0], -2: max(syllable, 2)}.get(rewrite.syllable, rewrite.syllable)
        return syllable == wanted and (not rewrite.slots or slot in rewrite.slots)
