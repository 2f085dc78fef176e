"""Shows on a terminal that long work goes on."""

import sys
import threading
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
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

    shown = shown and _on_terminal()
    return tqdm(
        iterable, description, total, unit=unit, unit_scale=unit == "B", disable=not shown, leave=False, delay=DELAY
    )


@contextmanager
def waiting(description: str) -> Iterator[None]:
    """Names work that has no steps, with its time so far. It is drawn at once, as compiled code may stop the clock."""
    if not _on_terminal():
        yield
        return
    from tqdm import tqdm

    def tick() -> None:
        while not done.wait(DELAY):
            bar.refresh()

    done, ticker = threading.Event(), threading.Thread(target=tick, daemon=True)
    with tqdm(desc=description, bar_format="{desc} [{elapsed}]", leave=False) as bar:
        ticker.start()
        try:
            yield
        finally:
            done.set()
            ticker.join()


def _on_terminal() -> bool:
    return sys.stderr is not None and sys.stderr.isatty()
