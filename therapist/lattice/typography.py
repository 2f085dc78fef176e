"""Reads through what a typesetter or an editor has put into words, and keeps it in their corrections.

That is soft hyphens, spaces without width, ligatures, a hyphen at the end of a line, and the brackets of "[t]he".
Start at `typeset`.
"""

import re
import unicodedata
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from difflib import SequenceMatcher

from therapist.lattice.tokens import HYPHEN, NEXT_LINE, composed

LETTER = r"[^\W\d_]"
# Thai, Lao, Burmese and Khmer have no other space between words than the one without width.
UNSPACED = "\u0e00-\u0eff\u1000-\u109f\u1780-\u17ff"
LIGATURES = "\ufb00-\ufb06"
ANY = re.compile(f"[\xad\u200b\u200c\u2060\ufeff{LIGATURES}\\[\r\n]")
SIGN = re.compile(
    f"(?P<ligature>[{LIGATURES}])"
    f"|(?<={LETTER})(?P<broken>{HYPHEN}{NEXT_LINE})"
    f"|(?<={LETTER})(?<![{UNSPACED}])[\xad\u200b\u2060\ufeff]+(?={LETTER})"
    "|(?<=[A-Za-z])\u200c(?=[A-Za-z])"  # it forbids a ligature; in other scripts it is part of the spelling
    f"|\\[(?P<edited>[A-Za-z]{{1,4}})\\](?![(\\[])"
)
HEAD, TAIL = re.compile(f"{LETTER}{{0,40}}\\Z"), re.compile(f"{LETTER}{{0,40}}")


@dataclass(slots=True)
class Typeset:
    """A stretch as it was typed, and as it is read: in NFC and without typography."""

    typed: str
    text: str
    starts: list[int] | None = None  # of each character of `text` in `typed`; None if the two are the same
    ends: list[int] | None = None
    decorated: bool = False  # it differs by more than its normal form

    def place(self, start: int, end: int) -> tuple[int, int]:
        """A stretch of `text`, in `typed`."""
        if self.starts is None or self.ends is None:
            return start, end
        first, last = self.starts[start], self.ends[end - 1]
        inside = self.typed[first:last] if self.decorated else ""
        first -= inside.count("]") > inside.count("[") and self.typed[first - 1 : first] == "["
        last += inside.count("[") > inside.count("]") and self.typed[last : last + 1] == "]"
        return first, last

    def kept(self, start: int, end: int, correction: str) -> str:
        """A correction of `text[start:end]`, with the typography that `typed` has there."""
        if not self.decorated or self.starts is None or self.ends is None:
            return correction
        old, starts, ends = self.text[start:end], self.starts[start:end], self.ends[start:end]
        letters = _shared_out(old, correction)
        (done, last), pieces, at = self.place(start, end), list[str](), 0
        while at < len(old):
            width = starts.count(starts[at])  # of a ligature
            sign, new = self.typed[done : starts[at]], "".join(letters[at : at + width])
            if "\n" in sign and pieces[-1][-1:] == " ":  # the words are apart already
                pieces[-1] = pieces[-1][:-1]
            pieces += [sign, self.typed[starts[at] : ends[at]] if new == old[at : at + width] else new]
            done, at = ends[at], at + width
        return "".join(pieces) + self.typed[done:last]


def typeset(typed: str, known: Callable[[str], bool]) -> Typeset:
    """`known` tells a hyphen or a bracket that is inside a word from one that is between two."""
    text, offsets = composed(typed)
    if not (changes := list(_changes(text, known)) if ANY.search(text) else ()):
        return Typeset(typed, text, offsets, offsets and offsets[1:])
    pieces, spans, done = [], list[tuple[int, int]](), 0
    for start, end, letters in (*changes, (len(text), len(text), "")):
        pieces += [text[done:start], letters]
        spans += [*zip(range(done, start), range(done + 1, start + 1), strict=True), *[(start, end)] * len(letters)]
        done = end
    starts, ends = ([offsets[span[side]] if offsets else span[side] for span in spans] for side in (0, 1))
    return Typeset(typed, "".join(pieces), starts, ends, True)


def _changes(text: str, known: Callable[[str], bool]) -> Iterator[tuple[int, int, str]]:
    """Stretches of the text, each with the letters that it is read as."""
    for sign in SIGN.finditer(text):
        start, end = sign.span()
        if sign["ligature"]:
            yield start, end, unicodedata.normalize("NFKC", sign[0])
        elif sign["broken"]:
            head, tail = _beside(text, start, end)
            compound = sign[0][0] != "\xad" and not known(head + tail) and known(head) and known(tail)
            yield start + compound, end, ""
        elif letters := sign["edited"]:
            head, tail = _beside(text, start, end)
            # Neither items[i] nor [b]bold[/b] is an editor's, but [b]uidling is.
            if (head or tail) and (known(head + letters + tail) or len(letters) == 1 and not head and not known(tail)):
                yield from ((start, start + 1, ""), (end - 1, end, ""))
        else:
            yield start, end, ""


def _beside(text: str, start: int, end: int) -> tuple[str, str]:
    head, tail = HEAD.search(text, max(0, start - 40), start), TAIL.match(text, end)
    before, after = (unicodedata.normalize("NFKC", each[0] if each else "") for each in (head, tail))
    return before, after


def _shared_out(old: str, new: str) -> list[str]:
    """What takes the place of each old character. An added letter goes with the one before it."""
    if len(old) == len(new):
        return list(new)
    letters = [""] * len(old)
    for _, start, end, first, last in SequenceMatcher(None, old, new, autojunk=False).get_opcodes():
        for at, letter in enumerate(new[first:last], start):
            letters[max(min(at, end - 1), 0)] += letter
    return letters
