"""Rewrites that need no linguist: slips common to all alphabets, and a dictionary's own REP, MAP and KEY hints.

tables/general/slips.tsv gives each kind its therapy, cause and cost.
"""

import unicodedata
from collections.abc import Iterator, Mapping
from itertools import pairwise, permutations
from pathlib import Path

from therapist.plugin import Language, Rewrite, Row, read_hints

LARGEST_ALPHABET = 100  # past it, pairs of letters are too many to list, and swaps are left to the search
LARGEST_GROUP = 50  # of a MAP line

Slips = Mapping[str, Row]
Change = tuple[str, str, str, tuple[str, ...], tuple[str, ...]]  # its kind, typed, intended, before and after


def general_rewrites(language: Language, slips: Slips) -> Iterator[Rewrite]:
    for change in _general_changes(language.script.letters):
        if row := slips.get(change[0]):
            yield _rewrite(language, row, row.where, change)


def hinted_rewrites(language: Language, slips: Slips, aff: Path) -> Iterator[Rewrite]:
    letters = {*language.script.letters, " "}
    for line, (kind, typed, intended, before, after) in _hinted_changes(aff):
        typed, intended = (language.script.units(side.lower()) for side in (typed, intended))
        if (row := slips.get(kind)) and typed != intended and letters.issuperset(typed + intended):
            yield _rewrite(language, row, f"{aff.name}:{line}", (kind, typed, intended, before, after))


def _general_changes(letters: str) -> Iterator[Change]:
    accented: dict[str, list[str]] = {}
    for letter in letters:
        yield "doubled", letter, "", (letter,), ()
        yield "undoubled", "", letter, (letter,), ()
        if letter == "'":
            yield "apostrophe", "", letter, (), ()
            continue
        yield "left-out", "", letter, (), ()
        yield "extra", letter, "", (), ()
        base, *marks = list(unicodedata.normalize("NFD", letter))
        if marks and all(map(unicodedata.combining, marks)):
            accented.setdefault(base, []).append(letter)
    for base, forms in accented.items():
        for typed, intended in permutations([base, *forms], 2):
            yield "accent-missed" if typed == base else "accent", typed, intended, (), ()
    if len(letters) <= LARGEST_ALPHABET:
        for first, second in permutations(letters, 2):
            yield "swapped", first + second, second + first, (), ()


def _hinted_changes(aff: Path) -> Iterator[tuple[int, Change]]:
    hints = read_hints(aff)
    for line, typed, intended in hints.replacements:
        before, after = ("#",) * typed.startswith("^"), ("#",) * typed.endswith("$")
        yield line, ("REP", typed.strip("^$").replace("_", " "), intended.replace("_", " "), before, after)
    for line, group in hints.related:
        for typed, intended in permutations(group[:LARGEST_GROUP], 2):
            yield line, ("MAP", typed, intended, (), ())
    for line, keys in hints.keys:
        for left, right in pairwise(keys):
            yield line, ("KEY", left, right, (), ())
            yield line, ("KEY", right, left, (), ())


def _rewrite(language: Language, row: Row, rule: str, change: Change) -> Rewrite:
    _, typed, intended, before, after = change
    cost, note = row.number("cost"), row.note(language.locale)
    return Rewrite(typed, intended, cost, row["therapy"], row["cause"], "slips", rule, note, before=before, after=after)
