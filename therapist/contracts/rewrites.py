"""What a therapy gives the search."""

from dataclasses import dataclass


@dataclass(slots=True, unsafe_hash=True)  # not frozen, which would take five times as long to make
class Rewrite:
    """One slip that a therapy undoes. The conditions are about the typed word."""

    typed: str  # units in lower case; either side may be empty
    intended: str
    cost: float
    therapy: str
    cause: str
    table: str
    rule: str  # "ko/figure.tsv:12"
    note: str = ""
    syllable: int = 0  # of the first typed unit, or the unit before a gap: 0 any, -1 the last, -2 any but the first
    slots: tuple[str, ...] = ()  # of the same unit
    before: tuple[str, ...] = ()  # alternatives next to the typed stretch; "#" is the word's edge
    after: tuple[str, ...] = ()
    order: tuple[int, ...] = ()  # of a rewrite that only moves whole syllables: the typed one at each place

    @property
    def change(self) -> tuple[object, ...]:
        """What it does and where, whatever it costs."""
        return self.typed, self.intended, self.syllable, *map(frozenset, (self.slots, self.before, self.after))
