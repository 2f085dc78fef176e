"""Looks words up in one compiled dictionary, by Hunspell's rules for case, full stops, numbers and hyphens."""

import json
import re
from collections.abc import Mapping
from itertools import islice, product

from therapist.contracts.automaton import Automaton
from therapist.contracts.script import Script
from therapist.lexicon.compounds import Compounds
from therapist.lexicon.graph import Graph
from therapist.lexicon.readings import Readings
from therapist.lexicon.tags import FORBIDDEN, FORBIDDEN_FORM, OFFERED, RECASED, UPPER, WORD, forbidden

LONGEST_WORD = 200  # units
MOST_BREAKS = 9  # in one word, as in Hunspell
MOST_SHARP_READINGS = 32
NUMBER = re.compile(r"[0-9]+(?:[.,-][0-9]+)*")
DOTLESS_LOWER, DOTLESS_UPPER = str.maketrans("Iİ", "ıi"), str.maketrans("i", "İ")


class Units(dict[int, str]):
    """A script's units, character by character, so that it makes no difference where a word is cut."""

    def __init__(self, script: Script, written: Mapping[str, str]) -> None:
        self._script, self._written = script, written

    def __missing__(self, code: int) -> str:
        # The lowest codes are an automaton's own labels, and the highest bounds a range of strings.
        letter = chr(code) if 0x20 <= code < 0x10FFFF else "\ufffd"
        self[code] = units = self._script.units(self._written.get(letter, letter))
        return units

    def of(self, text: str) -> str:
        return text.translate(self)


class Dictionary:
    def __init__(self, arrays: Mapping[str, memoryview], script: Script) -> None:
        facts = json.loads(bytes(arrays["facts"]))
        self.notes: list[str] = facts["notes"]
        self.automaton = Automaton(
            *(arrays[part].cast("i") for part in ("first", "final", "label", "target", "weight"))
        )
        self._tag_of, self._first, self._target = (arrays[f"form_{p}"].cast("i") for p in ("tag", "first", "target"))
        self._labels = str(arrays["form_label"], "utf-8", "surrogatepass")
        self._tags = [int(tag, 16) for tag in facts["tags"]]
        self._units = Units(script, facts["written"])
        self._compounds = Compounds(facts, Readings(arrays), self._forms, self._tag)
        self._all_offered = all(tag & OFFERED or forbidden(tag) for tag in self._tags if tag)
        self._graph = Graph(self.automaton)
        self._sharps, self._dotless = "CHECKSHARPS" in facts["switches"], facts["dotless"]
        self._breaks: list[str] = facts["breaks"]
        self._conversions: dict[str, str] = facts["conversions"] | dict.fromkeys(facts["ignored"], "")
        self._convertible = {old.lstrip("_")[:1] or "_" for old in self._conversions}
        patterns = (
            "^" * (old[0] == "_") + re.escape(old.strip("_")) + "$" * (old[-1] == "_") if old.strip("_") else old
            for old in sorted(self._conversions, key=lambda old: (-len(old.strip("_")), -len(old)))
        )
        self._converted = re.compile("|".join(f"(?:{pattern})" for pattern in patterns) or "(?!)")

    def known(self, word: str) -> bool:
        if not self._convertible.isdisjoint(word):
            word = self._converted.sub(self._convert, word)
        return self._known(word, {})

    def spellings(self, word: str) -> list[str]:
        """The forms that may be suggested and differ from a word in lower case only by their capitals."""
        labels, first, target, units = self._labels, self._first, self._target, self._units
        if word == word.upper():
            paths = [word] if self._offered(self._tag(units.of(word))) else []
        else:
            reached = [("", 0)]
            for letter in word:
                upper = self._upper(letter)
                cases = (letter, upper) if upper != letter and len(upper) == 1 else (letter,)
                before, reached = reached, []
                for form, start in before:
                    for case in cases:
                        state = start
                        for unit in units[ord(case)]:
                            if (arc := labels.find(unit, first[state], first[state + 1])) < 0:
                                break
                            state = target[arc]
                        else:
                            reached.append((form + case, state))
                if not reached:
                    break
            paths = [form for form, state in reached if self._offered(self._tags[self._tag_of[state]])]
        if self._sharps and "ss" in word:  # frequency lists write Straße as strasse
            forms = self._special_readings(word)
            paths += [form for form in forms if "ß" in form and self._offered(self._tag(units.of(form)))]
        if paths or not self._compounds.possible:
            return paths
        forms = [form for form in dict.fromkeys((word, self._capital(word))) if self._may_offer(units.of(form))]
        return [form for form in forms if self._offered(self._check(form))][:1]

    def _may_offer(self, units: str) -> bool:
        """Trying every way to divide a word is slow; the search's automaton rules most out at once."""
        return self._graph.holds(units)

    def _convert(self, found: re.Match[str]) -> str:
        old, front, back = found[0], "_" * (found.start() == 0), "_" * (found.end() == len(found.string))
        keys = (front + old + back, front + old, old + back, old)
        return next((self._conversions[key] for key in keys if key in self._conversions), old)

    def _known(self, word: str, seen: dict[str, bool]) -> bool:
        bare = word.rstrip(".")
        if not bare:
            return False
        tag = self._cased(bare)
        if not tag and bare != word:
            tag = self._cased(bare + ".")
        if tag:
            return tag != FORBIDDEN
        if NUMBER.fullmatch(bare):
            return True
        if sum(map(bare.count, self._breaks)) > MOST_BREAKS:
            return False

        def known(piece: str) -> bool:
            if piece not in seen:
                seen[piece] = self._known(piece, seen)
            return seen[piece]

        for mark in self._breaks:
            if len(mark) > 1 and mark[0] == "^" and bare.startswith(mark[1:]) and known(bare[len(mark) - 1 :]):
                return True
            if len(mark) > 1 and mark[-1] == "$" and bare.endswith(mark[:-1]) and known(bare[: 1 - len(mark)]):
                return True
            if (at := bare.find(mark)) > 0:
                # The second place too, since the first may lie inside an entry: e-mail-address.
                for cut in (bare.find(mark, at + 1), at):
                    if cut > 0 and known(bare[cut + len(mark) :]) and known(bare[:cut]):
                        return True
        return False

    def _cased(self, word: str) -> int:
        """The tag of the word or of an entry that it is a capitalised form of; FORBIDDEN alone if it is forbidden."""
        if word == word.lower():
            return self._check(word)
        lower = self._lower(word)
        if tag := self._check(word, True):
            return tag
        shouted = word[1:] != lower[1:]
        if shouted:
            if any(letter.islower() and len(letter.upper()) == 1 for letter in word):
                return 0
            for form in self._special_readings(lower):
                if tag := self._check(form, True, WORD | UPPER):
                    return tag
            tag = self._check(self._capital(lower), True, WORD | UPPER)
            if tag & (FORBIDDEN | RECASED | UPPER):
                return tag
        tag = self._check(lower, True)
        return tag if tag & (FORBIDDEN | RECASED) or (self._sharps and "ß" in lower and not shouted) else 0

    def _special_readings(self, lower: str) -> list[str]:
        """What an upper-case word may hide: the capital of l'Europe, or the ß of Straße."""
        forms = []
        article, apostrophe, name = lower.replace("’", "'").partition("'")
        if name:
            forms.append(article + apostrophe + self._capital(name))
        if self._sharps and "ss" in lower:
            first, *pieces = lower.split("ss")
            for joints in islice(product(("ss", "ß"), repeat=len(pieces)), 1, MOST_SHARP_READINGS):
                forms.append(first + "".join(joint + piece for joint, piece in zip(joints, pieces, strict=True)))
        return forms + [self._capital(form) for form in forms]

    def _check(self, word: str, capital: bool = False, good: int = WORD) -> int:
        units = word.translate(self._units)
        tag = self._tag(units)
        if tag & (FORBIDDEN | FORBIDDEN_FORM) and forbidden(tag):
            return FORBIDDEN
        if tag & good:
            return tag
        if self._all_offered and word.upper() == word.lower() and not self._may_offer(units):
            return 0
        return self._compounds.tag(units, capital)

    def _tag(self, units: str) -> int:
        find, first, target, state = self._labels.find, self._first, self._target, 0
        for unit in units:
            if (arc := find(unit, first[state], first[state + 1])) < 0:
                return 0
            state = target[arc]
        return self._tags[self._tag_of[state]]

    def _forms(self, units: str, start: int) -> list[tuple[int, int]]:
        """The end and tag of each form that begins at `start`."""
        find, first, target, tags, tag_of = self._labels.find, self._first, self._target, self._tags, self._tag_of
        state, found = 0, []
        for end, unit in enumerate(units[start:], start + 1):
            if (arc := find(unit, first[state], first[state + 1])) < 0:
                break
            state = target[arc]
            if tag := tags[tag_of[state]]:
                found.append((end, tag))
        return found

    @staticmethod
    def _offered(tag: int) -> bool:
        return bool(tag & WORD and tag & OFFERED) and not forbidden(tag)

    def _lower(self, word: str) -> str:
        return (word.translate(DOTLESS_LOWER) if self._dotless else word.replace("İ", "i")).lower()

    def _upper(self, word: str) -> str:
        return (word.translate(DOTLESS_UPPER) if self._dotless else word).upper()

    def _capital(self, word: str) -> str:
        return word if word[:1] == "ß" else self._upper(word[:1]) + word[1:]
