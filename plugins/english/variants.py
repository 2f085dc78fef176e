"""Another variant's spelling (colour), once the user has chosen theirs. The corpora have both, so no model can tell."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property

from therapist.plugin import Language, Lexicon, Proposal, Query

ODDS = 3.0  # enough to come before the same letters as a name (Center)
MAIN = ("en_US", "en_GB")  # the others take their spellings from these
RIVALS = 5
PLAIN_SLIP = 5.0  # the cost up to which a word that both variants have is taken for the same word


class OtherVariants:
    name = "other-variants"

    def __init__(self, language: Language) -> None:
        self._language = language
        variants, chosen = language.pack.dictionaries, language.settings.variant
        others = [variants[name] for name in MAIN if name in variants and name not in chosen]
        self._paths = others if set(chosen) & set(variants) else []

    @cached_property
    def _others(self) -> Lexicon:
        return Lexicon.load(self._paths, self._language.script)

    def propose(self, query: Query) -> Iterator[Proposal]:
        if query.known or not self._paths or not self._others.known(query.word.lower()):
            return
        word, near = query.word, self._language.search(query.word, RIVALS, common=True)
        found = [each for each in near if each.text.isalpha() and each.text.islower() == word.islower()]
        own = [each for each in found if not self._others.known(each.text)]
        shared = [each for each in found if each.slip <= PLAIN_SLIP and not each.text.startswith(word)]
        for rival in (own or shared)[:1]:
            yield replace(rival, odds=ODDS)
