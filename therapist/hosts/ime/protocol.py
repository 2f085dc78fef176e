"""`therapist session`: a session as JSON lines, one answer for each request. docs/hosts/session.md is the reference."""

import json
from collections.abc import Callable, Iterable
from dataclasses import asdict
from typing import Any, BinaryIO

from therapist.hosts.ime.keyboard import HINTS, PAGE, PAUSE, Keyboard
from therapist.hosts.ime.session import Update

FORMAT = 1
LONGEST_WAIT = 3600.0  # seconds
REQUIRED = object()
# Each call's arguments, with their types and defaults.
CALLS: dict[str, dict[str, tuple[type, object]]] = {
    "press": {"key": (str, REQUIRED)},
    "choose": {"index": (int, REQUIRED)},
    "convert": {"length": (int, REQUIRED), "text": (str, REQUIRED)},
    "reset": {"before": (str, "")},
    "wait": {"timeout": (float, LONGEST_WAIT)},
    "key": {"keysym": (int, REQUIRED), "code": (int, 0), "state": (int, 0)},
    "pick": {"row": (int, REQUIRED)},
    **{name: {} for name in ("backspace", "undo", "toggle", "retype", "flush", "look", "offer")},
}
SETTINGS = {"autocorrect": bool, "private": bool, "can_erase": bool, "surrounding": str}
TYPE_NAMES = {str: "a string", int: "a whole number, 0 or more", float: "a number, 0 or more", bool: "true or false"}


class Refusal(Exception):
    """A request that cannot be carried out. Nothing has changed."""


def serve(keyboard: Keyboard, locale: str, requests: Iterable[bytes], output: BinaryIO) -> None:
    """Answer until the requests end."""

    def say(answer: dict[str, Any]) -> None:
        output.write(json.dumps(answer, ensure_ascii=False).encode(errors="backslashreplace") + b"\n")
        output.flush()

    conversation = Conversation(keyboard, locale)
    say({"format": FORMAT, "pause": PAUSE} | conversation.state())
    for number, line in enumerate(requests, 1):
        if not line.strip():
            continue
        echo = {}
        try:
            request = _parse(line)
            echo = {"id": request["id"]} if type(request.get("id")) in (str, int) else {}
            say(echo | conversation.answer(request))
        except Refusal as refusal:
            say(echo | {"error": f"line {number}: {refusal}"})


class Conversation:
    def __init__(self, keyboard: Keyboard, locale: str) -> None:
        self._keyboard, self._session, self._hint = keyboard, keyboard.session, HINTS[locale]

    def answer(self, request: dict[str, Any]) -> dict[str, Any]:
        name = request.get("call")
        if not isinstance(name, str) or name not in CALLS:
            raise Refusal(f'"call" must be one of {", ".join(CALLS)}')
        if unknown := request.keys() - {"call", "id", "set", *CALLS[name]}:
            raise Refusal(f'{name} takes no "{min(unknown)}"')
        arguments = [_checked(key, request.get(key, default), kind) for key, (kind, default) in CALLS[name].items()]
        settings = _settings(request.get("set", {}))
        earlier = {key: getattr(self._session, key) for key in settings}
        self._set(settings)
        try:
            self._check(name, arguments)
        except Refusal:
            self._set(earlier)
            raise
        # A client stops offering once nothing is pending, so that must have held before the session was looked at.
        unanswered = name == "offer" and self._session.pending
        answer = asdict(self._call(name, arguments)) | self.state()
        return answer | {"pending": answer["pending"] or unanswered}

    def state(self) -> dict[str, Any]:
        session = self._session
        pending = session.pending  # first, so that an answer which comes in meanwhile is asked for again
        shown = ("korean", "preedit", "word", "flagged", "replaced")
        candidates = [
            {"text": each.text, "probability": each.probability, "notes": [e.note for e in each.edits if e.note]}
            for each in session.candidates
        ]
        state = {name: getattr(session, name) for name in shown}
        return state | {"pending": pending, "candidates": candidates, "window": self._window()}

    def _window(self) -> dict[str, Any] | None:
        if not (window := self._keyboard.window):
            return None
        rows = window.labels[window.page_start : window.page_start + PAGE]
        if window.cursor is None:
            return {"rows": rows, "cursor": None, "hint": self._hint}
        return {"rows": rows, "cursor": window.cursor % PAGE, "hint": ""}

    def _set(self, settings: dict[str, Any]) -> None:
        for name, value in settings.items():
            setattr(self._session, name, value)

    def _check(self, name: str, arguments: list[Any]) -> None:
        if name == "press" and len(arguments[0]) != 1:
            raise Refusal('"key" must be one character')
        if name == "choose" and arguments[0] >= len(self._session.candidates):
            raise Refusal(f"there is no candidate {arguments[0]}")
        if name == "convert" and not 0 < arguments[0] <= len(self._session.word) * self._session.korean:
            raise Refusal('"length" must be that of the start of a Korean word')

    def _call(self, name: str, arguments: list[Any]) -> Update:
        if name == "wait":
            self._session.wait(min(arguments[0], LONGEST_WAIT))
        elif name == "offer":
            self._keyboard.offer()
        elif name != "look":
            by_keyboard = name in ("key", "pick")
            if not by_keyboard:
                self._keyboard.window = None
            method: Callable[..., Update] = getattr(self._keyboard if by_keyboard else self._session, name)
            return method(*arguments)
        return Update()


def _parse(line: bytes) -> dict[str, Any]:
    try:
        request = json.loads(line.decode("utf-8-sig"))
    except (ValueError, RecursionError) as error:
        raise Refusal(f"not JSON in UTF-8: {error}") from error
    if not isinstance(request, dict):
        raise Refusal('a request is an object, such as {"call": "press", "key": "r"}')
    return request


def _settings(given: object) -> dict[str, Any]:
    if not isinstance(given, dict) or given.keys() - SETTINGS.keys():
        raise Refusal(f'"set" must be an object with any of {", ".join(SETTINGS)}')
    return {
        name: None if name == "surrounding" and value is None else _checked(name, value, SETTINGS[name])
        for name, value in given.items()
    }


def _checked(name: str, value: Any, kind: type) -> Any:
    fits = type(value) is kind or kind is float and type(value) is int
    if not fits or kind in (int, float) and not value >= 0:
        raise Refusal(f'"{name}" must be {TYPE_NAMES[kind]}')
    return value
