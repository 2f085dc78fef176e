"""An attribute that is made on first use, once, however many threads ask."""

import gc
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from threading import RLock
from typing import Any, Generic, Protocol, TypeVar

T = TypeVar("T")


class Locked(Protocol):
    _lock: RLock


@contextmanager
def no_collection() -> Iterator[None]:
    """For making much that lasts, which the garbage collector would walk again and again."""
    enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if enabled:
            if not gc.get_freeze_count():  # else the application has frozen objects, which must stay so
                gc.freeze()  # with the next line, this moves everything to the oldest generation at no cost
                gc.unfreeze()
            gc.enable()


class lazy(Generic[T]):
    """Like `functools.cached_property`, which has no lock from Python 3.12 and one for all instances before it."""

    def __init__(self, make: Callable[[Any], T]) -> None:
        self._make = make
        self.__doc__ = make.__doc__

    def __get__(self, instance: Locked, owner: type | None = None) -> T:
        if instance is None:
            return self
        with instance._lock:
            made: dict[str, T] = vars(instance)
            if self._make.__name__ not in made:
                with no_collection():
                    made[self._make.__name__] = self._make(instance)
            return made[self._make.__name__]
