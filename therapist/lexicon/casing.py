# cython: boundscheck=True, wraparound=True
"""Which entries a word with capitals may stand for, by Hunspell's rules."""

from collections.abc import Callable
from itertools import islice, product

from therapist.lexicon.tags import FORBIDDEN, KEPT, WORD

MOST_SHARP_READINGS = 32
DOTLESS_LOWER, DOTLESS_UPPER = str.maketrans("Iİ", "ıi"), str.maketrans("i", "İ")


class Casing:
    def __init__(self, dotless: bool, sharps: bool) -> None:
        self._dotless, self.sharps = dotless, sharps

    def verdict(self, word: str, stop: str, check: Callable[[str, bool, bool], int]) -> int:
        """What `check` says of the entry that the word stands for. `stop` is a full stop that followed it, or nothing.

        `check` is also told whether the word as typed has a capital, and whether hidden entries count.
        """
        lower = self.lower(word)
        shouted = word[1:] != lower[1:] and self.shouted(word)
        refused = 0
        if word == lower or word[1:] != lower[1:]:
            forms = [word, *self.special_readings(lower)] if shouted else [word]
            for form in forms + [form + stop for form in forms if stop]:
                if (tag := check(form, word != lower, True)) & WORD:
                    return tag
                refused |= tag
            if refused or not shouted:
                return refused
        # Outside Turkic, İzmir keeps its dot, and İmply is no form of imply.
        dotted = word[0] == "İ" and not self._dotless
        title = word if not shouted else "İ" + lower[1:] if dotted else self.capital(lower)
        tag = check(title, True, shouted)
        if tag and not (shouted and tag & KEPT):
            return tag
        if not dotted:
            for form in dict.fromkeys((lower, lower + stop)):
                if (tag := check(form, True, True)) & WORD:
                    return 0 if tag & KEPT and (shouted or not (self.sharps and "ß" in lower)) else tag
                refused |= tag
        tag = check(title + stop, True, shouted) if stop else 0
        return tag if tag & WORD and not (shouted and tag & KEPT) else (refused | tag) & FORBIDDEN

    def special_readings(self, lower: str) -> list[str]:
        """What an upper-case word may hide: the capital of l'Europe, or the ß of Straße."""
        forms = []
        article, apostrophe, name = lower.replace("’", "'").partition("'")
        if name:
            forms.append(article + apostrophe + self.capital(name))
        if self.sharps and "ss" in lower:
            first, *pieces = lower.split("ss")
            for joints in islice(product(("ss", "ß"), repeat=len(pieces)), 1, MOST_SHARP_READINGS):
                forms.append(first + "".join(joint + piece for joint, piece in zip(joints, pieces, strict=True)))
        return forms + [self.capital(form) for form in forms]

    @staticmethod
    def shouted(word: str) -> bool:
        """Whether no letter is in lower case, but for those that have no capital, such as ß."""
        return not any(letter.islower() and len(letter.upper()) == 1 for letter in word)

    def lower(self, word: str) -> str:
        return (word.translate(DOTLESS_LOWER) if self._dotless else word.replace("İ", "i")).lower()

    def upper(self, letter: str) -> str:
        upper = (letter.translate(DOTLESS_UPPER) if self._dotless else letter).upper()
        return upper if len(upper) == 1 else letter

    def capital(self, word: str) -> str:
        return self.upper(word[:1]) + word[1:]
