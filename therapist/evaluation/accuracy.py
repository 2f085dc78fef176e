"""Top-n accuracy on pairs, false alarms on clean text, and what a change of tables wins and loses."""

from collections.abc import Iterable
from dataclasses import dataclass
from os.path import commonprefix
from typing import Literal

from therapist.contracts.results import Finding
from therapist.contracts.script import same_letters
from therapist.corrector import Therapist
from therapist.tables.pairs import Pair

DEPTH = 10


@dataclass(frozen=True)
class Outcome:
    pair: Pair
    rank: int | None  # of the right word, from 1; None if it was not suggested
    first: str  # the first suggestion; empty if there was none
    type: str  # the error's form, whatever the tables say
    cause: str  # of the dearest slip that explains it


@dataclass(frozen=True)
class Evaluation:
    outcomes: list[Outcome]

    def share(self, n: int) -> float:
        """The share of pairs whose right word is among the first n."""
        return sum(each.rank is not None and each.rank <= n for each in self.outcomes) / max(len(self.outcomes), 1)

    def by(self, aspect: Literal["type", "cause"]) -> dict[str, "Evaluation"]:
        """The largest group first."""
        groups: dict[str, list[Outcome]] = {}
        for outcome in self.outcomes:
            groups.setdefault(getattr(outcome, aspect), []).append(outcome)
        return {name: Evaluation(groups[name]) for name in sorted(groups, key=lambda name: (-len(groups[name]), name))}


@dataclass(frozen=True)
class FalseAlarms:
    findings: list[Finding]  # their offsets count within a block
    words: int  # what stands between spaces

    @property
    def per_hundred(self) -> float:
        return 100 * len(self.findings) / max(self.words, 1)


def evaluate(therapist: Therapist, pairs: Iterable[Pair], depth: int = DEPTH) -> Evaluation:
    return Evaluation([_outcome(therapist, pair, depth) for pair in pairs])


def compare(before: Evaluation, after: Evaluation) -> tuple[list[Outcome], list[Outcome]]:
    """The outcomes of `after` whose right word has come first, and those where it no longer does."""
    both = list(zip(before.outcomes, after.outcomes, strict=True))
    return [new for old, new in both if new.rank == 1 != old.rank], [
        new for old, new in both if old.rank == 1 != new.rank
    ]


def false_alarms(therapist: Therapist, blocks: Iterable[str]) -> FalseAlarms:
    """Everything that `check` reports in text without errors, given in blocks of whole lines."""
    findings, words = [], 0
    for block in blocks:
        findings += therapist.check(block)
        words += len(block.split())
    return FalseAlarms(findings, words)


def error_type(typed: str, intended: str) -> str:
    """Damerau's four classes of one-letter errors, for two strings of units."""
    if typed.lower() == intended.lower():
        return "case"
    typed, intended = typed.lower(), intended.lower()
    if same_letters(typed, intended):
        return "spacing"
    for _ in range(2):  # what they share at the start, then at the end
        shared = len(commonprefix([typed, intended]))
        typed, intended = typed[shared:][::-1], intended[shared:][::-1]
    if len(typed) == 2 and typed == intended[::-1]:
        return "transposition"
    return {(1, 1): "substitution", (1, 0): "insertion", (0, 1): "deletion"}.get((len(typed), len(intended)), "several")


def _outcome(therapist: Therapist, pair: Pair, depth: int) -> Outcome:
    candidates = therapist.suggest(pair.wrong, pair.left, pair.after, depth)
    texts = [candidate.text for candidate in candidates]
    rank = texts.index(pair.right) + 1 if pair.right in texts else None
    language = therapist.language_of(pair.right) or therapist.language(therapist.codes[0])
    edits = candidates[rank - 1].edits if rank else language.align(pair.wrong, pair.right)
    cause = max(edits, key=lambda edit: edit.cost).cause if edits else "unnamed"
    form = error_type(language.script.units(pair.wrong), language.script.units(pair.right))
    return Outcome(pair, rank, texts[0] if texts else "", form, cause)
