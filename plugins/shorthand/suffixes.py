"""Joins suffixes to bases and takes them off again, by suffixes.tsv, suffix_changes.tsv and irregular_forms.tsv."""

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass

from therapist.plugin import Language, Row

SHORTEST_STEM = 2


@dataclass(frozen=True)
class Form:
    """A base with a suffix, and the row that says how they join."""

    text: str
    base: str
    suffix: str
    row: Row
    irregular: bool = False


def suffixes_of(language: Language) -> "Suffixes":
    return language.shared("suffixes", lambda: Suffixes(language))


class Suffixes:
    def __init__(self, language: Language) -> None:
        self._language, rows = language, language.tables.rows
        self.spellings: dict[str, list[str]] = defaultdict(list)  # the suffixes that an ending may be meant for
        self.proper: set[str] = set()  # the endings that are no misspelling
        self.inflections: list[str] = []
        self._undo: dict[str, list[tuple[re.Pattern[str], str]]] = defaultdict(list)
        self._changes: dict[str, list[tuple[re.Pattern[str], Row]]] = defaultdict(list)
        self._irregular: dict[tuple[str, str], list[Form]] = defaultdict(list)
        for row in rows("suffixes", ("suffix",)):
            self.proper.update([row["suffix"], *row["also"].split()])
            self.inflections += [row["suffix"]] * row.yes("inflection")
            for ending in (row["suffix"], *row["also"].split(), *row["misspelled"].split()):
                self.spellings[ending].append(row["suffix"])
        for row in rows("suffix_changes", ("suffixes", "base", "becomes")):
            for suffix in row["suffixes"].split():
                self._changes[suffix].append((row.pattern("base"), row))
                if row["stem"]:
                    self._undo[suffix].append((row.pattern("stem"), row["was"]))
        for row in rows("irregular_forms", ("base", "suffix", "forms")):
            forms = [Form(text, row["base"], row["suffix"], row, True) for text in row["forms"].split()]
            self._irregular[row["base"], row["suffix"]] += forms
            for form in forms:
                if form.text != form.base:
                    self._irregular[form.text, form.suffix].append(form)  # marked twice: childrens
        self._lengths = sorted({len(ending) for ending in self.spellings})

    def splits(self, word: str) -> Iterator[tuple[str, str, str]]:
        """Each stem, ending and suffix that a word may be read as."""
        for length in self._lengths:
            if len(word) - length >= SHORTEST_STEM:
                for suffix in self.spellings.get(word[-length:], ()):
                    yield word[:-length], word[-length:], suffix

    def inflected(self, word: str) -> list[tuple[str, str]]:
        """The stem and suffix of an inflected abbreviation, which makes no spelling change: assys, repl'ed."""
        cuts = ((word.removesuffix(suffix), suffix) for suffix in self.inflections if word.endswith(suffix))
        return [
            (stem.rstrip("'"), suffix)
            for stem, suffix in cuts
            if len(stem.rstrip("'")) >= SHORTEST_STEM and stem[-1] + suffix != "'s"
        ]

    def bases(self, stem: str, suffix: str) -> list[str]:
        """The stem, and what it was if a spelling change made it, or two did: comm was com, and that come."""
        bases = [stem]
        for pattern, was in self._undo[suffix]:
            for base in bases[:2]:
                if (match := pattern.search(base)) and (older := base[: match.start()] + was) not in bases:
                    bases.append(older)
        return bases

    def joined(self, base: str, suffix: str) -> Iterator[Form]:
        """What the rules allow, in their order. Only a dictionary can say which is right: referred, but offered."""
        for pattern, row in self._changes[suffix]:
            if match := pattern.search(base):
                becomes = row["becomes"].replace("~", match[0]).replace("+", suffix)
                yield Form(base[: match.start()] + becomes, base, suffix, row)
                if row.yes("always"):
                    return

    def forms(self, base: str, suffix: str) -> list[Form]:
        """The forms that the dictionary has; having one shows that the base is of a class that takes the suffix."""
        irregular = self._irregular.get((base, suffix), [])
        if any(form.base == base for form in irregular):
            return irregular
        return irregular + [form for form in self.joined(base, suffix) if self._language.known(form.text)][:1]

    def analyses(self, word: str) -> Iterator[Form]:
        """The ways in which a word is a base with a suffix, joined by the rules. The base need not be a word."""
        for stem, ending, suffix in self.splits(word):
            if ending in self.proper:
                for base in self.bases(stem, suffix):
                    yield from (form for form in self.joined(base, suffix) if form.text == word)
