"""The stretches in which a word may be a piece of another, broken off by a space or a stray sign."""

import re
from collections.abc import Iterator

from therapist.contracts.protocols import Lattice, Token

# What lies between spaces, less its outer punctuation: a slip may be a symbol too, as in sop[h isticated.
LAST_CLUSTER = re.compile(r"(?<!\S)[^\w\s]{0,3}([^\W\d_]\S{0,30} ?)$")
NEXT_CLUSTER = re.compile(r" ?(?:\S{0,30}[^\W\d_])")
BRACKETS = ("()", "[]", "{}", "<>")
UNSEEN = "\ufffc\xad\u200b\u200c\u200d\u2060\ufeff"


def wider_stretches(lattice: Lattice, token: Token) -> Iterator[tuple[int, int]]:
    before = LAST_CLUSTER.search(lattice.text, max(0, token.start - 40), token.start)
    after = NEXT_CLUSTER.match(lattice.text, token.end)
    starts = [token.start, *([before.start(1)] if before and before[1].rstrip()[-1:] not in ".,;:!?-/" else [])]
    ends = [token.end, *([after.end()] if after and after[0][0] not in ".,;:!?-/" else [])]
    for start in starts:
        for end in ends:
            if (start, end) != (token.start, token.end) and not _is_deliberate(lattice, token, start, end):
                yield start, end


def _is_deliberate(lattice: Lattice, token: Token, start: int, end: int) -> bool:
    """Whether the stretch holds what is no stray key: a special form, a bracket with its partner, an unseen sign,
    or a letter of another script, as the particle of fucntion을.
    """
    text, signs = lattice.text, set(lattice.text[start:end])
    paired = (not signs.isdisjoint(pair) and all(map(text.__contains__, pair)) for pair in BRACKETS)
    foreign = not signs.isdisjoint(UNSEEN) or any(map(str.isalpha, token.language.script.word.sub("", text[start:end])))
    return lattice.protected(start, end) or foreign or any(paired)
