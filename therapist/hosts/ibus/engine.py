"""One IBus engine object: hands keys to a `Keyboard`, and turns its state into signals.

Methods in CamelCase are those of org.freedesktop.IBus.Engine.
"""

from collections.abc import Callable
from typing import Any

from therapist.hosts.ibus import objects
from therapist.hosts.ime import Keyboard, Session, Update
from therapist.hosts.ime.keyboard import HINTS, PAGE

RELEASE = 1 << 30
SECRET_PURPOSES = (8, 9)  # password and PIN
QUIET_HINTS = 1 << 1 | 1 << 11  # no spell check; private
SURROUNDING_TEXT, WAITS_FOR_KEYS = 1 << 5, 1 << 7  # an application's capabilities
COMMIT_ON_FOCUS_LOSS = 1
LABELS = {
    "en": {"InputMode": "Korean mode", "autocorrect": "Correct automatically"},
    "ko": {"InputMode": "한글 상태", "autocorrect": "자동 고침"},
}


class Engine:
    def __init__(
        self, session: Session, emit: Callable[..., None], locale: str, vi: bool = False, any_may_wait: bool = True
    ) -> None:
        """`any_may_wait`: this IBus does not tell which applications wait for the answer to a key."""
        self._keyboard, self._session, self._emit = Keyboard(session, vi), session, emit
        self._labels, self._hint = LABELS[locale], HINTS[locale]
        self._secret, self._any_may_wait, self._capabilities = False, any_may_wait, 0
        self._shown: dict[str, tuple[Any, ...]] = {}
        self._see(None)

    def ProcessKeyEvent(self, key: int, code: int, state: int) -> bool:
        if state & RELEASE or self._secret:
            return False
        update = self._keyboard.key(key, code, state)
        self._apply(update)
        if update.commit and not update.handled and (self._any_may_wait or self._capabilities & WAITS_FOR_KEYS):
            # An application that waits acts on our answer before it reads our signals, so Enter would send a message
            # without its last word. As a signal, the key keeps its place.
            self._emit("ForwardKeyEvent", "uuu", key, code, state)
            return True
        return update.handled

    def offer(self) -> None:
        """Show the candidates for a doubtful word. Called when typing pauses."""
        self._keyboard.offer()
        self._show()

    def FocusIn(self) -> None:
        self._emit("RegisterProperties", "v", objects.menu(self._menu()))
        self._emit("RequireSurroundingText", "")

    Enable = FocusIn

    def Reset(self) -> None:
        """IBus has already committed the pre-edit text, to the field that it was typed in."""
        self._keyboard.reset()
        self._show()

    def FocusOut(self) -> None:
        self._see(None)
        self.Reset()

    Disable = Destroy = FocusOut

    def SetCapabilities(self, capabilities: int) -> None:
        self._capabilities = capabilities
        self._see(self._session.surrounding)

    def SetSurroundingText(self, text: objects.Variant, cursor: int, anchor: int) -> None:
        self._see(objects.string_of(text)[:cursor] if cursor == anchor and not self._secret else None)

    def Set(self, _interface: str, name: str, value: objects.Variant) -> None:
        if name == "ContentType":
            purpose, hints = value[1]
            self._secret = purpose in SECRET_PURPOSES
            self._session.private = self._secret or bool(hints & QUIET_HINTS)
            if self._secret:
                self._see(None)
                self._apply(self._keyboard.reset())

    def PropertyActivate(self, name: str, state: int) -> None:
        if name == "autocorrect":
            self._session.autocorrect = bool(state)
        self._apply(self._keyboard.toggle() if name == "InputMode" else Update())

    def CandidateClicked(self, index: int, _button: int, _state: int) -> None:
        self._apply(self._keyboard.pick(index))

    def PageUp(self) -> None:
        self._apply(self._keyboard.move(-PAGE))

    def PageDown(self) -> None:
        self._apply(self._keyboard.move(PAGE))

    def CursorUp(self) -> None:
        self._apply(self._keyboard.move(-1))

    def CursorDown(self) -> None:
        self._apply(self._keyboard.move(1))

    def _see(self, before: str | None) -> None:
        """Only text that is known to stand before the cursor may be erased."""
        self._session.surrounding = before
        self._session.can_erase = before is not None and bool(self._capabilities & SURROUNDING_TEXT)

    def _apply(self, update: Update) -> None:
        if update.erase:
            self._emit("DeleteSurroundingText", "iu", -update.erase, update.erase)
        if update.commit:
            self._show_preedit("")  # or an application that resets on a commit would commit it again
            self._emit("CommitText", "v", objects.text(update.commit))
        self._show()

    def _show(self) -> None:
        window = self._keyboard.window
        offered = window is not None and window.cursor is None
        self._show_preedit(self._session.preedit, objects.WAVY if offered else objects.SINGLE)
        self._update("UpdateAuxiliaryText", "vb", objects.text(self._hint * offered), offered)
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
