"""What `suggest`, `check` and `explain` return."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field


@dataclass(slots=True)
class Edit:
    """One slip between what was typed and what was intended."""

    therapy: str
    cause: str
    typed: str
    intended: str
    cost: float  # a negative natural log probability
    rule: str  # "ko/figure.tsv:12"; empty for a slip that no row names
    note: str = ""  # the rule in words, in the user's locale
    position: int = 0  # where `typed` starts, counted in the typed word's units
    rule_id: str = ""  # of a row of a rules table, as `--off` takes it


@dataclass(slots=True)
class Candidate:
    """A word or phrase that the writer may have meant."""

    text: str
    probability: float
    edits: tuple[Edit, ...] = ()
    parts: Mapping[str, float] = field(default_factory=dict)  # what each signal added to the score


@dataclass(slots=True)
class Finding:
    """A stretch of text that is probably wrong: `text[start:end]` of the string as given."""

    start: int
    end: int
    text: str
    kind: str
    message: str
    candidates: list[Candidate]
    confident: bool = False  # whether `fix` applies the first candidate unasked
    rule: str = ""  # the id of the rule behind the first candidate; `message` is then its note


@dataclass(slots=True)
class Reason:
    """One thing that the decision step settled about a stretch of text."""

    name: str  # stable, for programs: "fits its place"
    message: str  # in the user's locale, with the figures filled in
    figures: Mapping[str, float] = field(default_factory=dict)
    method: str = ""  # the recovery that asked
    rule: str = ""  # the row behind it, if there is one


@dataclass(slots=True)
class Verdict:
    """Why `check` flags or passes `text[start:end]`. The first reason is the one that decided."""

    start: int
    end: int
    text: str
    reasons: list[Reason]
    finding: Finding | None = None

    @property
    def flagged(self) -> bool:
        return self.finding is not None


def corrected(text: str, findings: Iterable[Finding]) -> str:
    """`text` with the first candidate of each finding in place. The findings are in order, as `check` gives them."""
    pieces, done = [], 0
    for finding in findings:
        if finding.candidates:
            pieces += [text[done : finding.start], finding.candidates[0].text]
            done = finding.end
    return "".join(pieces) + text[done:]
