# cython: boundscheck=True, wraparound=True
"""The cells `left`, `right` and `unless`: alternatives, each a run of steps that lead away from the match."""

import re
from bisect import bisect_left
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from typing import NamedTuple

from therapist.contracts.faults import quoted
from therapist.contracts.rules import Morpheme
from therapist.rules.notation import (
    LETTER,
    NUMBER,
    OPEN_CLASSES,
    VARIABLE,
    BadCell,
    Grammar,
    class_name,
    nearest,
    pieces,
    without_hyphens,
)
from therapist.rules.passage import Passage

EDGE, PROPER = "#", "<proper>"
BARE = re.compile(f"(?:{LETTER}+|<[^<>]+>){EDGE}")  # a word with nothing attached
ITSELF = "="  # stands for the column of a condition on the matched word
TAG = re.compile(r"(?:([^/]+)/)?([A-Z][A-Z_]+)")
REMEMBERED = 1 << 11  # neighbours, for each step
MOST_BETWEEN = 3  # words that are passed over


class Place(NamedTuple):
    """How far a run has come."""

    at: int
    morpheme: int | None = None  # the next one, where the offset cannot tell: 할 holds two
    piece: str = ""  # the next token, where the match begins or ends inside a word; `at` is then still the match's


class Step:
    """Any one of some words, patterns for a word, and tags; or the sentence's edge."""

    def __init__(self, names: Sequence[str], grammar: Grammar, of_class: Callable[[str], "Step"]) -> None:
        self._grammar, self._of_class = grammar, of_class
        self.words: list[str] = []
        self._bare: list[str] = []  # these three in units
        self._beginnings: list[str] = []
        self._endings: list[str] = []
        self._shapes: list[str] = []
        self._tests: list[Callable[[str], object]] = []
        self.tags: dict[str, set[str]] = {}  # each with its forms, where a blank stands for any
        self.edge = self.proper = False
        for name in names:
            self._add(name)

    def _add(self, name: str) -> None:
        if name.isalpha() and name == name.lower():  # as nearly all are
            self.words.append(name)
            return
        grammar = self._grammar
        ends, letters, begins = without_hyphens(name)
        if name == EDGE:
            self.edge = True
        elif (tag := TAG.fullmatch(name)) and (tag[1] or grammar.analyser.tags):
            if tag[2] not in (tags := grammar.analyser.tags):
                offered = f"the tags are {' '.join(tags)}" if tags else "this language has none, so name words"
                raise BadCell(f"there is no tag {quoted(tag[2])}; {nearest(tag[2], tags) or offered}")
            self.tags.setdefault(tag[2], set()).add(grammar.units(tag[1] or ""))
        elif BARE.fullmatch(name):
            if "<" in name:
                self._shapes.append(grammar.expression(name[:-1]))
            else:
                self._bare.append(grammar.units(name[:-1]))
        elif name == "<known>":
            self._tests.append(lambda token: token[0].isalpha() and grammar.known(token))
        elif name == "<capital>":
            self._tests.append(lambda token: token[0].isupper())
        elif name == PROPER:
            self.proper = True
        elif name == "<number>":
            self._shapes.append(NUMBER)
        elif len(name) > 1 and VARIABLE.fullmatch(name) and class_name(name) not in OPEN_CLASSES:
            self._include(self._of_class(name))
        elif ends != begins and letters.isalpha():
            (self._endings if ends else self._beginnings).append(grammar.units(letters))
        elif len(name) > 1 and (ends or begins or "<" in name or ">" in name):
            self._shapes.append(".*" * ends + "".join(map(grammar.expression, pieces(letters))) + ".*" * begins)
        else:
            self.words.append(name.lower().replace("’", "'"))

    def _include(self, other: "Step") -> None:
        self.words += other.words
        self._bare += other._bare
        self._beginnings += other._beginnings
        self._endings += other._endings
        self._shapes += other._shapes
        self._tests += other._tests
        self.edge |= other.edge
        for tag, forms in other.tags.items():
            self.tags.setdefault(tag, set()).update(forms)

    @property
    def varies(self) -> bool:
        """Whether it takes more than its words as they stand."""
        shaped = self._bare or self._beginnings or self._endings or self._shapes
        return bool(shaped or self._tests or self._grammar.analyser.inflects)

    @cached_property
    def takes(self) -> Callable[[str], bool]:
        grammar, analyser, words, varies = self._grammar, self._grammar.analyser, set(self.words), self.varies
        bare, beginnings, endings = set(self._bare), tuple(self._beginnings), tuple(self._endings)
        shape = re.compile("|".join(sorted(set(self._shapes)))) if self._shapes else None
        stems: dict[str, list[str]] = {}
        for word in words if analyser.inflects else ():
            stems.setdefault(grammar.units(analyser.stem(word)), []).append(word)
        sizes, tests = set(map(len, stems)), self._tests

        @lru_cache(REMEMBERED)
        def takes(token: str) -> bool:
            if (plain := token.lower().replace("’", "'")) in words or not varies:
                return plain in words
            if (units := grammar.units(token)) in bare or units.startswith(beginnings) or units.endswith(endings):
                return True
            if shape and shape.fullmatch(units):
                return True
            for test in tests:
                if test(token):
                    return True
            return bool(sizes) and any(
                analyser.is_form(plain, word) for size in sizes for word in stems.get(units[:size], ())
            )

        return takes

    def tagged(self, morpheme: Morpheme) -> bool:
        forms = self.tags.get(morpheme.tag, ())
        return bool(forms) and ("" in forms or self._grammar.units(morpheme.form) in forms)

    def beyond(self, passage: Passage, place: Place, forwards: bool) -> Iterator[Place]:
        token, beyond = passage.token(place.at, forwards)
        if token and self.takes(place.piece or token):
            yield Place(beyond)
        if self.edge and passage.at_edge(place.at, forwards):
            yield place
        if self.tags:
            morphemes, number = passage.morphemes, place.morpheme
            if number is None:
                number = bisect_left(morphemes, place.at, key=lambda each: each.start) - (not forwards)
            if 0 <= number < len(morphemes) and self.tagged(found := morphemes[number]):
                yield Place(found.end, number + 1) if forwards else Place(found.start, number - 1)


Run = tuple[Step | None, ...]  # None is a gap


class Runs:
    """Some runs, by the token that they begin with. Nearly always none does, which takes one look-up to tell."""

    def __init__(self, runs: Sequence[Run]) -> None:
        self._runs = runs
        self._by_word: dict[str, set[int]] = {}
        self._varying: list[tuple[int, Step]] = []
        self._always: set[int] = set()  # a gap, a tag or the edge may begin them
        for number, run in enumerate(runs):
            if not (step := run[0]) or step.tags or step.edge:
                self._always.add(number)
            elif step.varies:
                self._varying.append((number, step))
            else:
                for word in step.words:
                    self._by_word.setdefault(word, set()).add(number)
        self.opened_by = lru_cache(REMEMBERED)(self._opened_by)

    def _opened_by(self, token: str) -> list[Run]:
        numbers = [number for number, step in self._varying if token and step.takes(token)]
        numbers += self._by_word.get(token.lower().replace("’", "'"), ())
        return [self._runs[number] for number in sorted([*numbers, *self._always])] if numbers or self._always else []


@dataclass(frozen=True)
class Condition:
    """It holds where one of `wanted` does, or there are none, and none of `barred`."""

    wanted: list[Run]
    barred: list[Run]
    forwards: bool
    needs_tags: bool
    whole_sentence: bool  # it is read from the sentence's start, not from the match
    between: Step | None  # what may stand between the match and an alternative

    @cached_property
    def by_words(self) -> "Condition":
        """As much of it as can be told without tags."""
        if not self.needs_tags:
            return self
        wanted = [] if any(map(has_tags, self.wanted)) else self.wanted
        return replace(self, wanted=wanted, barred=[run for run in self.barred if not has_tags(run)], needs_tags=False)

    def holds(self, passage: Passage, place: Place) -> bool:
        places = [place]
        while self.between and len(places) <= MOST_BETWEEN:
            if not (further := next(self.between.beyond(passage, places[-1], self.forwards), None)):
                break
            places.append(further)
        if self.wanted and not self._met(self._wanted, passage, places):
            return False
        if self.wanted and not (self.whole_sentence or place.piece) and passage.at_column(place.at, self.forwards):
            return False  # what stands in the next column is no neighbour
        return not (self.barred and self._met(self._barred, passage, places))

    @cached_property
    def wants_neighbour(self) -> bool:
        """Whether it holds only beside a token that `opens` it."""
        steps = [run[0] for run in self.wanted]
        return bool(steps) and not self.between and all(step and not (step.tags or step.edge) for step in steps)

    @cached_property
    def opens(self) -> Callable[[str], list[Run]]:
        return self._wanted.opened_by

    @cached_property
    def _wanted(self) -> Runs:
        return Runs(self.wanted)

    @cached_property
    def _barred(self) -> Runs:
        return Runs(self.barred)

    def _met(self, runs: Runs, passage: Passage, places: Sequence[Place]) -> bool:
        for place in places:
            for run in runs.opened_by(place.piece or passage.token(place.at, self.forwards)[0]):
                if self._follows(run, passage, place):
                    return True
        return False

    def holds_of(self, passage: Passage, start: int, core: tuple[int, int]) -> bool:
        """Of the match itself: words are read from its start, and a lone tag is of any morpheme in `core`."""

        def fits(run: Run) -> bool:
            if len(run) > 1 or not (step := run[0]):
                return self._follows(run, passage, Place(start))
            if step.takes(passage.token(start, True)[0]) or step.proper and passage.has_name(start, core[1]):
                return True
            inside = (each for each in (passage.morphemes if step.tags else ()) if each.end > core[0])
            return any(each.start < core[1] and step.tagged(each) for each in inside)

        return (not self.wanted or any(map(fits, self.wanted))) and not any(map(fits, self.barred))

    def _follows(self, run: Run, passage: Passage, place: Place) -> bool:
        if not run:
            return True
        places = run[0].beyond(passage, place, self.forwards) if run[0] else self._gap(run, passage, place)
        return any(self._follows(run[1:], passage, each) for each in places)

    def _gap(self, run: Run, passage: Passage, place: Place) -> Iterator[Place]:
        """Every place from here to the end of the sentence."""
        yield place
        if (step := run[1]) and not (step.tags or step.edge or any(map(step.takes, passage.tokens))):
            return
        first, last = passage.sentence(place.at)
        at = place.at
        while (token := passage.token(at, self.forwards))[0]:
            at = token[1]
            if not first < at < last - 1:
                break
            yield Place(at)
        if step and step.tags:
            for number, each in enumerate(passage.morphemes):
                if place.at <= each.start < last if self.forwards else first <= each.start < place.at:
                    yield Place(each.start if self.forwards else each.end, number)


def has_tags(run: Run) -> bool:
    return any(step and step.tags for step in run)
