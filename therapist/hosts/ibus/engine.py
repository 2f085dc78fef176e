"""One IBus engine object: turns keys into calls on a session, and the session's state into signals.

Methods in CamelCase are those of org.freedesktop.IBus.Engine.
"""

import logging
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Any

from therapist.hosts.ibus import objects
from therapist.hosts.ibus.hanja import hanja_for
from therapist.hosts.ime import Session, Update

log = logging.getLogger(__name__)

SPACE, BACKSPACE, TAB, RETURN, ESCAPE = 0x20, 0xFF08, 0xFF09, 0xFF0D, 0xFF1B
HANGUL, HANJA, F9 = 0xFF31, 0xFF34, 0xFFC6
UP, DOWN, PAGE_UP, PAGE_DOWN, KEYPAD_ENTER = 0xFF52, 0xFF54, 0xFF55, 0xFF56, 0xFF8D
MODIFIER_KEYS = {*range(0xFFE1, 0xFFEF), *range(0xFE01, 0xFE14), 0xFF7F}
SHIFT, CAPS_LOCK, CONTROL, RELEASE = 1, 1 << 1, 1 << 2, 1 << 30
SHORTCUT = CONTROL | 1 << 3 | 1 << 6 | 7 << 26  # Control, Alt, and Super, Hyper and Meta
SECRET_PURPOSES = (8, 9)  # password and PIN
QUIET_HINTS = 1 << 1 | 1 << 11  # no spell check; private
SURROUNDING_TEXT = 1 << 5
COMMIT_ON_FOCUS_LOSS = 1
PAGE = 9
STEPS = {UP: -1, DOWN: 1, TAB: 1, PAGE_UP: -PAGE, PAGE_DOWN: PAGE}
LABELS = {
    "en": {"InputMode": "Korean mode", "autocorrect": "Correct automatically", "hint": "↓ to choose"},
    "ko": {"InputMode": "한글 상태", "autocorrect": "자동 고침", "hint": "↓ 키로 고르기"},
}


@dataclass
class Window:
    """The candidate window. It takes no keys until it has a cursor."""

    labels: list[str]
    actions: list[Callable[[], Update]]
    cursor: int | None = None


class Engine:
    def __init__(self, session: Session, emit: Callable[..., None], locale: str) -> None:
        self._session, self._emit, self._labels = session, emit, LABELS[locale]
        self._window: Window | None = None
        self._secret = self._dismissed = self._has_surroundings = False
        self._before: str | None = None  # the application's text before the cursor, if it has told us
        self._shown: dict[str, tuple[Any, ...]] = {}
        session.can_erase = False

    def ProcessKeyEvent(self, key: int, _code: int, state: int) -> bool:
        if state & RELEASE or key in MODIFIER_KEYS or self._secret:
            return False
        try:
            update = self._key(key, state)
        except Exception:
            log.exception("a key failed")
            update = Update(commit=self._session.reset().commit, handled=False)
        self._apply(update)
        return update.handled

    def offer(self) -> None:
        """Show the candidates for a doubtful word. Called when typing pauses."""
        self._session.can_erase = self._sees_word()
        if self._session.flagged and not self._window and not self._dismissed:
            labels = [candidate.text for candidate in self._session.candidates]
            self._window = Window(labels, [partial(self._session.choose, index) for index in range(len(labels))])
            self._show()

    def FocusIn(self) -> None:
        self._emit("RegisterProperties", "v", objects.menu(self._menu()))
        self._emit("RequireSurroundingText", "")

    Enable = FocusIn

    def Reset(self) -> None:
        """IBus has already committed the pre-edit text, to the field that it was typed in."""
        self._session.reset()
        self._window = None
        self._show()

    def FocusOut(self) -> None:
        self._before = None
        self.Reset()

    Disable = Destroy = FocusOut

    def SetCapabilities(self, capabilities: int) -> None:
        self._has_surroundings = bool(capabilities & SURROUNDING_TEXT)

    def SetSurroundingText(self, text: objects.Variant, cursor: int, anchor: int) -> None:
        self._before = objects.string_of(text)[:cursor] if cursor == anchor and not self._secret else None

    def Set(self, _interface: str, name: str, value: objects.Variant) -> None:
        if name == "ContentType":
            purpose, hints = value[1]
            self._secret = purpose in SECRET_PURPOSES
            self._session.private = self._secret or bool(hints & QUIET_HINTS)
            if self._secret:
                self._before = None
                self._apply(self._session.reset())

    def PropertyActivate(self, name: str, state: int) -> None:
        if name == "autocorrect":
            self._session.autocorrect = bool(state)
        self._apply(self._session.toggle() if name == "InputMode" else Update())

    def CandidateClicked(self, index: int, _button: int, _state: int) -> None:
        self._apply(self._pick(index))

    def PageUp(self) -> None:
        self._apply(self._move(-PAGE))

    def PageDown(self) -> None:
        self._apply(self._move(PAGE))

    def CursorUp(self) -> None:
        self._apply(self._move(-1))

    def CursorDown(self) -> None:
        self._apply(self._move(1))

    def _key(self, key: int, state: int) -> Update:
        session, window, held = self._session, self._window, state & (SHIFT | SHORTCUT)
        session.can_erase = self._sees_word()
        self._dismissed = False
        if window and not state & SHORTCUT:
            if key == ESCAPE and (session.korean or window.cursor is not None):
                self._window, self._dismissed = None, True
                return Update()
            if key == DOWN or window.cursor is not None and key in STEPS:
                return self._move(STEPS[key])
            if window.cursor is not None and key in (RETURN, KEYPAD_ENTER, SPACE):
                return self._pick(window.cursor % PAGE)
            if window.cursor is not None and ord("1") <= key <= ord("9"):
                return self._pick(key - ord("1"))
        self._window = None
        if (key, held) in ((HANGUL, SHIFT), (SPACE, CONTROL | SHIFT)):
            return session.retype()
        if key == HANGUL or (key, held) == (SPACE, SHIFT):
            return session.toggle()
        if key in (HANJA, F9) and session.korean and session.word:
            return self._offer_hanja()
        if key == BACKSPACE and not state & SHORTCUT:
            return session.backspace()
        if SPACE <= key <= ord("~") and not state & SHORTCUT:
            character = chr(key)
            if session.korean and state & CAPS_LOCK:  # Hangul has no capitals: only Shift counts
                character = character.upper() if state & SHIFT else character.lower()
            if self._before and not (session.committed or session.word or session.preedit):
                session.reset(self._before)  # the cursor has moved: take the context from the field
            return session.press(character)
        return Update(commit=session.reset().commit, handled=False)

    def _sees_word(self) -> bool:
        """Whether the word is known to stand before the cursor, so that erasing it erases nothing else."""
        return self._has_surroundings and self._before is not None and self._before.endswith(self._session.word)

    def _offer_hanja(self) -> Update:
        if found := hanja_for(self._session.word):
            labels = [f"{hanja.text}  {hanja.meaning}".rstrip(" ") for hanja in found]
            actions = [partial(self._session.convert, len(hanja.reading), hanja.text) for hanja in found]
            self._window = Window(labels, list(actions), 0)
        return Update()

    def _move(self, step: int) -> Update:
        if window := self._window:
            window.cursor = 0 if window.cursor is None else (window.cursor + step) % len(window.labels)
        return Update()

    def _pick(self, row: int) -> Update:
        window = self._window
        if not window or (index := (window.cursor or 0) // PAGE * PAGE + row) >= len(window.actions):
            return Update()
        self._window = None
        return window.actions[index]()

    def _apply(self, update: Update) -> None:
        if update.erase:
            self._emit("DeleteSurroundingText", "iu", -update.erase, update.erase)
        if update.commit:
            self._show_preedit("")  # or an application that resets on a commit would commit it again
            self._emit("CommitText", "v", objects.text(update.commit))
        if not self._session.word:
            self._window = None
        self._show()

    def _show(self) -> None:
        window = self._window
        offered = window is not None and window.cursor is None
        self._show_preedit(self._session.preedit, objects.WAVY if offered else objects.SINGLE)
        self._update("UpdateAuxiliaryText", "vb", objects.text(self._labels["hint"] * offered), offered)
        table = objects.lookup_table(window.labels if window else [], PAGE, window.cursor if window else None)
        self._update("UpdateLookupTable", "vb", table, window is not None)
        for number, item in enumerate(self._menu()):
            self._update("UpdateProperty", "v", item, part=number)

    def _show_preedit(self, text: str, underline: int = objects.SINGLE) -> None:
        shown = objects.text(text, underline)
        self._update("UpdatePreeditText", "vubu", shown, len(text), bool(text), COMMIT_ON_FOCUS_LOSS)

    def _update(self, signal: str, signature: str, *arguments: Any, part: int = 0) -> None:
        """Emit a signal, unless it would change nothing."""
        if self._shown.get(f"{signal}{part}") != arguments:
            self._shown[f"{signal}{part}"] = arguments
            self._emit(signal, signature, *arguments)

    def _menu(self) -> list[objects.Variant]:
        session = self._session
        return [
            objects.menu_item("InputMode", self._labels["InputMode"], "한" if session.korean else "A", session.korean),
            objects.menu_item("autocorrect", self._labels["autocorrect"], checked=session.autocorrect),
        ]
