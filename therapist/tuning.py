"""The engine's constants: tuning.toml, with a pack's own values laid over it."""

import math
import tomllib
from collections.abc import Mapping
from functools import cache
from pathlib import Path
from typing import Any

from therapist.errors import TableError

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
    return tomllib.loads(Path(__file__).with_suffix(".toml").read_text("utf-8"))


def tuned(manifest: Path, *layers: Mapping[str, Any]) -> dict[str, Any]:
    tuning = dict(_defaults())
    for key, value in (item for layer in layers for item in layer.items()):
        if key not in tuning or key == "weights":
            raise TableError(f"{manifest}: {key} is not a constant that [tuning] can set")
        default = _defaults()[key]
        if isinstance(default, bool):
            shape, fits = "true or false", isinstance(value, bool)
        else:
            signed = default <= 0 or key.startswith("rival_") or key.endswith(("margin", "threshold", "misfit"))
            least = 1 if key in AT_LEAST_ONE else -LARGEST if signed else 0
            shape = f"a {'whole ' if isinstance(default, int) else ''}number from {least} to {LARGEST}"
            fits = type(value) in (int, type(default)) and math.isfinite(value) and least <= value <= LARGEST
        if not fits:
            raise TableError(f"{manifest}: {key} is {value!r}; it must be {shape}")
        tuning[key] = value
    return tuning
