"""The engine's constants: tuning.toml, with a pack's own values laid over it."""

import math
import tomllib
from collections.abc import Mapping
from functools import cache
from pathlib import Path
from typing import Any

from therapist.errors import TableError
from therapist.released.tuning import MERGED, RENAMED

AT_LEAST_ONE = (
    "width",
    "side_width",
    "far_width",
    "hits",
    "side_hits",
    "modelled",
    "check_width",
    "shortlist",
    "check_shortlist",
    "letter_order",
    "filtered_readings",
)
LARGEST = 1_000_000


@cache
def _defaults() -> dict[str, Any]:
    stages = tomllib.loads(Path(__file__).with_suffix(".toml").read_text("utf-8"))
    return {"weights": stages.pop("weights")} | {key: value for each in stages.values() for key, value in each.items()}


def tuned(manifest: Path, *layers: Mapping[str, Any]) -> dict[str, Any]:
    """Each constant by its name, and by the name that it had in the first release."""
    tuning = dict(_defaults())
    for written, value in (item for layer in layers for item in layer.items()):
        key = RENAMED.get(written, written)
        default = _defaults().get(MERGED.get(key, key))
        if default is None or key == "weights":
            raise TableError(f"{manifest}: {written} is not a constant that [tuning] can set")
        if isinstance(default, bool):
            shape, fits = "true or false", isinstance(value, bool)
        else:
            signed = default <= 0 or key.startswith(("rival_", "surprisal_")) or key.endswith("margin")
            least = 1 if key in AT_LEAST_ONE else -LARGEST if signed else 0
            shape = f"a {'whole ' if isinstance(default, int) else ''}number from {least} to {LARGEST}"
            fits = type(value) in (int, type(default)) and math.isfinite(value) and least <= value <= LARGEST
        if not fits:
            raise TableError(f"{manifest}: {written} is {value!r}; it must be {shape}")
        tuning[key] = value
    return {old: tuning[new] for old, new in (RENAMED | MERGED).items()} | tuning
