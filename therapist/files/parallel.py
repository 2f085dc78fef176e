"""Spreads work over processes, keeping its order and holding little of it in memory."""

import os
import signal
import threading
import warnings
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future
from typing import Any, Generic, Self, TypeVar

from therapist.errors import TherapistError, TherapistWarning

Item = TypeVar("Item")
Result = TypeVar("Result")
AHEAD = 2  # items given out for each worker, so that none waits

_work: Callable[[Any], Any]  # in a worker: what it was started with


def ordered_map(work: Callable[[Item], Result], items: Iterable[Item], jobs: int = 1) -> Iterator[Result]:
    """`map(work, items)` in `jobs` processes; 0 means one for each core. `work` is pickled once for each."""
    with Workers(work, jobs) as workers:
        yield from workers.map(items)


class Workers(Generic[Item, Result]):
    """Processes that last over several maps. They start with the first item; for one job there are none."""

    def __init__(self, work: Callable[[Item], Result], jobs: int) -> None:
        self._work = work
        self._jobs = jobs or os.cpu_count() or 1
        self._pool: Any = None

    def map(self, items: Iterable[Item]) -> Iterator[Result]:
        if self._jobs == 1:
            yield from map(self._work, items)
            return
        from concurrent.futures.process import BrokenProcessPool, ProcessPoolExecutor
        from multiprocessing import get_context

        # Not fork: the parent may hold a language model's threads.
        self._pool = self._pool or ProcessPoolExecutor(self._jobs, get_context("spawn"), _start, (self._work,))
        pending: deque[Future[Result]] = deque()
        try:
            for item in items:
                pending.append(self._submit(item))
                if len(pending) > AHEAD * self._jobs:
                    yield pending.popleft().result()
            while pending:
                yield pending.popleft().result()
        except BrokenProcessPool as error:
            raise TherapistError("a worker process died, perhaps for lack of memory; try fewer jobs") from error

    def _submit(self, item: Item) -> "Future[Result]":
        """A worker that starts here inherits a blocked Ctrl-C, so that it is quiet even while it imports."""
        masks = hasattr(signal, "pthread_sigmask")
        before = signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT]) if masks else ()
        try:
            future: Future[Result] = self._pool.submit(_run, item)
        finally:
            if masks:
                signal.pthread_sigmask(signal.SIG_SETMASK, before)
        return future

    def __enter__(self) -> Self:
        return self

    def __exit__(self, kind: type[BaseException] | None, *_: object) -> None:
        if self._pool:
            if kind:  # the executor has no public way to stop work in hand before Python 3.14
                for process in list(self._pool._processes.values()):
                    process.terminate()
            self._pool.shutdown(cancel_futures=True)


def _start(work: Callable[[Any], Any]) -> None:
    global _work
    _work = work
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    warnings.simplefilter("ignore", TherapistWarning)  # each worker would repeat them
    threading.Thread(target=_end_with_parent, daemon=True).start()


def _end_with_parent() -> None:
    """A worker whose parent is killed would otherwise wait for ever."""
    from multiprocessing import parent_process

    if parent := parent_process():
        parent.join()
        os._exit(1)


def _run(item: Any) -> Any:
    return _work(item)
