"""The things that hooks return."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Protocol

from therapist.lexicon.automaton import Automaton
from therapist.results import Edit

if TYPE_CHECKING:
    from therapist.lattice.graph import Lattice


@dataclass(slots=True)
class Proposal:
    """What a writer may have meant, before it is ranked.

    Ranking weighs the cost of the edits, the frequency of the text, the language models and any `signals`, whose
    weights `therapist fit` learns. A proposer that has weighed the context itself gives `odds` instead: the natural
    log of how much likelier this is than what was typed.
    """

    text: str
    edits: tuple[Edit, ...]
    kind: str = "spelling"
    signals: dict[str, float] = field(default_factory=dict)
    odds: float | None = None

    @property
    def slip(self) -> float:
        """The cost of the edits."""
        return sum([edit.cost for edit in self.edits])


@dataclass(slots=True)
class Query:
    """A word in its sentence, in NFC."""

    word: str
    before: str = ""
    after: str = ""
    known: bool = False  # the dictionary has the word
    asked: bool = True  # the user asked about this word; False in `check`, where time is short
    shorthand: bool = False  # the user said that the text is shorthand, as `expand` does
    hurry: float = 0.0  # the share of the words around that are unknown or mere fragments; set by ranking
    found: Sequence[Proposal] = ()  # what the search proposes, for proposers that build on it; set by ranking
    start: int = -1  # of the word in its lattice, if it has one


class Proposer(Protocol):
    name: str

    def propose(self, query: Query) -> Iterable[Proposal]:
        """Whole replacements for a word in this language's script, in the case in which they should be written."""


@dataclass(frozen=True)
class Vocabulary:
    """Strings of units, weighted by their negative log probability."""

    name: str
    automaton: Automaton
    cost: float = 0.0  # added to every string


class LanguageModel(Protocol):
    name: str

    def costs(self, before: str, readings: Sequence[str], after: str) -> Sequence[float]:
        """The negative natural log probability of each `before + reading + after`, up to a constant that they share."""

    def misfits(self, text: str, spans: Sequence[tuple[int, int]]) -> Sequence[float]:
        """How badly each word of a sentence fits its place, in nats. Only words above 0 are searched for rivals."""


@dataclass(frozen=True)
class Recovery:
    """A method that adds edges to a lattice.

    A global method always runs. A local one runs only while some word has no reading: it works on `lattice.unread()`.
    One that corrects nothing, and only adds readings for a parser, is not run by `check`.
    """

    name: str
    recover: Callable[["Lattice"], None]
    order: int = 50
    local: bool = False
    corrects: bool = True


@dataclass(frozen=True)
class Stemmer:
    """Gives the dictionary entries of which an unknown word, in lower case, may be a form: the likeliest first."""

    name: str
    stems: Callable[[str], Sequence[str]]


@dataclass(frozen=True)
class Filter:
    """A judge of whole readings of a sentence. If it accepts none of them, it is ignored for that sentence."""

    name: str
    accepts: Callable[[str], bool]
