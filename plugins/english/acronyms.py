"""The plural of an acronym in small letters (cpus), which the search misses where the dictionary has only CPU."""

from collections.abc import Iterator

from therapist.plugin import Language, Proposal, Query

ODDS = 1.5  # enough to flag, and too little for `fix`, since it may be a name in a program
SHORTEST_ACRONYM = 3


class AcronymPlurals:
    name = "acronym-plurals"

    def __init__(self, language: Language) -> None:
        self._language = language

    def propose(self, query: Query) -> Iterator[Proposal]:
        language, word, stem = self._language, query.word, query.word[:-1]
        if query.known or not (word.islower() and word.endswith("s") and len(stem) >= SHORTEST_ACRONYM):
            return
        acronym = language.known(stem.upper()) and not language.known(stem.title()) and language.attested(word)
        if acronym and not language.known(plural := f"{stem.upper()}s") and not language.decision.in_shorthand(query):
            yield Proposal(plural, language.align(word, plural), odds=ODDS)
