"""A language's models together: what a reading costs in its sentence, and which words are unexpected there."""

from collections.abc import Callable, Sequence

from therapist.contracts.guard import Guarded
from therapist.contracts.parts import LanguageModel
from therapist.ranking.trained import UserModel


class Models:
    def __init__(
        self, models: Sequence[LanguageModel], word_cost: Callable[[str], float], guarded: Guarded, trained_share: float
    ) -> None:
        self._models, self._word_cost, self._guarded = models, word_cost, guarded
        self.trained = any(isinstance(model, UserModel) for model in models)
        self._trained_share = trained_share
        # `misfits` is the first release's name.
        self._surprisals = [(model.name, getattr(model, "surprisals", None) or model.misfits) for model in models]  # type: ignore[attr-defined]

    def __bool__(self) -> bool:
        return bool(self._models)

    def costs(self, before: str, readings: Sequence[str], after: str) -> list[float]:
        """The cost of each reading in its context; by frequency where no model answers."""
        models, word_cost = self._models, self._word_cost
        costs = [self._guarded(model.name, model.costs, before, readings, after) for model in models]
        if len(costs) == 1 and costs[0] and not self.trained:
            return list(costs[0])
        if all(cost is None or isinstance(model, UserModel) for model, cost in zip(models, costs, strict=True)):
            costs.append([word_cost(reading) for reading in readings])
        sums = [sum(each) for each in zip(*filter(None, costs), strict=True)]
        if not self.trained:
            return sums
        share = self._trained_share  # two models that read the same neighbours would count them twice
        return [share * cost + (1 - share) * word_cost(each) for cost, each in zip(sums, readings, strict=True)]

    def rough_costs(self, before: str, readings: Sequence[str], after: str) -> Sequence[float]:
        """By the first model alone, to shorten a long list."""
        first = self._models[0]
        return self._guarded(first.name, first.costs, before, readings, after) or list(map(self._word_cost, readings))

    def surprisals(self, text: str, spans: Sequence[tuple[int, int]]) -> list[float]:
        """For each word of a sentence; none if no model answers."""
        each = [self._guarded(name, surprisals, text, list(spans)) for name, surprisals in self._surprisals]
        return [sum(surprisal) for surprisal in zip(*filter(None, each), strict=True)][: len(spans)]
