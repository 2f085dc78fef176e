"""The parent's side: starts the child, gives up on one that hangs, and replaces one that dies.

LibreOffice runs a copy of this file in its own Python, so it imports only the standard library and suits 3.8.
"""

from __future__ import annotations

import json
import subprocess
import time
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from functools import partial
from queue import Empty, SimpleQueue
from threading import Event, Lock, Thread
from typing import Any

FORMAT = 1
PATIENCE = 20.0  # seconds for one answer
RETRY = 30.0  # seconds before a child that could not start is tried again


class WorkerError(Exception):
    """There is no answer this time."""


class Worker:
    def __init__(
        self,
        command: Sequence[str],
        environment: Mapping[str, str] | None = None,
        on_ready: Callable[[], None] = lambda: None,
        patience: float = PATIENCE,
    ) -> None:
        self._start = partial(_Child, command, environment, on_ready)
        self._patience = patience
        self._lock = Lock()
        self._closed = False
        self._fatal: set[int] = set()
        self._child = self._start()

    def call(self, method: str, *arguments: str, wait: bool = True) -> Any:
        """The child's answer. Without `wait`, a child that is still loading is an error."""
        with self._lock:
            child = self._child
            if child.ended and not self._closed and (not child.failure or time.monotonic() > child.born + RETRY):
                child.end()
                child = self._child = self._start()
            if not child.started.wait(None if wait else 0):
                raise WorkerError("the checker is still loading")
            if child.ended:
                raise WorkerError(child.failure or "the checker has stopped")
            request = json.dumps([method, *arguments]).encode() + b"\n"
            child.requests.put(request)
            try:
                answer = child.answers.get(timeout=self._patience)
            except Empty:
                child.end()
                answer = {"error": "the checker gave no answer"}
            # A host that caches answers asks again only after `on_ready`, so replace the child now: once for a request.
            if child.ended and not self._closed and hash(request) not in self._fatal:
                self._fatal.add(hash(request))
                self._child = self._start()
        if "error" in answer:
            raise WorkerError(answer["error"])
        return answer["result"]

    def close(self) -> None:
        self._closed = True
        self._child.end()


class _Child:
    """One process, and the thread that alone blocks on its pipes."""

    def __init__(
        self, command: Sequence[str], environment: Mapping[str, str] | None, on_ready: Callable[[], None]
    ) -> None:
        self.born, self.started, self.failure = time.monotonic(), Event(), ""
        self.requests: SimpleQueue[bytes] = SimpleQueue()
        self.answers: SimpleQueue[dict[str, Any]] = SimpleQueue()
        self._process: subprocess.Popen[bytes] | None = None
        try:
            no_console = getattr(subprocess, "CREATE_NO_WINDOW", 0)
            self._process = subprocess.Popen(
                command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, env=environment, creationflags=no_console
            )
        except OSError as error:
            self.failure = f"{command[0]}: {error.strerror}"
            self.started.set()
        else:
            Thread(target=self._serve, args=(self._process, on_ready), daemon=True).start()

    @property
    def ended(self) -> bool:
        return bool(self.failure) or self._process is None or self._process.poll() is not None

    def end(self) -> None:
        self.requests.put(b"")
        if self._process:
            self._process.kill()
            self._process.wait()

    def _serve(self, process: subprocess.Popen[bytes], on_ready: Callable[[], None]) -> None:
        assert process.stdin and process.stdout
        with suppress(OSError, ValueError), process:
            try:
                greeting = json.loads(process.stdout.readline())
                if greeting.get("format") != FORMAT:
                    self.failure = greeting.get("error", "the checker is of another version; install this host again")
                    return
                self.started.set()
                Thread(target=on_ready, daemon=True).start()  # which may itself call us
                for request in iter(self.requests.get, b""):
                    process.stdin.write(request)
                    process.stdin.flush()
                    self.answers.put(json.loads(process.stdout.readline()))
            finally:
                self.end()
                if not self.started.is_set():
                    self.failure = self.failure or "the checker stopped while loading"
                self.answers.put({"error": "the checker has stopped"})
                self.started.set()
