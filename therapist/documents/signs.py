"""Writes marks (see passages.py). Each function gives a string as long as the markup that it is given."""

import re
from collections.abc import Callable, Iterable

from therapist.documents.passages import BREAK, CLOSING, MASK, MORE, OPENING, UNSEEN

WITHIN_LINE = re.compile(r"[^\r\n]+")
RESERVED = re.compile(f"[{UNSEEN}]")


def as_letter(letter: str, markup: str) -> str:
    """Markup that stands for one character, as `&amp;` does."""
    return WITHIN_LINE.sub(lambda line: letter + MORE * (len(line[0]) - 1), markup)


def as_word(markup: str) -> str:
    """Markup that stands in a sentence as a foreign word would, such as code or a formula."""
    return as_letter(MASK, markup)


def as_break(markup: str) -> str:
    """Markup that ends a sentence."""
    return as_letter(BREAK, markup)


def as_nothing(markup: str, opens: bool = False) -> str:
    """Markup that takes no room, even inside a word. A new space goes before what `opens`, and after any other."""
    return WITHIN_LINE.sub(lambda line: (OPENING if opens else CLOSING) * len(line[0]), markup)


def without_signs(text: str) -> str:
    """A text's own noncharacters must not be taken for signs."""
    return RESERVED.sub(MASK, text)


def laid_over(marks: str, pieces: Iterable[tuple[int, str]]) -> str:
    """Marks with others in their place at some offsets. The pieces are in order and do not overlap."""
    parts, done = [], 0
    for start, piece in pieces:
        parts += [_from_a_sign(marks[done:start]), piece]
        done = start + len(piece)
    return "".join(parts) + _from_a_sign(marks[done:])


def _from_a_sign(marks: str) -> str:
    """The rest of a sign that was cut in two must not extend the letter before it."""
    return BREAK + marks[1:] if marks.startswith(MORE) else marks


def embedded(parts: Iterable[tuple[str, str]], mark: Callable[[str], str]) -> str:
    """The marks of a text that is stored in quoted strings, as a notebook stores Markdown.

    Each part is what the file has and what that stands for: itself, one character, or nothing.
    """
    parts = list(parts)
    inner, done, pieces = mark(without_signs("".join(meant for _, meant in parts))), 0, []
    for written, meant in parts:
        marks = inner[done : done + len(meant)]
        pieces.append(marks + MORE * (len(written) - len(marks)) if meant else CLOSING * len(written))
        done += len(meant)
    return "".join(pieces)
