"""A therapy for letters that are stretched for emphasis: sooooo, 좋아아아아.

It is no rewrite, since a stretch may be of any length at one cost, so it proposes whole words.
"""

import re
from itertools import product

from therapist.plugin import Edit, Proposal, hookimpl

STRETCH = re.compile(r"(\w)\1{2,}")
COST = 2.0  # for each stretch, in nats
MOST_STRETCHES = 4  # each doubles the words to look up


class Stretching:
    name = "stretching"

    def __init__(self, language):
        self.language = language

    def propose(self, query):
        stretches = list(STRETCH.finditer(query.word))
        if not 0 < len(stretches) <= MOST_STRETCHES:
            return
        for lengths in product((1, 2), repeat=len(stretches)):  # goooood is good or god
            word, edits = query.word, []
            for stretch, length in reversed(list(zip(stretches, lengths, strict=True))):
                short = stretch[1] * length
                word = word[: stretch.start()] + short + word[stretch.end() :]
                position = len(self.language.script.units(query.word[: stretch.start()]))
                edits.insert(0, Edit(self.name, "emphasis", stretch[0], short, COST, "", "Stretched.", position))
            if self.language.known(word):
                yield Proposal(word, tuple(edits))


@hookimpl
def therapist_proposers(language):
    yield Stretching(language)
