"""The state of one text field under an input method.

In Korean mode the whole current word is pre-edit text, so that a candidate can replace it in any application. A
correction stays there until the next key, so that it can be undone. In English mode keys go to the application at
once, and the session only follows them.

A word that more keys may well make right is not flagged yet. If it ends as it is, its finding is offered then.
"""

from collections.abc import Mapping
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
    typed: str  # what it stands for
    chosen: bool  # by the user
    ending: str  # the keys that ended the word
    # What undoing it puts back.
    word: Word
    korean: bool
    before: str
    erased: str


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
        self.surrounding: str | None = None  # the field's text before the cursor, if known: nothing else is erased
        self._before = ""
        self._word = self._new_word()
        self._advice: Advice | None = None
        self._ending = ""  # the keys after the word that the advice is about, once that word has ended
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
        """Replacements for `replaced`, best first; none until the checker has answered."""
        advice = self._answer()
        return advice.candidates if advice else []

    @property
    def replaced(self) -> str:
        """What a candidate would replace: the word, the word with text before it, or the word that has just ended."""
        advice = self._answer()
        return advice.word if advice else self.word

    @property
    def flagged(self) -> bool:
        """Whether it is probably wrong, and more keys are unlikely to make it right."""
        advice = self._answer()
        return advice is not None and self._wrong(advice) and (bool(self._ending) or not advice.premature)

    @property
    def pending(self) -> bool:
        """Whether the checker has yet to answer."""
        return self._advice is not None and not self._advice.ready.is_set()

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
        ends = symbol in WORD_ENDS and self.word not in ("", self._refused)
        advice = self._answer(finished=True)
        if ends and self.autocorrect and advice and self._wrong(advice) and advice.confident:
            return self._correct(advice, 0, ending=symbol)
        held, ending = None, self._ending + symbol
        if ends or symbol == " " and self._ending and not self._ending.endswith(" "):  # as in "됬다. "
            held, self._advice = self._advice, None
        commit = self.flush().commit
        self._note(symbol)
        if held:
            self._advice, self._ending = held, ending
        # After a commit the sign is committed too: some applications would put a passed key before the text.
        return Update(commit=commit + symbol) if commit or symbol != key else Update(handled=False)

    def backspace(self) -> Update:
        """Take back the correction just made, or else a jamo of the open syllable, or else a character."""
        if self._correction:
            return self.undo()
        if not self.word:
            self._before = self._before[:-1]
            self._ask()
            return Update(handled=False)
        self._word.backspace()
        self._ask()
        return Update(handled=self.korean)

    def choose(self, index: int) -> Update:
        """Put a candidate in the place of `replaced`. The choice is remembered when it is committed."""
        if not (advice := self._answer()):
            raise IndexError("there are no candidates")
        return self._correct(advice, index, chosen=True, ending=self._ending)

    def undo(self) -> Update:
        """Go back to the word as it was typed, which will then not be corrected automatically."""
        correction, self._correction = self._correction, None
        if not correction:
            return Update(handled=False)
        self._word, self.korean, self._before = correction.word, correction.korean, correction.before
        self._refused = self.word
        self._ask()
        return Update(commit=correction.erased)

    def toggle(self) -> Update:
        """Switch between Korean and English."""
        update = self.flush()
        self.korean = not self.korean
        self._word = self._new_word()
        return update

    def retype(self, keymap: Mapping[str, str] | None = None) -> Update:
        """Switch modes, and type the current word's keys again in the new one.

        `keymap` is for a Latin layout that is not QWERTY: the character that each key types there.
        """
        if not self.word or not (self.korean or self._may_erase(self.word)):
            return self.toggle()
        names = {old if self.korean else new: new if self.korean else old for old, new in (keymap or {}).items()}
        keys, erase = "".join(names.get(key, key) for key in self._word.keys), 0 if self.korean else len(self.word)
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

    def _answer(self, finished: bool = False) -> Advice | None:
        """The advice that holds now, and that the host can carry out."""
        own = self._advice
        if self.private or not own or not own.ready.is_set():
            return None
        wider = own.wider if self.korean else None
        if self._ending:  # only what was held back: the rest has been offered
            usable = [advice for advice in (wider, own) if advice and advice.premature]
        else:
            usable = [wider, own] if wider and (finished or not wider.premature) else [own]
        return next((advice for advice in usable if self._may_erase(self._erased_by(advice))), None)

    def _wrong(self, advice: Advice) -> bool:
        """In English mode, where people type code, only a wrong mode counts."""
        return bool(advice.kind) if self.korean else advice.kind == "input-mode"

    def _erased_by(self, advice: Advice) -> str:
        """The part of what the advice is about that the application already has."""
        return (advice.word + self._ending).removesuffix(self.preedit)

    def _may_erase(self, text: str) -> bool:
        return not text or self.can_erase and (self.surrounding is None or self.surrounding.endswith(text))

    def _ask(self) -> None:
        if self._advice:
            self._adviser.withdraw(self._advice)
        self._ending = ""
        self._advice = self._adviser.ask(self.word, self._before) if self.word and not self.private else None

    def _correct(self, advice: Advice, index: int, chosen: bool = False, ending: str = "") -> Update:
        text, erased = advice.candidates[index].text, self._erased_by(advice)
        self._correction = Correction(text, advice.word, chosen, ending, self._word, self.korean, self._before, erased)
        self._before = advice.before
        self.korean = bool(HANGUL.word.search(text))  # after a word in the wrong mode, go on in the right one
        self._word = self._new_word()
        self._ask()
        return Update(len(erased))

    def _settle(self) -> str:
        """Make the correction final, and give its text."""
        correction, self._correction = self._correction, None
        if not correction:
            return ""
        if correction.chosen and not self.private:
            self._adviser.remember(correction.typed, correction.text)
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
