"""The grammar filters that the user has switched on, which may reject a reading whatever its odds."""

from collections.abc import Sequence

from therapist.contracts.guard import Guarded
from therapist.contracts.parts import Filter


class Filters:
    def __init__(self, filters: Sequence[Filter], guarded: Guarded) -> None:
        self._filters, self._guarded = filters, guarded

    def __bool__(self) -> bool:
        return bool(self._filters)

    def accept(self, sentence: str) -> bool:
        """Whether none rejects it."""
        return all(self._guarded(each.name, each.accepts, sentence) is not False for each in self._filters)
