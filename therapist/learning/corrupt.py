"""Puts errors into good text, to test a corrector on: real words for others, or noise in the characters.

The same text and seed give the same errors.
"""

import random
import re
import unicodedata
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple
from xml.sax.saxutils import escape, quoteattr

from therapist.contracts.script import Script
from therapist.search.case import recase

FEWEST_USES = 11  # the real-word paper draws on the words that appear more than ten times
LENGTH_PER_EDIT = 8  # its gamma: two words may differ by one edit, and by one more for each 8 letters of both
SWAP = 0.5  # it makes a swap cheaper than other edits, without saying by how much
LONGEST_WORD = 64
NOT_IN_XML = re.compile("[\0-\x08\v\f\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
SLIPS = ("omission", "insertion", "substitution", "transposition")


class Error(NamedTuple):
    """`text[start:end]` of the good text, and what stands in its place."""

    start: int
    end: int
    wrong: str


def distance(one: str, other: str) -> float:
    """The edit distance, with a swap of neighbours at a reduced cost."""
    older: list[float] = []
    last: list[float] = list(range(len(other) + 1))
    for i, mine in enumerate(one):
        row: list[float] = [i + 1]
        for j, theirs in enumerate(other):
            best = min(last[j] + (mine != theirs), last[j + 1] + 1, row[j] + 1)
            if i and j and mine == other[j - 1] and theirs == one[i - 1]:
                best = min(best, older[j - 1] + SWAP)
            row.append(best)
        older, last = last, row
    return last[-1]


def most_edits(one: str, other: str) -> float:
    return (len(one) + len(other)) / LENGTH_PER_EDIT + 1


def similar(one: str, other: str) -> bool:
    return distance(one, other) <= most_edits(one, other)


def frequent_words(text: str, script: Script, fewest: int = FEWEST_USES) -> list[str]:
    counts = Counter(word.lower() for word in script.word.findall(unicodedata.normalize("NFC", text)))
    return [word for word, count in counts.items() if count >= fewest]


class SimilarWords:
    """For any word, those of a vocabulary that are similar to it. Words are compared as keystrokes."""

    def __init__(self, vocabulary: Iterable[str], script: Script) -> None:
        self.script = script
        spelled = ((word, script.units(word)) for word in sorted(set(vocabulary)) if len(word) <= LONGEST_WORD)
        self._words = {word: (units, frozenset(units)) for word, units in spelled}
        self._found: dict[str, list[str]] = {}

    def __contains__(self, word: str) -> bool:
        return word in self._words

    def __getitem__(self, word: str) -> list[str]:
        if word not in self._found:
            units = self.script.units(word)
            letters = frozenset(units)
            # Each letter that only one of them has takes an edit, which rules out most words at little cost.
            self._found[word] = [
                other
                for other, (theirs, their_letters) in self._words.items()
                if abs(len(units) - len(theirs)) <= (limit := most_edits(units, theirs))
                and len(letters - their_letters) <= limit
                and len(their_letters - letters) <= limit
                and theirs != units
                and similar(units, theirs)
            ]
        return self._found[word]


def real_word_errors(text: str, vocabularies: Sequence[SimilarWords], density: float, seed: int = 0) -> list[Error]:
    """Each word of a vocabulary gives way, with the probability `density`, to a similar one. `text` is in NFC."""
    chance, errors = random.Random(seed), dict[int, Error]()
    for vocabulary in vocabularies:
        for match in vocabulary.script.word.finditer(text):
            word = match[0].lower()
            if chance.random() < density and word in vocabulary and (rivals := vocabulary[word]):
                errors.setdefault(match.start(), Error(*match.span(), recase(chance.choice(rivals), match[0])))
    return sorted(errors.values())


def character_errors(text: str, scripts: Sequence[Script], density: float, seed: int = 0) -> list[Error]:
    """Carter's channel: each keystroke, spaces too, goes wrong with the probability `density`. Line ends stay.

    An error covers the words that it touches. A new keystroke is drawn from the text itself.
    """
    chance = random.Random(seed)
    supply = Counter(_units(text.replace("\n", "").replace("\r", ""), scripts))
    keys, counts = list(supply), list(supply.values())
    errors = []
    for line in re.finditer("[^\r\n]+", text):
        chunks = list(re.finditer(r"\S+\s*|\s+", line[0]))
        good = [_units(chunk[0], scripts) for chunk in chunks]
        strokes = list("".join(good))  # a slip makes one of them empty or longer, so the places stay
        for at in range(len(strokes)):
            if chance.random() < density:
                _slip(strokes, at, chance.choice(SLIPS), chance.choices(keys, counts)[0])
        at, start, typed, meant = 0, line.start(), "", ""
        for number, (chunk, units) in enumerate(zip(chunks, good, strict=True), 1):
            typed, meant, at = typed + "".join(strokes[at : at + len(units)]), meant + units, at + len(units)
            if number == len(chunks) or typed[-1:] == meant[-1:]:  # else the space slipped, and joined the next word
                end = line.start() + chunk.end()
                if typed != meant:
                    space = typed[-1:] == meant[-1:] and meant[-1].isspace()
                    errors.append(Error(start, end - space, _composed(typed[: len(typed) - space], scripts)))
                start, typed, meant = end, "", ""
    return errors


def _slip(strokes: list[str], at: int, slip: str, key: str) -> None:
    if slip == "transposition" and at + 1 < len(strokes):
        strokes[at], strokes[at + 1] = strokes[at + 1], strokes[at]
    else:
        strokes[at] = {"insertion": key + strokes[at], "substitution": key}.get(slip, "")


def _units(text: str, scripts: Sequence[Script]) -> str:
    for script in scripts:
        text = script.units(text)
    return text


def _composed(units: str, scripts: Sequence[Script]) -> str:
    for script in scripts:
        units = script.compose(units)
    return units


def with_errors(text: str, errors: Iterable[Error]) -> str:
    return "".join(before + (error.wrong if error else "") for before, error in _pieces(text, errors))


def as_xml(text: str, errors: Iterable[Error]) -> str:
    """A document in which each error reads `<error correction="came">game</error>`."""
    pieces = []
    for before, error in _pieces(text, errors):
        pieces.append(escape(before))
        if error:
            pieces.append(f"<error correction={quoteattr(text[error.start : error.end])}>{escape(error.wrong)}</error>")
    return NOT_IN_XML.sub("\ufffd", f"<text>{''.join(pieces)}</text>\n")


def _pieces(text: str, errors: Iterable[Error]) -> Iterator[tuple[str, Error | None]]:
    done = 0
    for error in errors:
        yield text[done : error.start], error
        done = error.end
    yield text[done:], None
