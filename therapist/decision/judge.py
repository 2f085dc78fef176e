"""The decision step of one language, as recoveries see it: the `Decision` of contracts/protocols.py.

A recovery says what may be meant. Every threshold that then silences or confirms it is applied in this folder, and
noted in the lattice. findings.py picks the reading that wins, and verdicts.py turns the notes into words.
"""

from collections.abc import Callable, Iterable, Sequence
from typing import cast

from therapist.contracts.proposals import Change, Choice, Proposal, Query
from therapist.contracts.protocols import Language, Lattice, Rivals, Spaces, Token
from therapist.contracts.settings import Settings
from therapist.decision.changes import Changes
from therapist.decision.dictionary_words import DictionaryWords, in_a_sentence
from therapist.decision.evidence import is_among_another_script
from therapist.decision.neighbours import Neighbours
from therapist.decision.quotations import Quotations
from therapist.decision.rereading import Rereading
from therapist.decision.ruling import Ruling
from therapist.decision.similar_words import SimilarWords
from therapist.decision.unasked import Unasked
from therapist.decision.unknown_words import UnknownWords
from therapist.decision.weighing import Weighing
from therapist.lattice import graph
from therapist.ranking.models import Models


class Judge:
    def __init__(
        self, weighing: Weighing, models: Models, ruling: Ruling, quotations: Quotations, settings: Settings
    ) -> None:
        self.weighing, self._ruling = weighing, ruling
        self.neighbours = Neighbours(weighing)
        self._unknown_words = UnknownWords(weighing, self.neighbours, ruling, settings.strict)
        self._dictionary_words = DictionaryWords(weighing, self.neighbours, models, ruling)
        self._similar_words = SimilarWords(models, settings.error_rate, weighing.tuning)
        self.unasked = Unasked(weighing, quotations, ruling.packs, settings.strict)
        self._changes = Changes(weighing.vocabularies.script, weighing.tuning)

    def suggestions(self, query: Query, limit: int) -> list[Choice]:
        """For a word that the user asks about, so no threshold applies. Best first."""
        weighing, query = self.weighing, self.neighbours.resolved(query)
        shortlist = max(limit, weighing.tuning["shortlist"])
        scored = weighing.score(query, weighing.propose(query, count=limit), shortlist)
        return weighing.sifted(weighing.odds.weigh(query, scored))

    def judge_proposals(self, lattice: Lattice, query: Query, proposals: Sequence[Proposal]) -> None:
        """Corrections of one stretch, which win if their odds are better than even."""
        lattice.offer(self.weighing.odds.weigh(query, self.weighing.score(query, proposals, len(proposals))))

    def judge_unknown_words(self, lattice: Lattice, words: Iterable[Token]) -> None:
        for word in words:
            if not (word.known or word.role):
                self._unknown_words.judge(lattice, word)

    def judge_dictionary_words(self, lattice: Lattice, words: Sequence[Token], rivals: Rivals) -> None:
        if not (lattice.text.isascii() or lattice.shorthand):  # another script's sentence says nothing of a loan
            script = self.weighing.vocabularies.script
            small = (each for each in words if each.text.islower())
            loans = {
                each.start for each in small if is_among_another_script(lattice.query(each.start, each.end), script)
            }
            words = [each for each in words if each.start not in loans]
        self._dictionary_words.judge(lattice, words, rivals)

    def suspects_among(self, text: str, words: Sequence[Token], rivals: Rivals) -> bool:
        return self._dictionary_words.suspects_among(text, words, rivals)

    def judge_similar_words(
        self, lattice: Lattice, words: Sequence[Token], similar: Callable[[str], list[str]]
    ) -> None:
        if in_a_sentence(lattice, words, self.weighing.tuning):
            self._similar_words.judge(lattice, words, similar)

    def worth_a_second_look(self, lattice: Lattice, start: int, end: int, odds: float) -> bool:
        return self._changes.worth_a_second_look(lattice, start, end, odds)

    def judge_changes(self, lattice: Lattice, changes: Iterable[Change]) -> None:
        self._changes.judge(lattice, changes)

    def judge_again(self, lattice: Lattice, language: Language, spaces: Spaces) -> None:
        Rereading(language, self._ruling, self._dictionary_words, spaces).judge(cast(graph.Lattice, lattice))

    def plausible(self, text: str) -> bool:
        return self.weighing.plausible(text)

    def looks_abbreviated(self, word: str) -> bool:
        return self.neighbours.looks_abbreviated(word)

    def in_shorthand(self, query: Query) -> bool:
        return self.neighbours.in_shorthand(query)
