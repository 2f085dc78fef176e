"""What each key of a desktop means: turns keys into calls on a session, and keeps the candidate window.

IBus and Fcitx both type through this, so they behave alike.
"""

import logging
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

from therapist.hosts.ime import keys
from therapist.hosts.ime.hanja import hanja_for
from therapist.hosts.ime.session import Session, Update

log = logging.getLogger(__name__)

PAUSE = 0.35  # seconds without a key before corrections are offered
PAGE = 9
STEPS = {keys.UP: -1, keys.DOWN: 1, keys.TAB: 1}
STEPS |= {keys.PAGE_UP: -PAGE, keys.LEFT: -PAGE, keys.PAGE_DOWN: PAGE, keys.RIGHT: PAGE}
HINTS = {"en": "↓ to choose", "ko": "↓ 키로 고르기"}


@dataclass
class Window:
    """The candidate window. It takes no keys until it has a cursor."""

    labels: list[str]
    actions: list[Callable[[], Update]]
    cursor: int | None = None

    @property
    def page_start(self) -> int:
        return (self.cursor or 0) // PAGE * PAGE


class Keyboard:
    """With `vi`, Esc switches to English on its way to the application."""

    def __init__(self, session: Session, vi: bool = False) -> None:
        self.session, self._vi = session, vi
        self.window: Window | None = None
        self._dismissed = False
        self._keymap: dict[str, str] = {}  # the system's layout, as far as its keys have been seen

    def key(self, keysym: int, code: int = 0, state: int = 0) -> Update:
        """Press a key, as keys.py names it. Whatever goes wrong, the text and the key reach the application."""
        if keysym in keys.MODIFIER_KEYS:
            return Update(handled=False)
        self._dismissed = False
        try:
            if self.window and not state & keys.SHORTCUT and (update := self._in_window(keysym, code, state)):
                return update
            self.window = None
            return self._in_text(keysym, code, state)
        except Exception:
            log.exception("a key failed")
            return Update(commit=self.reset().commit, handled=False)

    def offer(self) -> None:
        """Open the window if the session flags something. Call it when typing pauses."""
        if self.session.flagged and not self.window and not self._dismissed:
            labels = [candidate.text for candidate in self.session.candidates]
            self.window = Window(labels, [partial(self._choose, label) for label in labels])

    def move(self, step: int) -> Update:
        if window := self.window:
            window.cursor = 0 if window.cursor is None else (window.cursor + step) % len(window.labels)
        return Update()

    def pick(self, row: int) -> Update:
        """Take a row of the window's current page."""
        window = self.window
        if not window or not 0 <= row < min(PAGE, len(window.actions) - window.page_start):
            return Update()
        self.window = None
        return window.actions[window.page_start + row]()

    def toggle(self) -> Update:
        self.window = None
        return self.session.toggle()

    def reset(self) -> Update:
        self.window = None
        return self.session.reset()

    def _in_window(self, keysym: int, code: int, state: int) -> Update | None:
        cursor = self.window.cursor if self.window else None
        if keysym == keys.ESCAPE and (cursor is not None or self.session.korean and not self._vi):
            self.window, self._dismissed = None, True
            return Update()
        if keysym == keys.DOWN or cursor is not None and keysym in STEPS:
            return self.move(STEPS[keysym])
        if cursor is None:
            return None
        if keysym in (keys.RETURN, keys.KEYPAD_ENTER, keys.SPACE):
            return self.pick(cursor % PAGE)
        if keysym in (keys.HANJA, keys.F9):
            self.window = None
            return Update()
        digits = (each for each in (keys.character(keysym), keys.qwerty(keysym, code, state)) if "1" <= each <= "9")
        return next((self.pick(int(digit) - 1) for digit in digits), None)

    def _in_text(self, keysym: int, code: int, state: int) -> Update:
        session, held = self.session, state & (keys.SHIFT | keys.SHORTCUT)
        if (keysym, held) in ((keys.HANGUL, keys.SHIFT), (keys.SPACE, keys.CONTROL | keys.SHIFT)):
            return session.retype(self._keymap)
        if keysym == keys.HANGUL or (keysym, held) == (keys.SPACE, keys.SHIFT):
            return session.toggle()
        if keysym in (keys.HANJA, keys.F9) and session.korean and session.word:
            return self._offer_hanja()
        if not state & keys.SHORTCUT:
            if keysym == keys.BACKSPACE:
                return session.backspace()
            if update := self._type(keys.qwerty(keysym, code, state), keys.character(keysym), state):
                return update
        commit = session.reset().commit
        escapes = (keysym, held) in ((keys.ESCAPE, 0), (ord("["), keys.CONTROL))
        if self._vi and escapes and session.korean:
            session.toggle()
        return Update(commit=commit, handled=False)

    def _type(self, place: str, typed: str, state: int) -> Update | None:
        session = self.session
        if place and typed and not state & keys.CAPS_LOCK:
            self._keymap = {key: old for key, old in self._keymap.items() if old != typed} | {place: typed}
        if not (key := place if session.korean else typed):
            return None
        if session.surrounding and not (session.committed or session.word or session.preedit):
            session.reset(session.surrounding)  # the cursor has moved: take the context from the field
        update = session.press(key)
        # Dvorak has its comma where ㅈ is, so in Korean mode the signs too are those of the Korean keyboard.
        return update if update.handled or key == typed else Update(commit=key)

    def _choose(self, text: str) -> Update:
        """By its text, since a candidate is withdrawn when the field changes under the window."""
        texts = [candidate.text for candidate in self.session.candidates]
        return self.session.choose(texts.index(text)) if text in texts else Update()

    def _offer_hanja(self) -> Update:
        if found := hanja_for(self.session.word):
            labels = [f"{hanja.text}  {hanja.meaning}".rstrip(" ") for hanja in found]
            actions = [partial(self.session.convert, len(hanja.reading), hanja.text) for hanja in found]
            self.window = Window(labels, list(actions), 0)
        return Update()
