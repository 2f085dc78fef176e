"""Finds candidates away from the thread that takes keys."""

import json
import logging
import sys
from collections import deque
from collections.abc import Callable
from dataclasses import asdict, dataclass, field
from threading import Condition, Event, Thread
from typing import TYPE_CHECKING, Any

from therapist import Candidate, Edit, Settings
from therapist.hosts.guard import Guard
from therapist.hosts.worker.client import Worker
from therapist.hosts.worker.requests import Requests

if TYPE_CHECKING:
    from therapist import Therapist

LAST_CHOICES = 20.0  # seconds that closing waits for them to be stored


@dataclass
class Advice:
    """A question about a word. The rest is filled in before `ready` is set, and stays empty if the checker fails."""

    word: str
    before: str
    ready: Event = field(default_factory=Event)
    kind: str = ""
    confident: bool = False
    candidates: list[Candidate] = field(default_factory=list)
    premature: bool = False  # more keys may well make the word right
    wider: "Advice | None" = None  # on the word with some of the text before it: 학교 에서

    def fill(self, answer: dict[str, Any]) -> None:
        self.kind, self.confident, self.premature = answer["kind"], answer["confident"], answer["premature"]
        for fields in answer["candidates"]:
            self.candidates.append(Candidate(**fields | {"edits": tuple(Edit(**edit) for edit in fields["edits"])}))
        if wider := answer.get("wider"):
            self.wider = Advice(wider["word"], wider["before"], self.ready)
            self.wider.fill(wider)


class Adviser:
    """One checker, which any number of sessions can share.

    Given settings, or nothing for the user's own, it runs in a child process. A `Therapist` runs in a thread of this
    one, where loading a model can hold Python's lock, and so the keys, for a moment.
    """

    def __init__(self, checker: "Therapist | Settings | None" = None, on_advice: Callable[[], None] = lambda: None):
        self._checker: Worker | Requests
        if checker is None or isinstance(checker, Settings):
            settings = [json.dumps(asdict(checker), default=str)] if checker else []
            self._checker = Worker([sys.executable, "-P", "-m", "therapist.hosts.worker", *settings])
        else:
            self._checker = Requests(checker)
        self._on_advice = on_advice
        self._work = Condition()
        self._questions: deque[Advice] = deque()
        self._choices: deque[tuple[str, str]] = deque()
        self._closed = False
        Thread(target=self._serve, daemon=True).start()

    def ask(self, word: str, before: str) -> Advice:
        advice = Advice(word, before)
        with self._work:
            self._questions.append(advice)
            self._work.notify()
        return advice

    def withdraw(self, advice: Advice) -> None:
        """Spare the checker a word that has changed since."""
        with self._work:
            self._questions = deque(other for other in self._questions if other is not advice)

    def remember(self, typed: str, chosen: str) -> None:
        with self._work:
            self._choices.append((typed, chosen))
            self._work.notify()

    def close(self) -> None:
        """Store the last choices, and stop."""
        with self._work:
            self._closed = True
            self._work.notify_all()
            self._work.wait_for(lambda: not self._choices, LAST_CHOICES)
        if isinstance(self._checker, Worker):
            self._checker.close()

    def _serve(self) -> None:
        guard = Guard(self._report)
        while True:
            with self._work:
                self._work.wait_for(lambda: self._choices or self._questions or self._closed)
                if self._closed and not self._choices:
                    return
                job = self._choices[0] if self._choices else self._questions.popleft()
            if isinstance(job, tuple):
                guard.call(self._checker.call, "remember", *job)
                with self._work:
                    self._choices.popleft()
                    self._work.notify_all()
                continue
            if answer := guard.call(self._checker.call, "advise", job.word, job.before):
                job.fill(answer)
            job.ready.set()
            self._on_advice()

    def _report(self, failure: str) -> None:
        if not self._closed:
            logging.getLogger(__name__).warning("no suggestions: %s", failure)
