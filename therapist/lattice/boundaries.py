"""The stretches in which a word may be a piece of another, broken off by a space or a stray sign."""

import re
from collections.abc import Iterator

from therapist.contracts.protocols import Lattice, Token

# What lies between spaces, less its outer punctuation: a slip may be a symbol too, as in sop[h isticated.
LAST_CLUSTER = re.compile(r"(?<!\S)[^\w\s]{0,3}([^\W\d_]\S{0,30} ?)$")
NEXT_CLUSTER = re.compile(r" ?(?:\S{0,30}[^\W\d_])")


def wider_stretches(lattice: Lattice, token: Token) -> Iterator[tuple[int, int]]:
    before = LAST_CLUSTER.search(lattice.text, max(0, token.start - 40), token.start)
    after = NEXT_CLUSTER.match(lattice.text, token.end)
    starts = [token.start, *([before.start(1)] if before and before[1].rstrip()[-1:] not in ".,;:!?-/" else [])]
    ends = [token.end, *([after.end()] if after and after[0][0] not in ".,;:!?-/" else [])]
    for start in starts:
        for end in ends:
            if (start, end) != (token.start, token.end) and not lattice.protected(start, end):
                yield start, end
