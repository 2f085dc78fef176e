"""A word on its way through the stages: the question about it, what is proposed, and how that scored."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from therapist.contracts.results import Candidate, Edit

Signals = dict[str, float]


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


@dataclass(slots=True, init=False)
class Query:
    """A word in its sentence, in NFC."""

    word: str
    before: str
    after: str
    known: bool  # the dictionary has the word
    asked: bool  # the user asked about this word; False in `check`, where time is short
    shorthand: bool  # the user said that the text is shorthand, as `expand` does
    abbreviated: float  # the share of the words around that are unknown or mere fragments; set by the engine
    found: Sequence[Proposal]  # what the search proposes, for proposers that build on it; set by the engine
    start: int  # of the word in its lattice, if it has one

    def __init__(
        self,
        word: str,
        before: str = "",
        after: str = "",
        known: bool = False,
        asked: bool = True,
        shorthand: bool = False,
        abbreviated: float = 0.0,
        found: Sequence[Proposal] = (),
        start: int = -1,
        *,
        hurry: float | None = None,
    ) -> None:
        self.word, self.before, self.after, self.start = word, before, after, start
        self.known, self.asked, self.shorthand, self.found = known, asked, shorthand, found
        self.abbreviated = abbreviated if hurry is None else hurry

    @property
    def hurry(self) -> float:
        """The first release's name for `abbreviated`."""
        return self.abbreviated

    @hurry.setter
    def hurry(self, share: float) -> None:
        self.abbreviated = share


@dataclass(slots=True)
class Profile:
    """What is known of a word, or of several, out of context. Costs are in nats."""

    known: bool
    cost: float
    attested: float | None  # its cost in the frequency list
    letters: float  # its cost letter by letter
    size: int  # in units
    vocabularies: dict[str, float]  # its cost in each of the plugins' vocabularies that has it
    fragments: int  # words too short for how rare they are, such as r or th


@dataclass(slots=True)
class Choice:
    """A proposal for a query, on its way to becoming a candidate."""

    query: Query
    proposal: Proposal
    signals: Signals = field(default_factory=dict)
    score: float = 0.0  # compares proposals
    odds: float = 0.0  # the log odds against the word as typed; the best carries those of all that were scored
    probability: float = 0.0
    parts: Signals = field(default_factory=dict)
    prescribed: bool = False  # a row of the orthography names the typed form as wrong

    @property
    def candidate(self) -> Candidate:
        return Candidate(self.proposal.text, self.probability, self.proposal.edits, self.parts)


@dataclass(slots=True)
class Change:
    """A small change that a method has given odds by itself, such as one space put in or taken out."""

    start: int
    end: int
    first: int  # `first:last` covers the words that it touches
    last: int
    edit: Edit  # its `intended` takes the place of `start:end`; its `therapy` is the finding's kind
    odds: float
    advice: bool = False  # the text as typed may be permitted, so `fix` leaves it to the writer
