"""The state of one text field under an input method.

In Korean mode the whole current word is pre-edit text, so that a candidate can replace it in any application. A
correction stays there until the next key, so that it can be undone. In English mode keys go to the application at
once, and the session only follows them.
"""

from dataclasses import dataclass
from typing import TYPE_CHECKING, Self

from therapist_plugins.korean.composition import HANGUL, Layout, Word, load_layout

from therapist import Candidate, Settings
from therapist.hosts.ime.adviser import Advice, Adviser

if TYPE_CHECKING:
    from therapist import Therapist

CONTEXT = 80  # characters before the word that the checker sees
LONGEST_WORD = 40  # characters of pre-edit text; the start of a longer run is committed
WORD_ENDS = " .,?!"  # after which a word is corrected automatically
LATIN = Layout({}, {})


@dataclass(frozen=True)
class Update:
    """What the host must do, in this order, before it shows `Session.preedit`."""

    erase: int = 0  # characters before the cursor
    commit: str = ""
    handled: bool = True  # False: the application gets the key too


@dataclass(frozen=True)
class Correction:
    text: str
    word: Word  # as it was typed,
    korean: bool  # and in which mode
    chosen: bool = False  # by the user
    ending: str = ""  # the key that set off an automatic one


class Session:
    """Takes keys, named by their QWERTY characters. No method but `wait` and `close` waits for the checker."""

    def __init__(
        self,
        checker: "Adviser | Therapist | Settings | None" = None,
        *,
        layout: str = "dubeolsik",
        korean: bool = True,
        autocorrect: bool = False,
    ) -> None:
        self._layout = load_layout(layout)
        self._adviser = checker if isinstance(checker, Adviser) else Adviser(checker)
        self._shared = self._adviser is checker
        self.korean, self.autocorrect = korean, autocorrect
        self.private = False  # compose only: ask, correct and learn nothing
        self.can_erase = True  # whether the host can obey `Update.erase`
        self._before = ""
        self._word = self._new_word()
        self._advice: Advice | None = None
        self._correction: Correction | None = None
        self._refused = ""  # the word whose correction was undone

    @property
    def committed(self) -> str:
        """The latest text before the current word: its context."""
        return self._before

    @property
    def word(self) -> str:
        word: str = self._word.text
        return word

    @property
    def preedit(self) -> str:
        if self._correction:
            return self._correction.text + self._correction.ending
        return self.word if self.korean else ""

    @property
    def candidates(self) -> list[Candidate]:
        """Replacements for the current word, best first; none until the checker has answered."""
        advice = self._answer()
        return advice.candidates if advice else []

    @property
    def flagged(self) -> bool:
        """Whether the word is probably wrong. In English mode, where people type code, only a wrong mode counts."""
        advice = self._answer()
        return advice is not None and (bool(advice.kind) if self.korean else advice.kind == "input-mode")

    def wait(self, timeout: float | None = None) -> list[Candidate]:
        """The candidates, once the checker has answered."""
        if self._advice:
            self._advice.ready.wait(timeout)
        return self.candidates

    def press(self, key: str) -> Update:
        """Type one character. For Enter, arrows and shortcuts, call `reset` and pass them on."""
        if len(key) != 1:
            raise ValueError(f"a key is one character, not {key!r}")
        if key in self._layout.letters or not self.korean and key.isalpha():
            commit = self._settle()
            self._word.press(key)
            if len(self.word) > LONGEST_WORD:
                commit += self._pass_on(LONGEST_WORD // 2)
            self._ask()
            return Update(commit=commit, handled=self.korean) if self.korean or not commit else Update(0, commit + key)
        symbol = self._layout.symbols.get(key, key) if self.korean else key
        advice = self._answer()
        wanted = self.autocorrect and symbol in WORD_ENDS and self.word != self._refused
        if wanted and self.flagged and advice and advice.confident:
            return self._correct(advice.candidates[0].text, ending=symbol)
        commit = self.flush().commit
        self._note(symbol)
        # After a commit the sign is committed too: some applications would put a passed key before the text.
        return Update(commit=commit + symbol) if commit or symbol != key else Update(handled=False)

    def backspace(self) -> Update:
        """Take back the correction just made, or else a jamo of the open syllable, or else a character."""
        if self._correction:
            return self.undo()
        if not self.word:
            self._before = self._before[:-1]
            return Update(handled=False)
        self._word.backspace()
        self._ask()
        return Update(handled=self.korean)

    def choose(self, index: int) -> Update:
        """Put a candidate in the word's place. The choice is remembered when it is committed."""
        return self._correct(self.candidates[index].text, chosen=True)

    def undo(self) -> Update:
        """Go back to the word as it was typed, which will then not be corrected automatically."""
        if not self._correction:
            return Update(handled=False)
        self._word, self.korean, self._correction = self._correction.word, self._correction.korean, None
        self._refused = self.word
        self._ask()
        return Update(commit="" if self.korean else self.word)

    def toggle(self) -> Update:
        """Switch between Korean and English."""
        update = self.flush()
        self.korean = not self.korean
        self._word = self._new_word()
        return update

    def retype(self) -> Update:
        """Switch modes, and type the current word's keys again in the new one."""
        if not self.word or not (self.korean or self.can_erase):
            return self.toggle()
        keys, erase = self._word.keys, 0 if self.korean else len(self.word)
        self.korean = not self.korean
        self._word = self._new_word()
        for key in keys:
            self._word.press(key)
        self._ask()
        return Update(erase, "" if self.korean else keys)

    def convert(self, length: int, text: str) -> Update:
        """Commit `text`, such as hanja, in place of the first characters of a Korean word."""
        self._word.drop(length)
        self._note(text)
        self._ask()
        return Update(commit=text)

    def flush(self) -> Update:
        """Commit the pre-edit text as it stands."""
        commit = self._settle() + self._pass_on(len(self.word))
        self._refused = ""
        self._ask()
        return Update(commit=commit)

    def reset(self, before: str = "") -> Update:
        """Commit, because the cursor moves. `before` is the text before its new place, if the host knows it."""
        update = self.flush()
        self._before = before[-CONTEXT:]
        return update

    def close(self) -> None:
        self.flush()
        if not self._shared:
            self._adviser.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def _new_word(self) -> Word:
        return Word(self._layout if self.korean else LATIN)

    def _answer(self) -> Advice | None:
        usable = not self.private and (self.korean or self.can_erase)
        return self._advice if usable and self._advice and self._advice.ready.is_set() else None

    def _ask(self) -> None:
        if self._advice:
            self._adviser.withdraw(self._advice)
        self._advice = self._adviser.ask(self.word, self._before) if self.word and not self.private else None

    def _correct(self, text: str, chosen: bool = False, ending: str = "") -> Update:
        erase = 0 if self.korean else len(self.word)
        self._correction = Correction(text, self._word, self.korean, chosen, ending)
        self.korean = bool(HANGUL.word.search(text))  # after a word in the wrong mode, go on in the right one
        self._word = self._new_word()
        self._ask()
        return Update(erase)

    def _settle(self) -> str:
        """Make the correction final, and give its text."""
        correction, self._correction = self._correction, None
        if not correction:
            return ""
        if correction.chosen and not self.private:
            self._adviser.remember(correction.word.text, correction.text)
        self._note(correction.text + correction.ending)
        return correction.text + correction.ending

    def _pass_on(self, length: int) -> str:
        """Make the start of the word context, and give what of it the application does not have yet."""
        whole = self.word
        self._word.drop(length)
        text = whole.removesuffix(self.word)
        self._note(text)
        return text if self.korean else ""

    def _note(self, text: str) -> None:
        self._before = "" if self.private else (self._before + text)[-CONTEXT:]
