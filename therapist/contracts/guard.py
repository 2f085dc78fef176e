"""How a stage calls a plugin's part."""

from collections.abc import Callable
from typing import Protocol, TypeVar

T = TypeVar("T")


class Guarded(Protocol):
    def __call__(self, name: str, call: Callable[..., T], *arguments: object) -> T | None:
        """The call's result; or, if the part breaks, None, after a warning that names it."""
