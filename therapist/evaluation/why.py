"""The account of one word: whether `check` flags it, the cheapest way to what was meant, and what outranked that."""

import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass, field

from therapist.contracts.results import Candidate, Edit, Verdict
from therapist.corrector import Therapist
from therapist.errors import SettingsError
from therapist.language import Language

DEPTH = 30
TABLES = {"fill-in": "fill_in", "culling": "culling", "transmigration": "transmigration"}


@dataclass(frozen=True)
class MissingRule:
    """A row that would name a slip. Its cells are written as in a table."""

    table: str
    typed: str
    intended: str


@dataclass(frozen=True)
class Account:
    typed: str
    intended: str
    code: str  # of the language
    path: tuple[Edit, ...]
    rank: int | None  # from 1; None if the word is not suggested
    candidate: Candidate | None
    rivals: list[Candidate]  # those above it; all, if it is not suggested
    missing: list[MissingRule]
    obstacle: str  # why it is not suggested: "dictionary", "max_edits", "limit" or "rivals"; else empty
    limit: float  # what the slips of this word may cost together
    verdicts: list[Verdict] = field(default_factory=list)  # of `check`, on the word or words as typed

    @property
    def cost(self) -> float:
        return sum(edit.cost for edit in self.path)


def why(therapist: Therapist, typed: str, intended: str, before: str = "", after: str = "") -> Account:
    typed, intended, before, after = (unicodedata.normalize("NFC", text) for text in (typed, intended, before, after))
    language = therapist.language_of(intended) or therapist.language_of(typed)
    if language is None:
        raise SettingsError(f"neither word is in the script of {' or '.join(therapist.codes)}; give --lang or --pack")
    if typed == intended:
        raise SettingsError("the two words are the same; give the word as typed, then the word that was meant")
    start, end = len(before), len(before + typed)
    verdicts = [each for each in therapist.explain(before + typed + after) if each.start < end and start < each.end]
    for candidates in _rankings(therapist, typed, intended, before, after, verdicts):
        rank = next((at for at, each in enumerate(candidates, 1) if each.text == intended), None)
        if rank:
            break
    candidate = candidates[rank - 1] if rank else None
    path = candidate.edits if candidate else language.align(typed, intended)
    most = language.tuning["limit"] + language.tuning["limit_per_unit"] * len(language.script.units(typed))
    missing = [
        MissingRule(
            TABLES.get(edit.therapy, "orthography"), *(s.replace(" ", "_") for s in (edit.typed, edit.intended))
        )
        for edit in path
        if edit.cause == "unnamed"
    ]
    obstacle = "" if rank else _obstacle(language, intended, path, most)
    rivals = candidates[: rank - 1] if rank else candidates
    return Account(typed, intended, language.code, path, rank, candidate, rivals, missing, obstacle, most, verdicts)


def _rankings(
    therapist: Therapist, typed: str, intended: str, before: str, after: str, verdicts: list[Verdict]
) -> Iterator[list[Candidate]]:
    """A longer list is ranked from a longer short list, so ask first as `suggest` does. Only `check` mends spaces."""
    yield therapist.suggest(typed, before, after)
    for found in (each.finding for each in verdicts if each.finding and each.text == typed):
        if any(candidate.text == intended for candidate in found.candidates):
            yield found.candidates
    yield therapist.suggest(typed, before, after, DEPTH)


def around(typed: str, sentence: str) -> tuple[str, str]:
    """What stands before and after a word in a sentence: where it is a whole word, if it ever is."""
    typed, sentence = unicodedata.normalize("NFC", typed), unicodedata.normalize("NFC", sentence)
    word = re.escape(typed)
    if not (found := re.search(rf"(?<!\w){word}(?!\w)", sentence) or re.search(word, sentence)):
        raise SettingsError(f"the sentence does not hold {typed}; give the word as it was typed there")
    return sentence[: found.start()], sentence[found.end() :]


def _obstacle(language: Language, intended: str, path: tuple[Edit, ...], limit: float) -> str:
    if not all(map(language.known, intended.split())):
        return "dictionary"
    if language.settings.max_edits is not None and len(path) > language.settings.max_edits:
        return "max_edits"
    return "limit" if not path or sum(edit.cost for edit in path) > limit else "rivals"
