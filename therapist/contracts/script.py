"""How a language's words turn into the units that slips act on, and back."""

import re
import unicodedata
from collections.abc import Sequence

JOINERS = "\u200c\u200d"  # shape the letters of Indic and Arabic scripts; part of a word where a script lists one


class Script:
    """An alphabet, whose units are its letters. A pack subclasses this for a script that is typed in parts."""

    slot_names: tuple[str, ...] = ()  # what the `slot` column of a table may say

    def __init__(self, letters: str) -> None:
        self.letters = letters  # every unit, in lower case
        inside = re.escape("".join(sorted(set(letters + letters.upper()) - set("'-" + JOINERS))))
        # Accented letters of the same alphabet belong to the word, so that Tromsø is not read as Troms.
        if any("a" <= letter <= "z" for letter in letters):
            inside += "A-Za-zÀ-ÖØ-öø-ɏḀ-ỿ"
        joiners = JOINERS * (not set(JOINERS).isdisjoint(letters))
        run = f"[{inside}][{inside}{joiners}\u0300-\u036f]*"
        self.word = re.compile(f"{run}(?:['’]{run})*")

    def units(self, text: str) -> str:
        """The units of `text`, case kept. Works character by character, on parts of words too."""
        return unicodedata.normalize("NFC", text).replace("’", "'")

    def compose(self, units: str) -> str:
        """The text that typing `units` gives."""
        return units

    def slots(self, units: str) -> Sequence[tuple[int, str]]:
        """For each unit, its syllable, counted from 1, and its slot in it. Empty for a script without syllables."""
        return ()


def same_letters(first: str, second: str) -> bool:
    """Whether two texts differ in nothing but spaces."""
    return first.replace(" ", "") == second.replace(" ", "")
