"""Word boundaries: words run together (lastnight), and words that a space or a stray sign has broken apart."""

import re
from collections.abc import Iterator
from dataclasses import replace

from therapist.plugin import Choice, Language, Lattice, Proposal, Query, Token

# What lies between spaces, less its outer punctuation: a slip may be a symbol too, as in sop[h isticated.
LAST_CLUSTER = re.compile(r"(?<!\S)[^\w\s]{0,3}([^\W\d_]\S{0,30} ?)$")
NEXT_CLUSTER = re.compile(r" ?(?:\S{0,30}[^\W\d_])")


class Splits:
    """Two dictionary words typed as one. The search misses those that are common only as a pair."""

    name = "splits"

    def __init__(self, language: Language) -> None:
        self._language = language
        letter = language.script.letters[0]
        self._space, *_ = language.align(letter * 2, f"{letter} {letter}")

    def propose(self, query: Query) -> Iterator[Proposal]:
        language, word = self._language, query.word
        profile, common = language.vocabularies.profile, language.vocabularies.spaces[0].graph.holds
        if query.known or len(word) > language.tuning["longest_word"]:
            return
        for cut in range(1, len(word)):
            one, other = word[:cut], word[cut:]
            if (
                (common(other) or common(other.lower()))
                and (common(one) or common(one.lower()))
                and not profile(one).fragments + profile(other).fragments
                and "'" not in (one[-1], other[0])
            ):
                signals = {"split at a capital": 1.0} if one[-1].islower() and other[0].isupper() else {}
                yield Proposal(f"{one} {other}", (replace(self._space, position=cut),), signals=signals)


def with_neighbours(language: Language, lattice: Lattice, token: Token, query: Query) -> list[Choice]:
    """Single words for the token together with the cluster before it, after it, or both."""
    tuning, ranker, choices = language.tuning, language.ranker, []
    for start, end in _stretches(lattice, token):
        joint = replace(lattice.query(start, end), hurry=query.hurry)
        ceiling = sum(map(language.word_cost, language.script.word.findall(joint.word))) + tuning["join_margin"]
        found = language.search(
            joint.word, tuning["check_shortlist"], ceiling=ceiling, slips=tuning["join_limit"], common=True
        )
        if found:
            choices += ranker.score(joint, found, tuning["check_shortlist"])
    return choices


def _stretches(lattice: Lattice, token: Token) -> Iterator[tuple[int, int]]:
    before = LAST_CLUSTER.search(lattice.text, max(0, token.start - 40), token.start)
    after = NEXT_CLUSTER.match(lattice.text, token.end)
    starts = [token.start, *([before.start(1)] if before and before[1].rstrip()[-1:] not in ".,;:!?-/" else [])]
    ends = [token.end, *([after.end()] if after and after[0][0] not in ".,;:!?-/" else [])]
    for start in starts:
        for end in ends:
            if (start, end) != (token.start, token.end) and not lattice.protected(start, end):
                yield start, end
