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
from therapist.rules.passage import TOKEN, Passage

GAP, EDGE, EITHER_SIDE = "…", "#", "↔"
OPTIONAL = re.compile(r"<[^<>\s]+>\?")  # a class whose words may stand between the match and the rest
BARE = re.compile(f"(?:{LETTER}+|<[^<>]+>){EDGE}")  # a word with nothing attached
ITSELF = "="  # stands for the column of a condition on the matched word
TAG = re.compile(r"(?:([^/]+)/)?([A-Z][A-Z_]+)")
JOINT = re.compile(r"(?<!\b[WZ])_(?![^<>]*>)")  # not in the name of a class, or of a tag such as W_URL
REMEMBERED = 1 << 11  # neighbours, for each step
MOST_BETWEEN = 3  # words that are passed over
MOST_GAPS = 2  # each multiplies the time by the length of the sentence


class Place(NamedTuple):
    """How far a run has come."""

    at: int
    morpheme: int | None = None  # the next one, where the offset cannot tell: 할 holds two
    piece: str = ""  # the next token, where the match begins or ends inside a word; `at` is then still the match's


class Step:
    """Any one of some words, patterns for a word, and tags; or the sentence's edge."""

    def __init__(self, names: Sequence[str], grammar: Grammar) -> None:
        self._grammar = grammar
        self._words: list[str] = []
        self._shapes: list[str] = []
        self._tests: list[Callable[[str], object]] = []
        self.tags: dict[str, set[str]] = {}  # each with its forms, where a blank stands for any
        self.edge = False
        for name in names:
            self._add(name)

    def _add(self, name: str) -> None:
        if name.isalpha() and name == name.lower():  # as nearly all are
            self._words.append(name)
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
            self._shapes.append(grammar.expression(name[:-1]))
        elif name == "<known>":
            self._tests.append(lambda token: token[0].isalpha() and grammar.known(token))
        elif name == "<capital>":
            self._tests.append(lambda token: token[0].isupper())
        elif name == "<number>":
            self._shapes.append(NUMBER)
        elif len(name) > 1 and VARIABLE.fullmatch(name) and class_name(name) not in OPEN_CLASSES:
            for member in grammar.members(name):
                self._add(member)
        elif len(name) > 1 and (ends or begins or "<" in name or ">" in name):
            self._shapes.append(".*" * ends + "".join(map(grammar.expression, pieces(letters))) + ".*" * begins)
        else:
            self._words.append(name.lower().replace("’", "'"))

    @cached_property
    def takes(self) -> Callable[[str], bool]:
        grammar, analyser, words = self._grammar, self._grammar.analyser, set(self._words)
        shape = re.compile("|".join(sorted(set(self._shapes))) or "(?!)")
        stems: dict[str, list[str]] = {}
        for word in words if analyser.inflects else ():
            stems.setdefault(grammar.units(analyser.stem(word)), []).append(word)
        sizes, varies = set(map(len, stems)), bool(self._shapes or self._tests or stems)

        @lru_cache(REMEMBERED)
        def takes(token: str) -> bool:
            if (plain := token.lower().replace("’", "'")) in words or not varies:
                return plain in words
            if shape.fullmatch(units := grammar.units(token)) or any(test(token) for test in self._tests):
                return True
            return any(analyser.is_form(plain, word) for size in sizes for word in stems.get(units[:size], ()))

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
        wanted = [] if any(map(_has_tags, self.wanted)) else self.wanted
        return replace(self, wanted=wanted, barred=[run for run in self.barred if not _has_tags(run)], needs_tags=False)

    def holds(self, passage: Passage, place: Place) -> bool:
        if self.wanted and not self._may_open(passage, place):
            return False
        places = [place]
        while self.between and len(places) <= MOST_BETWEEN:
            if not (further := next(self.between.beyond(passage, places[-1], self.forwards), None)):
                break
            places.append(further)
        return self._judge(lambda run: any(self._follows(run, passage, each) for each in places))

    def _may_open(self, passage: Passage, place: Place) -> bool:
        """Nearly always the next token settles it, at one look-up for all the alternatives."""
        if self._opens is None:
            return True
        takes, edge = self._opens
        token = passage.token(place.at, self.forwards)[0]
        return bool(token and takes(place.piece or token)) or edge and passage.at_edge(place.at, self.forwards)

    @cached_property
    def _opens(self) -> tuple[Callable[[str], bool], bool] | None:
        """Which tokens begin a wanted run, and whether the edge does. None if a gap or a tag may."""
        steps = [run[0] for run in self.wanted if run[0] and not run[0].tags]
        if len(steps) < len(self.wanted):
            return None
        steps += [self.between] if self.between else []
        takes = lru_cache(REMEMBERED)(lambda token: any(step.takes(token) for step in steps))
        return takes, any(step.edge for step in steps)

    def holds_of(self, passage: Passage, start: int, core: tuple[int, int]) -> bool:
        """Of the match itself: words are read from its start, and a lone tag is of any morpheme in `core`."""

        def fits(run: Run) -> bool:
            if len(run) > 1 or not (step := run[0]):
                return self._follows(run, passage, Place(start))
            if step.takes(passage.token(start, True)[0]):
                return True
            inside = (each for each in (passage.morphemes if step.tags else ()) if each.end > core[0])
            return any(each.start < core[1] and step.tagged(each) for each in inside)

        return self._judge(fits)

    def _judge(self, fits: Callable[[Run], bool]) -> bool:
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


def read_condition(cell: str, column: str, grammar: Grammar) -> Condition:
    names = cell.replace("...", GAP).replace("<->", EITHER_SIDE).split()
    whole = column == "unless" or EITHER_SIDE in names
    anywhere, forwards = whole or GAP in names, whole or column != "left"
    passed = [name[:-1] for name in names if OPTIONAL.fullmatch(name)]
    if passed and (whole or column == ITSELF):
        raise BadCell(f"{quoted(passed[0] + '?')} passes over words beside the match; move it to left or right")
    if not (names := [name for name in names if name not in (GAP, EITHER_SIDE) and not OPTIONAL.fullmatch(name)]):
        if passed:
            raise BadCell(f"{passed[0]}? stands alone; write after it the words that must stand beyond it")
        raise BadCell(f"{GAP} stands alone; write after it the words that may stand anywhere on that side")
    sides: tuple[list[list[str]], list[list[str]]] = [], []
    for name in names:
        barred = len(name) > 1 and name[0] == "!"
        if barred and column == "unless":
            raise BadCell(f"{quoted(name)} is negated twice; to require a word, write {EITHER_SIDE} and it in left")
        for steps in _runs(name[barred:], grammar):
            sides[barred or column == "unless"].append(_outwards(steps, forwards, anywhere))
    wanted, unwanted = (_merged(side, grammar) for side in sides)
    between = Step([name + EDGE for name in passed], grammar) if passed else None
    needs_tags = any(map(_has_tags, wanted + unwanted))
    return Condition(wanted, unwanted, forwards, needs_tags, whole, between)


def _runs(name: str, grammar: Grammar) -> Iterator[list[str]]:
    """An alternative's steps. A class that stands alone may have runs among its members."""
    if VARIABLE.fullmatch(name) and class_name(name) in grammar.classes:
        for member in grammar.members(name):
            yield from _runs(member, grammar)
        return
    if name.isalpha() or len(name) == 1:
        yield [name]
        return
    steps: list[str] = []
    for step in filter(None, JOINT.split(name.replace(GAP, f"_{GAP}_"))):
        plain = "<" not in step and ">" not in step and without_hyphens(step)[1] == step
        plain &= not (TAG.fullmatch(step) or BARE.fullmatch(step))
        steps += TOKEN.findall(step) if plain else [step]  # e.g. is four tokens
    if not set(steps) - {GAP} or steps.count(GAP) > MOST_GAPS:
        raise BadCell(f"{quoted(name)} is no run; join words with _, and leave {MOST_GAPS} gaps at most")
    yield steps


def _outwards(steps: list[str], forwards: bool, anywhere: bool) -> list[str]:
    """A gap at either end lies between the match and the run."""
    anywhere |= GAP in (steps[0], steps[-1])
    inner = [at for at, step in enumerate(steps) if step != GAP]
    steps = steps[inner[0] : inner[-1] + 1]
    return [GAP] * anywhere + (steps if forwards else steps[::-1])


def _merged(runs: list[list[str]], grammar: Grammar) -> list[Run]:
    """Runs that differ only in their last step become one, so that a hundred words take one look-up."""
    lasts: dict[tuple[str, ...], list[str]] = {}
    for *steps, last in runs:
        lasts.setdefault(tuple(steps), []).append(last)
    merged = [
        (*(None if name == GAP else Step([name], grammar) for name in steps), Step(names, grammar))
        for steps, names in lasts.items()
    ]
    return sorted(merged, key=_has_tags)


def _has_tags(run: Run) -> bool:
    return any(step and step.tags for step in run)
