"""The therapies at work on a language: the searcher, in its vocabularies, within the user's bound on slips."""

from therapist.contracts.proposals import Proposal
from therapist.search.searcher import Searcher
from therapist.search.vocabularies import Vocabularies

NOT_FOR_NAMES = ("dictionary", "several words")


class Therapies:
    def __init__(self, searcher: Searcher, vocabularies: Vocabularies, max_edits: int | None) -> None:
        self._searcher, self._vocabularies, self.max_edits = searcher, vocabularies, max_edits
        self.align = searcher.align

    def from_each(self, word: str, count: int, ceiling: float | None, slips: float | None) -> list[Proposal]:
        """Up to `count` proposals from each vocabulary. A name, which has `slips`, is not taken for a rare word."""
        vocabularies = self._vocabularies.all
        if slips:
            vocabularies = [each for each in vocabularies if each.name not in NOT_FOR_NAMES]
        return self._searcher.search(word, vocabularies, count, self.max_edits, ceiling, slips)

    def cheapest(
        self,
        word: str,
        limit: int = 10,
        max_edits: int | None = None,
        *,
        ceiling: float | None = None,
        slips: float | None = None,
        common: bool = False,
    ) -> list[Proposal]:
        """As `Language.search`."""
        most = min((n for n in (max_edits, self.max_edits) if n is not None), default=None)
        vocabularies = self._vocabularies.all[: 1 if common else None]
        return self._searcher.search(word, vocabularies, limit, most, ceiling, slips)[:limit]


def rival_words(vocabularies: Vocabularies, word: str, found: list[Proposal]) -> list[Proposal]:
    """The proposals that are other words of the dictionary."""
    plain = word.lower().replace("’", "'")
    return [each for each in found if each.text.lower() != plain and vocabularies.profile(each.text).known]
