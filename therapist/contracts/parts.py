"""The things that hooks return."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import Protocol

from therapist.contracts.automaton import Automaton
from therapist.contracts.proposals import Proposal, Query, Signals
from therapist.contracts.protocols import Lattice, Token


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

    def surprisals(self, text: str, spans: Sequence[tuple[int, int]]) -> Sequence[float]:
        """How much less each word of a sentence is expected in its place than an ordinary word, in nats."""


class Witness(Protocol):
    """Gives the fitted models more signals. A signal counts once `therapist fit` has given it a weight.

    It may also have `spares(query, correction)`, which gives a reason for `fix` to leave an unknown word, or "".
    """

    name: str

    def of_word(self, query: Query) -> Signals:
        """What speaks for or against the word as typed."""

    def of_candidates(self, query: Query, texts: Sequence[str]) -> Sequence[Signals]:
        """The same for each candidate."""

    def is_junk(self, word: str) -> bool:
        """Whether a string that the dictionary lacks is no possible word, and must not be offered."""


@dataclass(frozen=True)
class Recovery:
    """A method that adds edges to a lattice.

    A global method always runs. A local one runs only while some word has no reading: it works on `lattice.unread()`.
    One that corrects nothing, and only adds readings for a parser, is not run by `check`.

    `concerns(text, words)` is False if the method by itself would change nothing in a sentence of dictionary words.
    Where every global method says so, `check` builds no lattice.
    """

    name: str
    recover: Callable[[Lattice], None]
    order: int = 50
    local: bool = False
    corrects: bool = True
    concerns: Callable[[str, Sequence[Token]], bool] | None = None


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
