"""A progress bar for long work."""

import sys
from collections.abc import Iterable
from typing import Any

DELAY = 0.5  # seconds; quick work shows no bar


def progress(
    iterable: Iterable[Any] | None = None,
    *,
    total: float | None = None,
    description: str = "",
    unit: str = "it",
    shown: bool = True,
) -> Any:
    """A tqdm bar on standard error, drawn only if that is a terminal. The unit "B" is scaled to kB and MB."""
    from tqdm import tqdm

    shown = shown and sys.stderr is not None and sys.stderr.isatty()
    return tqdm(
        iterable, description, total, unit=unit, unit_scale=unit == "B", disable=not shown, leave=False, delay=DELAY
    )
