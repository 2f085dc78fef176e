"""The plugins' witnesses together."""

from collections.abc import Callable, Sequence

from therapist.contracts.guard import Guarded
from therapist.contracts.parts import Witness
from therapist.contracts.proposals import Query, Signals


class Witnesses:
    def __init__(self, witnesses: Callable[[], Sequence[Witness]], guarded: Guarded) -> None:
        """`witnesses` is asked on first use, since a plugin may need the other stages to make its own."""
        self._witnesses, self._guarded = witnesses, guarded

    def of_word(self, query: Query) -> Signals:
        signals = Signals()
        for witness in self._witnesses():
            signals.update(self._guarded(witness.name, witness.of_word, query) or ())
        return signals

    def of_candidates(self, query: Query, texts: Sequence[str]) -> list[Signals]:
        signals = [Signals() for _ in texts]
        for witness in self._witnesses():
            given = self._guarded(witness.name, witness.of_candidates, query, texts)
            for own, more in zip(signals, given or (), strict=False):
                own.update(more)
        return signals

    def spare(self, query: Query, correction: str) -> str:
        """Why some witness would not have the word corrected unasked."""
        asked = ((each.name, getattr(each, "spares", None)) for each in self._witnesses())
        return next(filter(None, (self._guarded(name, ask, query, correction) for name, ask in asked if ask)), "")

    def call_junk(self, word: str) -> bool:
        return any(self._guarded(witness.name, witness.is_junk, word) for witness in self._witnesses())
