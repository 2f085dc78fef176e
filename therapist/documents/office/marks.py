"""What a file says of a stretch of its text: its language, and whether it may be checked and changed."""

import re
from collections.abc import Iterator
from typing import TypedDict

from therapist.contracts.formats import NO_LANGUAGE, Spoken
from therapist.documents.languages import is_written_in_latin

LOCKED = "is in text that is locked against editing"
BOUND = "is in text that is filled in again from another place"
LISTED = "is one of a list's values"
IN_FORM = "is in a form's field"
UNDER_RUBY = "has ruby text, which would no longer fit it"
REVISED = "is in someone's tracked change"

TEMPLATES_LANGUAGE = "en-US"
ASIAN = "\u1100-\u11ff\u2e80-\ua4cf\ua960-\ua97f\uac00-\ud7ff\uf900-\ufaff\uff00-\uffef\U00020000-\U0003ffff"
COMPLEX = "\u0590-\u109f\ufb1d-\ufdff\ufe70-\ufeff"  # Hebrew, Arabic, and the scripts of South and South-East Asia
ASIAN_TEXT = re.compile(f"[{ASIAN}]+")
WESTERN_LETTER = re.compile(f"[^\\W\\d_{ASIAN}{COMPLEX}]")
LATIN_LETTER = re.compile("[A-Za-z]")
LETTER = re.compile(r"[^\W\d_]")


class Marks(TypedDict, total=False):
    """What is not said is inherited: `outer | inner`."""

    western: str  # a word processor keeps a language for each of three groups of scripts
    asian: str
    complex: str
    unproofed: bool  # "do not check spelling"
    made: bool  # by the program, as a field's result is
    kept: str  # why it is checked and yet not changed, as the rest of a sentence about a word


UNMARKED: Marks = {}
MADE: Marks = {"made": True}


def language_marks(western: str, asian: str = "", complex_: str = "") -> Marks:
    """The languages that one place gives. "No language" holds for the scripts that it does not name, too."""
    rest = western if western == NO_LANGUAGE else ""
    marks: Marks = {}
    if western:
        marks["western"] = western
    if asian or rest:
        marks["asian"] = asian or rest
    if complex_ or rest:
        marks["complex"] = complex_ or rest
    return marks


def as_default(marks: Marks) -> Marks:
    """Less what a template says unasked: American English, and no Asian language if it was made without them."""
    if marks.get("western") == TEMPLATES_LANGUAGE:
        marks = marks | {"western": ""}
    return marks | {"asian": ""} if marks.get("asian") == NO_LANGUAGE != marks.get("western") else marks


def is_hidden(marks: Marks) -> bool:
    if marks.get("made") or marks.get("unproofed"):
        return True
    return marks.get("western") == marks.get("asian") == NO_LANGUAGE


def spoken(text: str, marks: Marks, before: str) -> Iterator[Spoken]:
    """A text as stretches with their languages. One without letters goes on in the language before it."""
    western, asian = marks.get("western", ""), marks.get("asian", "")
    if not WESTERN_LETTER.search(text):
        others = asian if ASIAN_TEXT.search(text) else marks.get("complex", "")
        yield 0, len(text), others if LETTER.search(text) else before
        return
    if western and not is_written_in_latin(western) and LATIN_LETTER.search(text):
        western = ""  # the keyboard's or the template's: English words among Korean are marked as Korean
    done = 0
    if NO_LANGUAGE in (western, asian):  # any other mark leaves the other scripts alone by itself
        for found in ASIAN_TEXT.finditer(text):
            yield from ((done, found.start(), western), (*found.span(), asian))
            done = found.end()
    yield done, len(text), western


class Styles:
    """The marks of named styles, each over those of the style that it is based on."""

    def __init__(self) -> None:
        self._own: dict[str, Marks] = {}
        self._bases: dict[str, str] = {}
        self._whole: dict[str, Marks] = {}

    def __contains__(self, name: str) -> bool:
        return name in self._own

    def add(self, name: str, marks: Marks = UNMARKED, base: str = "") -> None:
        self._own[name] = self._own.get(name, UNMARKED) | marks
        if base:
            self._bases[name] = base

    def marks(self, name: str) -> Marks:
        """To be asked when all have been added."""
        chain: dict[str, Marks] = {}
        while name in self._own and name not in self._whole and name not in chain:
            chain[name] = self._own[name]
            name = self._bases.get(name, "")
        marks = self._whole.get(name, UNMARKED)
        for name in reversed(chain):
            marks = self._whole[name] = marks | chain[name]
        return marks
