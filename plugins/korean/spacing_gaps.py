"""The gaps of a sentence whose spacing is in doubt, and the evidence about each.

A gap lies before a syllable, with or without a space in it. It is in doubt if the writer departs from the rule for
its two morphemes, or from how the same syllables are usually spaced. Evidence is named values, mostly 1, which the
fitted odds weigh. `first_look` is cheap; `second_look` has Kiwi read the other spacing.
"""

import re
from bisect import bisect_left
from collections.abc import Container, Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Protocol

from therapist.plugin import Language

from .analysis import Morpheme, analyse, cost
from .patterns import label
from .spacing_rules import EITHER, JOIN, SPLIT, Rule, Rules

GAP = re.compile(r"(?<=[가-힣A-Za-z0-9)\]]) ?(?=[가-힣])")
WORD = re.compile("[가-힣]+")
REACH = 12  # characters on each side that a second look reads, so that the time stays linear
NEAR = 40  # and in which other departures from usage tell of a careless writer
# Usage's log odds of the other spacing. The fitted odds know only the gaps that these let through.
DOUBT_AGAINST_RULE, DOUBT, DEPARTURE = -4.0, -1.0, 1.5
MOST_USAGE = 10.0
NAME = "NNP"
NOTHING = Morpheme("", "", 0, 0, 0.0)

Evidence = dict[str, float]


class Habits(Protocol):
    """Usage, by the pack's weights or by a user's counts."""

    def against(self, text: str) -> dict[int, tuple[float, float]]: ...


@dataclass(slots=True)
class Gap:
    """`text[start:end]` is a space or nothing. `first:last` covers the words that it touches."""

    start: int
    end: int
    first: int
    last: int
    rule: Rule
    at: int  # the morpheme after the gap, or around it

    @property
    def spaced(self) -> bool:
        return self.end > self.start

    @property
    def breaks_its_rule(self) -> bool:
        return self.rule.spacing == (JOIN if self.spaced else SPLIT)


class Sentence:
    def __init__(self, text: str, language: Language, rules: Rules, usage: Habits) -> None:
        self.text, self._known, self._rules = text, language.known, rules
        self.against = usage.against(text)
        self._doubted = {end: odds for end, odds in self.against.items() if max(odds) > DOUBT_AGAINST_RULE}
        self._departures = [end for end, odds in self._doubted.items() if min(odds) > DEPARTURE]

    @cached_property
    def _reading(self) -> "Reading":
        return Reading(analyse(self.text)[0], self._rules)

    def gaps(self, first: int, last: int) -> Iterator[Gap]:
        """Those of the words in a stretch whose spacing is not free."""
        for start, end, begin, finish in self._places(first, last, self.against):
            if gap := self._gap(start, end, begin, finish):
                yield gap

    def doubtful_gaps(self, first: int, last: int) -> Iterator[Gap]:
        for start, end, begin, finish in self._places(first, last, self._doubted):
            odds = max(self.against[end])
            gap = self._gap(start, end, begin, finish)
            if gap and (odds > DOUBT or gap.breaks_its_rule):
                yield gap

    def _places(self, start: int, end: int, wanted: Container[int]) -> Iterator[tuple[int, int, int, int]]:
        previous = 0, 0
        for word in WORD.finditer(self.text, start, end):
            first, last = word.span()
            if first > start and first in wanted and (gap := GAP.match(self.text, first - 1)) and gap[0]:
                yield first - 1, first, previous[0] if previous[1] == first - 1 else first - 1, last
            for at in range(first + 1, last):
                if at in wanted:
                    yield at, at, first, last
            previous = first, last

    def _gap(self, start: int, end: int, first: int, last: int) -> Gap | None:
        rule, at = self._reading.before(end)
        return Gap(start, end, first, last, rule, at) if rule and rule.spacing != EITHER else None

    def around(self, gap: Gap) -> tuple[Morpheme, Morpheme, Morpheme, Morpheme]:
        """Two morphemes on each side. One that has the gap inside it stands on both."""
        earlier, before, after, later = map(self._reading.morpheme, range(gap.at - 2, gap.at + 2))
        return (before, after, after, later) if gap.rule is self._rules.inside else (earlier, before, after, later)

    def may_be_in_a_name(self, gap: Gap) -> bool:
        """Whether the change would cut or join a proper noun, or something that the dictionary cannot vouch for."""
        _, before, after, later = self.around(gap)
        if not gap.spaced:
            return NAME in (before.tag, after.tag) or not all(map(self._known, self._pieces(gap)))
        if after.tag[:1] in "JEX" or after.tag == "VCP":
            return later.tag == NAME and before.tag[:1] == "N" and gap.last - gap.end == 1  # 바스쿠 다 가마
        joined = self.text[gap.first : gap.start] + self.text[gap.end : gap.last]
        return NAME in (before.tag, after.tag) or not self._known(joined)

    def first_look(self, gap: Gap) -> Evidence:
        text, known, name, reading = self.text, self._known, gap.rule.name, self._reading
        left, right = text[gap.first : gap.start], text[gap.end : gap.last]
        earlier, before, after, later = self.around(gap)
        one, other, tags = label(before), label(after), f"{before.tag} {after.tag}"
        words = "".join("-k"[known(word)] if word else "0" for word in (left, right, left + right))
        written, edited = (max(-MOST_USAGE, min(odds, MOST_USAGE)) for odds in self.against[gap.end])
        near, inside = self._departing(gap, gap.end - NEAR, gap.end + NEAR), self._departing(gap, gap.first, gap.last)
        facts = [
            "any",
            f"rule {name}",
            f"says {gap.rule.spacing}",
            f"says {gap.rule.spacing} known {words}",
            f"{name} known {words}",
            f"{name} lengths {min(len(left), 4)} {min(len(right), 4)}",
            f"{name} sizes {min(len(before.form), 4)} {min(len(after.form), 4)}",
            f"fit before {before.tag} {step(before.score, 3, 6)}",
            f"fit after {after.tag} {step(after.score, 3, 6)}",
            f"fit later {step(later.score, 3, 6)}",
            f"length {min(len(left + right) // 2, 7)} {words[2]}",
            f"tags {tags}",
            f"tags {tags} {words}",
            f"tags {earlier.tag} < {tags}",
            f"tags {tags} > {later.tag}",
            f"{one} + {after.tag}",
            f"{before.tag} + {other}",
            f"{one} + {other}",
            f"{other} > {label(later)}",
            f"begins {right[0]} {words}",
            f"syllables {left[-1:]}|{right[0]}",
            f"usual {step(written, 2, 4)} {step(edited, 2, 4)}",
            f"departures near {min(len(near) - len(inside), 3)}",
            f"departures inside {min(len(inside), 3)} {gap.rule.spacing}",
            # A name is often quoted, or glossed in brackets.
            f"between {_mark(text[gap.first - 1 : gap.first])} {_mark(text[gap.last : gap.last + 1])} {words[2]}",
        ]
        if gap.spaced:
            # 공부 하다 is wrong, but 수학 공부 하다 and 힘든 공부 하다 are phrases.
            facts.append(f"{name} follows {reading.morpheme(reading.before(gap.first)[1] - 1).tag}")
        else:
            left, right = self._pieces(gap)
            pieces = "".join("-k"[known(word)] for word in (left, right, left + right))
            facts += [f"pieces {pieces} {words}", f"{name} pieces {pieces}"]
        amounts: Evidence = {}
        for kind in ("usage", name, words):
            amounts |= {f"{kind} written": written / 4, f"{kind} edited": edited / 4}
        return directed(gap, dict.fromkeys(facts, 1.0) | amounts)

    def _departing(self, gap: Gap, first: int, last: int) -> list[int]:
        """The ends of the other gaps in a stretch that are plainly against usage."""
        ends = self._departures
        return [end for end in ends[bisect_left(ends, first + 1) : bisect_left(ends, last)] if end != gap.end]

    def _pieces(self, gap: Gap) -> tuple[str, str]:
        """The words that usage would cut out around a gap: a typo or a name leaves scraps, a run-on clause words."""
        cuts = self._departing(gap, gap.first, gap.last)
        first = max(gap.first, gap.start - REACH, *(at for at in cuts if at < gap.start))
        last = min(gap.last, gap.start + REACH, *(at for at in cuts if at > gap.start))
        return self.text[first : gap.start], self.text[gap.start : last]

    def second_look(self, gap: Gap) -> tuple[Rule | None, Evidence]:
        """The rule for the gap once it is respaced, and more evidence."""
        text = self.text
        first = max(text.rfind(" ", 0, max(0, gap.first - 1)) + 1, gap.start - REACH)
        following = WORD.match(text, gap.last + 1) if text[gap.last : gap.last + 1] == " " else None
        last = min(following.end() if following else gap.last + 1, gap.end + REACH)
        head, tail = self._as_usual(gap, first, gap.start), self._as_usual(gap, gap.end, last)
        typed, other = (" ", "") if gap.spaced else ("", " ")
        morphemes, respaced = analyse(head + other + tail)
        reading = Reading(morphemes, self._rules)
        rule, at = reading.before(len(head + other))
        if rule is None:
            return None, {}
        gain = step(cost(head + typed + tail) - respaced, 2, 6)
        after = reading.morpheme(at)
        before = after if rule is self._rules.inside else reading.morpheme(at - 1)
        facts = [
            f"gain {gain}",
            f"{gap.rule.name} gain {gain}",
            f"cost {step(respaced / len(head + tail), 1, 10)}",
            f"becomes {rule.name}",
            f"becomes {rule.name} in a name {self.may_be_in_a_name(gap)}",
            f"becomes {rule.name} gain {gain}",
            f"{gap.rule.name} becomes {rule.name}",
            f"{gap.rule.spacing} becomes {rule.spacing}",
            f"becomes {label(after)}",
            f"becomes {label(before)} +",
            f"becomes tags {before.tag} {after.tag}",
            f"becomes fit {step(min(before.score, after.score), 3, 7)}",
        ]
        return rule, directed(gap, dict.fromkeys(facts, 1.0))

    def _as_usual(self, gap: Gap, first: int, last: int) -> str:
        """A stretch with the other departures in the gap's words mended, since they would mislead Kiwi."""
        pieces = []
        for end in self._departing(gap, max(first, gap.first), min(last, gap.last)):
            piece = self.text[first:end]
            pieces.append(piece[:-1] if piece.endswith(" ") else f"{piece} ")
            first = end
        return "".join(pieces) + self.text[first:last]


class Reading:
    """Kiwi's morphemes, and the rules between them."""

    def __init__(self, morphemes: tuple[Morpheme, ...], rules: Rules) -> None:
        self._morphemes, self._rules, self._classes = morphemes, rules, rules.classes(morphemes)
        self._owners: dict[int, int] = {}  # the first morpheme that each character belongs to
        for at, (_, _, start, end, _) in enumerate(morphemes):
            for offset in range(start, end):
                self._owners.setdefault(offset, at)

    def morpheme(self, at: int) -> Morpheme:
        return self._morphemes[at] if 0 <= at < len(self._morphemes) else NOTHING

    def before(self, offset: int) -> tuple[Rule | None, int]:
        """The rule for the gap before a character, and the character's morpheme."""
        if (at := self._owners.get(offset)) is None:
            return None, 0
        begins = self._morphemes[at].start == offset
        return self._rules.before(self._classes, at) if begins else self._rules.inside, at


def directed(gap: Gap, evidence: Evidence) -> Evidence:
    change = JOIN if gap.spaced else SPLIT
    return {f"{change} {name}": value for name, value in evidence.items()}


def _mark(character: str) -> str:
    return "word" if character.isalnum() else "space" if character in " .,?!" else "(" if character == "(" else "mark"


def step(value: float, size: float, most: int) -> int:
    return max(-most, min(round(value / size), most))
