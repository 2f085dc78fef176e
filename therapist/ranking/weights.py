"""The weights that mix the signals: a pack's fitted table, or the engine's defaults."""

from collections.abc import Mapping
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from therapist.language import Language

Signals = dict[str, float]
Weights = dict[str, Signals]  # by model
MODELS = ("rank", "unknown flag", "unknown first", "known flag", "known first")


def weights_table(language: "Language") -> str:
    return "weights" if language.models else "weights_light"


def read_weights(language: "Language") -> Weights:
    fitted: Weights = {}
    for row in language.tables.rows(weights_table(language), required=("model", "signal", "weight")):
        if row["model"] not in MODELS:
            raise row.error("model", f"must be one of {', '.join(MODELS)}")
        fitted.setdefault(row["model"], {})[row["signal"]] = row.number("weight")
    return {model: fitted.get(model) or language.tuning["weights"][model] for model in MODELS}


def weigh(signals: Mapping[str, float], weights: Mapping[str, float]) -> float:
    total = 0.0
    for name, value in signals.items():
        total += value * weights.get(name, 0.0)
    return total
