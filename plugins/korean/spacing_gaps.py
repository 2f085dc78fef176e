"""The gaps of a sentence whose spacing is in doubt, and the evidence about each.

A gap lies before a syllable, with or without a space in it. It is in doubt if the writer departs from the rule for
its two morphemes, from the dictionary, or from how the same syllables are usually spaced. Evidence is a list of
strings, which the fitted odds weigh. `first_look` is cheap; `second_look` has Kiwi read the other spacing.
"""

import math
import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass

from therapist.plugin import Language

from .analysis import Morpheme, analyse, cost
from .patterns import label
from .spacing_rules import EITHER, JOIN, SPLIT, Rule, Rules

GAP = re.compile(r"(?<=[가-힣A-Za-z0-9)\]]) ?(?=[가-힣])")
WORD = re.compile("[가-힣]+")
WINDOWS = ((1, 1), (2, 1), (1, 2), (2, 2))  # characters before and after a gap, whose spacing is counted
REACH = 12  # characters on each side that a second look reads, so that the time stays linear
SURELY_SPACED = 8  # syllables spaced this much oftener are not looked up as one word: a failing look-up is slow
NOTHING = Morpheme("", "", 0, 0, 0.0)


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


def syllable_keys(text: str, start: int, end: int) -> list[str]:
    """The keys of a gap in the counts of spacing, one for each of WINDOWS."""
    before, after = text[max(0, start - 2) : start].rjust(2), text[end : end + 2].ljust(2)
    return [f"{before[-left:]}|{after[:right]}" for left, right in WINDOWS]


class Sentence:
    def __init__(self, text: str, language: Language, rules: Rules, usage: Callable[[str], float | None]) -> None:
        """`usage` gives, for a key of syllables, how many times oftener they are spaced than joined."""
        self.text, self._known, self._rules, self._usage = text, language.known, rules, usage
        self._morphemes = analyse(text)[0]
        self._ruled = _ruled(self._morphemes, rules)

    def doubtful_gaps(self) -> Iterator[Gap]:
        text, previous = self.text, (0, 0)
        for word in WORD.finditer(text):
            first, last = word.span()
            if first and (gap := GAP.match(text, first - 1)) and gap[0]:
                yield from self._if_doubtful(
                    first - 1, first, previous[0] if previous[1] == first - 1 else first - 1, last
                )
            for start in range(first + 1, last):
                yield from self._if_doubtful(start, start, first, last)
            previous = first, last

    def _if_doubtful(self, start: int, end: int, first: int, last: int) -> tuple[Gap, ...]:
        rule, at = self._ruled.get(end, (None, 0))
        if rule is None or rule.spacing == EITHER:
            return ()
        text, spaced = self.text, end > start
        if rule.spacing == (SPLIT if spaced else JOIN):
            if spaced:
                usual = self._usual(start, end)
                odd = usual < 1 or usual < SURELY_SPACED and self._known(text[first:start] + text[end:last])
            else:
                # A lone syllable that Kiwi took for a part of a word may be one (안되다, 할일); others are too many.
                odd = (start - first <= 2 or not self._known(text[first:last])) and self._usual(start, end) > 1
            if not odd:
                return ()
        return (Gap(start, end, first, last, rule, at),)

    def _usual(self, start: int, end: int) -> float:
        for key in reversed(syllable_keys(self.text, start, end)):
            if ratio := self._usage(key):
                return ratio
        return 1.0

    def first_look(self, gap: Gap) -> list[str]:
        text, known, name = self.text, self._known, gap.rule.name
        left, right = text[gap.first : gap.start], text[gap.end : gap.last]
        earlier, before, after, later = (self._morpheme(gap.at + step) for step in (-2, -1, 0, 1))
        if gap.rule is self._rules.inside:
            earlier, before = before, after
        one, other, tags = label(before), label(after), f"{before.tag} {after.tag}"
        words = "".join("-k"[known(word)] if word else "0" for word in (left, right, left + right))
        sizes = f"{min(len(before.form), 4)} {min(len(after.form), 4)}"
        evidence = [
            "any",
            f"rule {name}",
            f"says {gap.rule.spacing}",
            f"says {gap.rule.spacing} known {words}",
            f"{name} known {words}",
            f"{name} lengths {min(len(left), 4)} {min(len(right), 4)}",
            f"{name} sizes {sizes}",
            f"{name} fit before {_step(before.score, 3, 6)}",
            f"{name} fit after {_step(after.score, 3, 6)}",
            f"fit later {_step(later.score, 3, 6)}",
            f"length {min(len(left + right) // 2, 7)} {words[2]}",
            f"tags {tags}",
            f"tags {tags} {words}",
            f"tags {earlier.tag} < {tags}",
            f"tags {tags} > {later.tag}",
            f"{one} + {after.tag}",
            f"{before.tag} + {other}",
            f"{one} + {other}",
            f"{earlier.tag} < {before.tag} + {other}",
            f"{other} > {label(later)}",
            f"left {left[-4:]}",
            f"right {right[:4]}",
            f"begins {right[0]} {words}",
            f"syllables {left[-1:]}|{right[0]}",
        ]
        for window, key in enumerate(syllable_keys(text, gap.start, gap.end)):
            usage = _step(math.log(ratio), 1.2, 5) if (ratio := self._usage(key)) else "unseen"
            evidence += [f"usage {window} {usage}", f"{name} usage {window} {usage}"]
        if gap.spaced:
            # 공부 하다 is wrong, but 수학 공부 하다 and 힘든 공부 하다 are phrases.
            evidence.append(f"{name} follows {self._tag_before(gap.first)}")
        else:
            evidence += self._run_on(gap, words)
        return [f"{JOIN if gap.spaced else SPLIT} {each}" for each in evidence]

    def _run_on(self, gap: Gap, words: str) -> list[str]:
        """The words that the rules would cut out around a gap: a typo leaves scraps, and a run-on clause words."""
        reach = range(max(gap.first + 1, gap.start - REACH), min(gap.last, gap.start + REACH))
        cuts = [at for at in reach if (rule := self._ruled.get(at, (None,))[0]) and rule.spacing != JOIN]
        first = max((at for at in cuts if at < gap.start), default=reach.start - 1)
        last = min((at for at in cuts if at > gap.start), default=reach.stop)
        left, right = self.text[first : gap.start], self.text[gap.start : last]
        pieces = "".join("-k"[self._known(word)] for word in (left, right, left + right))
        return [f"cuts {min(len(cuts), 5)} {words[2]}", f"pieces {pieces} {words}", f"{gap.rule.name} pieces {pieces}"]

    def second_look(self, gap: Gap) -> tuple[Rule | None, list[str]]:
        """The rule for the gap once it is respaced, and more evidence."""
        text = self.text
        first = max(text.rfind(" ", 0, max(0, gap.first - 1)) + 1, gap.start - REACH)
        last = min(gap.last + (text[gap.last : gap.last + 1] in ".?!,"), gap.end + REACH)
        head = text[first : gap.start] + ("" if gap.spaced else " ")
        morphemes, respaced = analyse(head + text[gap.end : last])
        rule, at = _ruled(morphemes, self._rules).get(len(head), (None, 0))
        if rule is None:
            return None, []
        gain = _step(cost(text[first:last]) - respaced, 2, 6)
        each = _step(respaced / max(1, last - first), 1, 10)
        evidence = [
            f"gain {gain}",
            f"{gap.rule.name} gain {gain}",
            f"cost {each}",
            f"becomes {rule.name}",
            f"becomes {rule.name} gain {gain}",
            f"{gap.rule.name} becomes {rule.name}",
            f"{gap.rule.spacing} becomes {rule.spacing}",
            f"becomes {label(morphemes[at])}",
        ]
        return rule, [f"{JOIN if gap.spaced else SPLIT} {each}" for each in evidence]

    def _morpheme(self, at: int) -> Morpheme:
        return self._morphemes[at] if 0 <= at < len(self._morphemes) else NOTHING

    def _tag_before(self, start: int) -> str:
        return self._morpheme(self._ruled.get(start, (None, 0))[1] - 1).tag


def _ruled(morphemes: tuple[Morpheme, ...], rules: Rules) -> dict[int, tuple[Rule | None, int]]:
    """For each character, the rule for the gap before it, and the first morpheme that it belongs to."""
    classes, inside, done = rules.classes(morphemes), rules.inside, 0
    ruled: dict[int, tuple[Rule | None, int]] = {}
    for at, (_, _, start, end, _) in enumerate(morphemes):
        if done <= start < end:
            ruled[start], done = (rules.before(classes, at), at), start + 1
        while done < end:
            ruled[done], done = (inside, at), done + 1
    return ruled


def _step(value: float, size: float, most: int) -> int:
    return max(-most, min(round(value / size), most))
