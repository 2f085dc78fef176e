"""A linguist's rule, a place where it matches, and what a language does to make one row cover every form."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from functools import lru_cache
from pathlib import PurePosixPath
from typing import Protocol

LEVELS = ("error", "style", "weigh")


@dataclass(slots=True, unsafe_hash=True)  # not frozen: a pack has thousands, and that takes five times as long
class Rule:
    """A row of a rules table. Its cells are written as docs/rules.md says."""

    typed: str
    intended: str
    level: str
    id: str = ""
    left: str = ""
    right: str = ""
    unless: str = ""
    cost: float = 0.0
    flags: str = ""
    keeps: str = ""
    note: str = ""
    note_ko: str = ""
    where: str = ""  # "ko/rules.tsv:12", or the plugin that gave it

    @property
    def table(self) -> str:
        """The name of the table that holds it; empty for a plugin's."""
        return _table_name(self.where.rpartition(":")[0])


@lru_cache
def _table_name(path: str) -> str:
    return PurePosixPath(path).stem.lower()


@dataclass(frozen=True, slots=True)
class Match:
    """Whole words of a text, and what a rule puts in their place."""

    start: int
    end: int
    typed: str
    intended: str
    rule: Rule
    note: str  # in the user's language, with its placeholders filled


class Morpheme(Protocol):
    """Morphemes that share a character overlap."""

    @property
    def form(self) -> str: ...
    @property
    def tag(self) -> str: ...
    @property
    def start(self) -> int: ...
    @property
    def end(self) -> int: ...


class Analyser:
    """How a language's words inflect. This one knows plain words only; a pack subclasses it."""

    inflects = False  # whether a word has forms other than itself
    tags: Collection[str] = ()  # that a rule may name
    tagging = False  # whether `morphemes` may be called; if not, the rules that name a tag are skipped

    def stem(self, word: str) -> str:
        """What every form of a word begins with. It may end in the first units of a character."""
        return word

    def beginnings(self, word: str) -> Sequence[str]:
        """Every form begins with one of these, and each of them with the stem. The longer, the quicker a rule."""
        return (self.stem(word),)

    def is_form(self, form: str, word: str) -> bool:
        return form == word

    def inflect(self, form: str, typed: str, intended: str, after: str) -> str | None:
        """`intended`, inflected as `form` inflects `typed`; None if it is no form of it. `after` is the next sign."""
        return intended if form == typed else None

    def confirms(self, text: str, start: int, end: int, typed: str, intended: str) -> bool:
        """False if the word at this place only looks like a form of `typed`."""
        return True

    def overrules(self, text: str, match: Match) -> bool:
        """Whether one of the user's tables accepts what a rule of the pack has matched."""
        return False

    def exchange(self, base: str, typed: str, intended: str) -> tuple[str, str, str]:
        """A word's base and two endings, adjusted where an ending's shape depends on the base."""
        return base, typed, intended

    def is_free(self, base: str, typed: str, intended: str) -> bool:
        """Whether the intended ending makes a word of this base even if the dictionary lacks that word."""
        return False

    def agree(self, word: str, choice: str) -> str:
        """For notes: of a choice of endings with a slash between them, the one that follows this word."""
        return choice

    def morphemes(self, text: str) -> Sequence[Morpheme]:
        return ()
