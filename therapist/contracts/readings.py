"""The parts of a lattice: its edges, and the readings that they make."""

from collections.abc import Sequence
from dataclasses import dataclass

from therapist.contracts.results import Candidate


@dataclass(slots=True)
class Edge:
    """One way to read `start:end` of the lattice's text."""

    start: int
    end: int
    text: str
    role: str  # "word", "unknown", "punctuation", a special form's name, a correction's kind...
    score: float = 0.0
    candidates: Sequence[Candidate] | None = None  # of a correction: its own first; empty for gibberish
    parts: tuple[str, ...] = ()
    level: str = ""  # "error" or "style" if a rule has settled it, whatever the models say

    @property
    def words(self) -> Sequence[str]:
        return self.parts or (tuple(self.text.split()) if self.candidates else (self.text,))


@dataclass(frozen=True)
class Reading:
    text: str
    edges: tuple[Edge, ...]
    score: float

    @property
    def words(self) -> list[str]:
        return [word for edge in self.edges for word in edge.words]
