"""Spreads work over processes, keeping its order and holding little of it in memory."""

import os
import signal
import sys
import threading
import warnings
from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator
from concurrent.futures import Future
from contextlib import contextmanager
from typing import Any, TypeVar

from therapist.errors import TherapistError, TherapistWarning

Item = TypeVar("Item")
Result = TypeVar("Result")
AHEAD = 2  # items given out for each worker, so that none waits
MOST_JOBS = 61  # what Windows allows

_work: Callable[[Any], Any]  # in a worker: what it was started with


def ordered_map(work: Callable[[Item], Result], items: Iterable[Item], jobs: int = 1) -> Generator[Result, None, None]:
    """`map(work, items)` in `jobs` processes; 0 means one for each core. `work` is pickled once for each."""
    jobs = min(jobs or os.cpu_count() or 1, MOST_JOBS)
    if jobs == 1:
        yield from map(work, items)
        return
    from concurrent.futures.process import BrokenProcessPool, ProcessPoolExecutor
    from multiprocessing import get_context

    # Not fork: the parent may hold a language model's threads.
    pool = ProcessPoolExecutor(jobs, get_context("spawn"), _start, (work,))
    pending: deque[Future[Result]] = deque()
    try:
        for item in items:
            with _interrupts_held():
                pending.append(pool.submit(_run, item))
            if len(pending) > AHEAD * jobs:
                yield pending.popleft().result()
        while pending:
            yield pending.popleft().result()
    except BrokenProcessPool as error:
        raise TherapistError("a worker process died, perhaps for lack of memory; try fewer jobs") from error
    except BaseException:
        for process in list(pool._processes.values()):  # before Python 3.14 nothing public stops the work in hand
            process.terminate()
        raise
    finally:
        pool.shutdown()


@contextmanager
def _interrupts_held() -> Iterator[None]:
    """A worker that starts meanwhile inherits a blocked Ctrl-C, so that it is quiet even while it imports."""
    if sys.platform == "win32":
        yield
        return
    before = signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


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
