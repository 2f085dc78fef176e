"""Composes Hangul key by key, as an input method does, on the pack's two-set and three-set layouts."""

from dataclasses import dataclass
from functools import cache
from importlib.resources import files
from itertools import groupby
from pathlib import Path

from therapist import SettingsError
from therapist.plugin import Tables

from .hangul import COMPOUNDS, FINALS, Hangul

LAYOUTS = ("dubeolsik", "sebeolsik-390", "sebeolsik-final")
SLOTS = ("initial", "vowel", "final")
HANGUL = Hangul()
_WITH_SHIFT = str.maketrans("1234567890;',./", '!@#$%^&*():"<>?')
_JOINED = {keys: compound for compound, keys in COMPOUNDS.items()}
# A three-set board types a tense consonant by striking the plain one twice. Unicode puts it next after that one.
_TENSE = {2 * chr(ord(tense) - 1): tense for tense in "ㄲㄸㅃㅆㅉ"}
_PAIRS = {
    "initial": _TENSE,
    "vowel": _JOINED,
    "final": _JOINED | {keys: tense for keys, tense in _TENSE.items() if tense in FINALS},
}


@dataclass(frozen=True)
class Layout:
    """What each key types. A key is named by its QWERTY character."""

    letters: dict[str, tuple[str, str]]  # a jamo and, on a three-set board, its slot
    symbols: dict[str, str]  # digits and signs that are not where QWERTY has them

    def text(self, keys: str) -> str:
        """What the keys of one syllable show."""
        strokes = [self.letters[key] for key in keys]
        if not strokes or not strokes[0][1]:
            return HANGUL.compose("".join(jamo for jamo, _ in strokes))
        parts = {slot: "".join(jamo for jamo, _ in run) for slot, run in groupby(strokes, lambda stroke: stroke[1])}
        initial, vowel, final = (_PAIRS[slot].get(jamo, jamo) for slot in SLOTS for jamo in [parts.get(slot, "")])
        return HANGUL.compose(HANGUL.units(initial + vowel + final)) if initial and vowel else initial + vowel + final

    def finished(self, keys: str) -> int:
        """How many of the keys make a character that the last key has closed; 0 if they all belong together."""
        jamo, slot = self.letters[keys[-1]]
        if not slot:
            text = self.text(keys)
            return len(HANGUL.units(text[0])) if len(text) > 1 else 0
        earlier = [self.letters[key] for key in keys[:-1]]
        if not earlier or SLOTS.index(slot) > SLOTS.index(earlier[-1][1]):
            return 0
        pair = "".join(other for other, its_slot in earlier if its_slot == slot) + jamo
        return 0 if slot == earlier[-1][1] and pair in _PAIRS[slot] else len(earlier)


@cache
def load_layout(name: str) -> Layout:
    if name not in LAYOUTS:
        raise SettingsError(f"there is no layout {name!r}; there are: {', '.join(LAYOUTS)}")
    tables = Tables([Path(str(files("therapist_tables") / "ko"))], HANGUL)
    letters = {}
    for row in tables.rows(f"keyboard_{name}", ("key", "plain")):
        letters[row["key"]] = row["plain"], row["slot"]
        if row["shift"] or not row["slot"]:
            letters[row["key"].upper().translate(_WITH_SHIFT)] = row["shift"] or row["plain"], row["shift_slot"]
    moved = tables.rows("layout_symbols", ("layout", "key", "symbol"))
    return Layout(letters, {row["key"]: row["symbol"] for row in moved if row["layout"] == name})


class Word:
    """A word being typed. Its last character is open: keys join it, and backspace takes them off one by one."""

    def __init__(self, layout: Layout) -> None:
        self._layout = layout
        self._closed: list[tuple[str, str]] = []  # what each shows, and its keys
        self._open = ""

    @property
    def text(self) -> str:
        return "".join(text for text, _ in self._closed) + self._layout.text(self._open)

    @property
    def keys(self) -> str:
        return "".join(keys for _, keys in self._closed) + self._open

    def press(self, key: str) -> None:
        """Add a key: one of the layout's letters, or else any character, which stands for itself."""
        if key not in self._layout.letters:
            self._close(len(self._open))
            self._closed.append((self._layout.symbols.get(key, key), key))
            return
        self._open += key
        self._close(self._layout.finished(self._open))

    def backspace(self) -> None:
        if self._open:
            self._open = self._open[:-1]
        elif self._closed:
            self._closed.pop()

    def drop(self, characters: int) -> None:
        """Remove characters from the start."""
        if characters > len(self._closed):
            self._open = ""
        del self._closed[:characters]

    def _close(self, keys: int) -> None:
        if keys:
            first, *others = list(self._layout.text(self._open[:keys]))  # half a three-set syllable is two jamo
            self._closed += [(first, self._open[:keys]), *((other, "") for other in others)]
            self._open = self._open[keys:]
