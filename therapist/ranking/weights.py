"""The weights that mix the signals: a pack's fitted table, or the engine's defaults."""

from collections.abc import Mapping

from therapist.contracts.proposals import Signals
from therapist.tables.folder import Tables

Weights = dict[str, Signals]  # by model
MODELS = ("rank", "unknown glance", "unknown flag", "unknown first", "known flag", "known first")


def weights_table(has_models: bool) -> str:
    return "weights" if has_models else "weights_light"


def read_weights(tables: Tables, name: str, defaults: Weights) -> Weights:
    fitted: Weights = {}
    for row in tables.rows(name, required=("model", "signal", "weight")):
        if row["model"] not in MODELS:
            raise row.error("model", f"must be one of {', '.join(MODELS)}")
        fitted.setdefault(row["model"], {})[row["signal"]] = row.number("weight")
    return {model: fitted.get(model) or defaults[model] for model in MODELS}


def weigh(signals: Mapping[str, float], weights: Mapping[str, float]) -> float:
    total = 0.0
    for name, value in signals.items():
        total += value * weights.get(name, 0.0)
    return total
