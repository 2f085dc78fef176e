"""English words that `fix` leaves to the writer, however likely their correction, since they may be meant."""

import re
from collections.abc import Callable, Sequence

from therapist.plugin import Language, Query

from .ngrams import Uses

ACRONYMS = re.compile("[A-Z]{2,}s")
LONGEST_CLIPPING = 6  # letters
FUNCTION_WORD = 6.0  # the cost of the, and, with or this, which nobody clips, and which outweigh any rare word
HOUSEHOLD_NAME = 10.5  # of Monday or London; a rarer name is often a thing or a command too: mohawk, linux
LARGE_DICTIONARY = "uncommon words"
FEWEST_USES = 2  # in edited prose; one may be its own slip


class Spared:
    def __init__(self, language: Language, uses: Callable[[str], Uses], lists: Callable[[str], Sequence[str]]) -> None:
        rows = language.tables.rows
        self._known, self._cost, self._uses = language.known, language.word_cost, uses
        self._lists = lists
        self._clippings = {word for row in rows("clippings", ("word",)) for word in row["word"].split()}
        classes = {row["class"]: row["letters"] for row in rows("classes", ("class", "letters"))}
        self._vowels = set(classes.get("vowel", "").split())

    def reason(self, query: Query, correction: str) -> str:
        word, meant = query.word.lower(), correction.lower()
        if word == meant:
            return "fix and small letters" if query.word == word and self._cost(word) > HOUSEHOLD_NAME else ""
        if ACRONYMS.fullmatch(query.word):
            return "fix and name"
        if word in self._clippings or word.removesuffix("s") in self._clippings:
            return "fix and clipped"
        if self._cost(meant) <= FUNCTION_WORD:
            return ""
        if word.isalpha() and self._is_clipped(word, meant):
            return "fix and clipped"
        attested = self._uses(word).lower >= FEWEST_USES or LARGE_DICTIONARY in self._lists(word)
        return "fix and attested" if attested and word != meant.replace("'", "") else ""

    def _is_clipped(self, word: str, meant: str) -> bool:
        """Whether it is shaped as programmers shape words, and not as fingers do."""
        if self._vowels and self._vowels.isdisjoint(word):  # tmpl, strs
            return True
        if len(word) > 3 and word[0] != meant[0] and self._known(word[1:]) or word[1:] == meant:  # ctime, qname
            return True
        if len(word) > LONGEST_CLIPPING:
            return False
        letters = iter(meant)
        shortened = all(letter in letters for letter in word) and len(meant) > len(word) + 1  # cntrl, procs
        return shortened or meant.startswith(word) and meant[-1] != word[-1]  # imag, but not smal
