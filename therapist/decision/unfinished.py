"""Whether a finding on a word that is still being typed comes too early: 사람ㅇ is on its way to 사람이."""

import re
from collections.abc import Callable
from typing import Any, Protocol

from therapist.contracts.results import Finding
from therapist.search.vocabularies import Vocabularies

WORD = re.compile(r"[^\W\d_]+(?:['’][^\W\d_]+)*")


class Words(Protocol):
    """What is needed of a language."""

    tuning: dict[str, Any]

    @property
    def vocabularies(self) -> Vocabularies: ...


def premature(found: Finding, language_of: Callable[[str], Words | None]) -> bool:
    """Weighs two accounts of the keys: the start of a longer word, or the first candidate with its slips."""

    def cost(text: str) -> float:
        return sum(each.vocabularies.profile(word).cost for word in WORD.findall(text) if (each := language_of(word)))

    last = next((word for word in WORD.finditer(found.text) if word.end() == len(found.text)), None)
    if not last or not found.candidates or not (language := language_of(last[0])):
        return False
    if last.start() and len(last[0]) == 1:  # it begins too many words to be blamed on the one before: 학교 에(너지)
        return True
    best = found.candidates[0]
    going_on = cost(found.text[: last.start()]) + language.vocabularies.continuation_cost(last[0])
    mistaken = cost(best.text) + sum(edit.cost for edit in best.edits)
    return bool(going_on - mistaken < language.tuning["unfinished_word_odds"])
