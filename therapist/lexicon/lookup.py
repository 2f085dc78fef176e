# cython: boundscheck=True, wraparound=True
"""Looks words up in one compiled dictionary, by Hunspell's rules for full stops, numbers and hyphens."""

import json
import re
from collections.abc import Container, Mapping, Sequence
from functools import partial
from unicodedata import is_normalized, normalize

from therapist.contracts.automaton import LONGEST, Automaton
from therapist.contracts.script import Script
from therapist.lexicon.casing import Casing
from therapist.lexicon.compounds import Compounds
from therapist.lexicon.conversions import Conversions
from therapist.lexicon.graph import Graph
from therapist.lexicon.readings import Readings
from therapist.lexicon.tagged import TaggedForms
from therapist.lexicon.tags import (
    BARRED,
    BEGIN,
    END,
    FIXED_BITS,
    MIDDLE,
    OFFERED,
    WARNED,
    WORD,
    WORD_DOUBTS,
    Tagger,
    is_suggested,
)

LONGEST_WORD = 200  # units
MOST_BREAKS = 9  # in one word, as in Hunspell
DIGITS = "[0-9\u0660-\u0669\u06f0-\u06f9]+"  # Arabic and Persian ones too
NUMBER = re.compile(f"{DIGITS}(?:[.,-]{DIGITS})*")
_IS_ATOM = partial(is_normalized, "NFD")


class Units(dict[int, str]):
    """A script's units, character by character, so that it makes no difference where a word is cut."""

    def __init__(self, script: Script, written: Mapping[str, str]) -> None:
        self._script, self._written = script, written
        self._plain = all(self[code] == chr(code) for code in range(0x20, 0x7F))

    def __missing__(self, code: int) -> str:
        # The lowest codes are an automaton's own labels, and the highest bounds a range of strings.
        letter = chr(code) if 0x20 <= code < 0x10FFFF else "\ufffd"
        self[code] = units = self._script.units(self._written.get(letter, letter))
        return units

    def of(self, text: str) -> str:
        return text if self._plain and text.isascii() and text.isprintable() else text.translate(self)


class Cases(dict[str, list[tuple[str, str]]]):
    """A letter and its capital, each with its units."""

    def __init__(self, casing: Casing, units: Units) -> None:
        self._casing, self._units = casing, units

    def __missing__(self, letter: str) -> list[tuple[str, str]]:
        self[letter] = [(case, self._units.of(case)) for case in dict.fromkeys((letter, self._casing.upper(letter)))]
        return self[letter]


class Dictionary:
    def __init__(self, arrays: Mapping[str, memoryview], script: Script) -> None:
        facts = json.loads(bytes(arrays["facts"]))
        self.notes: list[str] = facts["notes"]
        self.automaton = Automaton(
            *(arrays[part].cast("i") for part in ("first", "final", "label", "target", "weight"))
        )
        self._graph = Graph(self.automaton)
        self._forms = TaggedForms(arrays, [int(tag, 16) for tag in facts["tags"]])
        tagger = Tagger(facts["roles"], facts["switches"], facts["rules"], facts["mark_bare"])
        self._readings = Readings(arrays, tagger, "FULLSTRIP" in facts["switches"])
        self._compounds = Compounds(facts, self._forms, self._readings, tagger)
        self._initials = set(facts["initials"])  # of compounds
        # Trying every way to divide a word is slow. The search's automaton rules most out at once, if it has them all.
        parts = [tag for tag in self._forms.tags if tag & (BEGIN | MIDDLE | END) or tag >> FIXED_BITS]
        self._all_offered = "SIMPLIFIEDTRIPLE" not in facts["switches"] and all(
            tag & OFFERED and not tag & BARRED for tag in parts
        )
        self._units = Units(script, facts["written"])
        self._casing = Casing(facts["dotless"], "CHECKSHARPS" in facts["switches"])
        self._cases = Cases(self._casing, self._units)
        self._conversions = Conversions(facts["conversions"], facts["ignored"])
        # Dutch reads ij as the one letter ĳ. Their units are the same, but Ijs is no capitalised form of ĳs.
        self._digraphs = [old for old, new in facts["conversions"].items() if facts["written"].get(new) == old != new]
        self._breaks: list[str] = facts["breaks"]

    def known(self, word: str) -> bool:
        return self._known(word if self._conversions.noted.isdisjoint(word) else self._conversions.of(word), {})

    def spellings(self, word: str) -> list[str]:
        """The forms that may be suggested and differ from a word in lower case only by their capitals."""
        forms = self._forms.cased(word, self._cases)
        if self._casing.sharps and "ss" in word:  # frequency lists write Straße as strasse
            sharp = [form for form in self._casing.special_readings(word) if "ß" in form]
            forms += [form for form in sharp if is_suggested(self._forms.tag(self._units.of(form)))]
        if not forms and word and self._initials:
            for letter, units in self._cases[word[0]]:
                if units[:1] in self._initials and self._offers_compound(units + self._units.of(word[1:])):
                    return [letter + word[1:]]
        return forms

    def _offers_compound(self, units: str) -> bool:
        return self._graph.holds(units) and self._verdict(units, False, True) & (OFFERED | WARNED) == OFFERED

    def _known(self, word: str, seen: dict[str, bool]) -> bool:
        bare = word.rstrip(".")
        if not bare:
            return False
        if bare == word == word.lower():
            tag = self._verdict(self._units.of(word), False, True)
        else:
            tag = self._casing.verdict(bare, "." * (bare != word), self._check)
        if tag:
            return tag & (WORD | WARNED) == WORD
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

    def _check(self, word: str, capital: bool, hidden: bool) -> int:
        return (
            0 if any(map(word.__contains__, self._digraphs)) else self._verdict(self._units.of(word), capital, hidden)
        )

    def _verdict(self, units: str, capital: bool, hidden: bool) -> int:
        """The verdict on a form in exactly this case: 0, FORBIDDEN, or WORD and its marks."""
        tag = self._forms.tag(units)
        if tag & WORD_DOUBTS:
            if verdict := self._readings.word(units, hidden):
                return verdict
        elif tag & WORD:
            return tag
        if units[:1] not in self._initials:
            return 0
        if self._all_offered and len(units) <= LONGEST and not self._graph.holds(units):
            return 0
        return self._compounds.verdict(units, capital)


class Lookup:
    """Several dictionaries as one."""

    def __init__(self, dictionaries: Sequence[Dictionary], script: Script) -> None:
        self.dictionaries, self.script = list(dictionaries), script

    def known(self, word: str) -> bool:
        word = normalize("NFC", word)
        if len(word) <= LONGEST_WORD:
            for dictionary in self.dictionaries:
                if dictionary.known(word):
                    return self.as_typed(word)
        return False

    def as_typed(self, word: str) -> bool:
        """Lone ㄱ and ㅏ have the units of 가, but are not that word."""
        if word.isascii() or type(self.script) is Script or not any(map(_IS_ATOM, word)):
            return True
        units = self.script.units(word)
        composed = self.script.compose(units)
        return composed == word or (composed == units and len(units) == len(word))


class KnownWords:
    """The dictionaries' words and the user's own."""

    def __init__(self, lookup: Lookup) -> None:
        self.lookup = lookup
        self.own: Container[str] = ()

    def known(self, word: str) -> bool:
        return self.lookup.known(word) or word in self.own
