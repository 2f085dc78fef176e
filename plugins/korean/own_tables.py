"""Where a user's tables `spacing` and `terms` say something else than the pack does. The user's then hold."""

from collections.abc import Callable, Iterator
from functools import cached_property, lru_cache

from therapist.plugin import Language, Match

from .analysis import analyse
from .spacing_gaps import GAP, Reading
from .spacing_rules import JOIN, SPLIT, Rule, Rules
from .verbs import units

SENTENCES = 4  # whose readings are kept
LONGEST_TERM = 30  # characters


def own_tables(language: Language) -> "OwnTables":
    return language.shared("own tables", lambda: OwnTables(language))


class OwnTables:
    def __init__(self, language: Language) -> None:
        self._language, self._pack = language, language.tables.of_pack()
        self._spacing_is_off = "spacing" in language.settings.off
        self.has_spacing = language.tables.files("spacing") != self._pack.files("spacing")

    @cached_property
    def terms(self) -> set[str]:
        tables = self._language.tables
        if tables.files("terms") == self._pack.files("terms"):
            return set()
        own, packs = ({row["word"] for row in each.rows("terms", ("word",))} for each in (tables, self._pack))
        return own - packs

    def overrule(self, text: str, match: Match, is_form: Callable[[str, str], bool]) -> bool:
        typed, intended = match.typed, match.intended
        if not (self.terms or self.has_spacing or self._spacing_is_off):
            return False
        if typed.replace(" ", "") != intended.replace(" ", ""):
            return any(typed[:size] in self.terms and is_form(typed, typed[:size]) for size in range(1, len(typed) + 1))
        corrected = text[: match.start] + intended + text[match.end :]
        for at, there, spaced in _changed_gaps(match):
            if not spaced and self._in_a_term(text, at):
                return True
            if GAP.match(text, at - spaced) and (
                self.permit(text, at, spaced) or self.permit(corrected, there, spaced)
            ):
                return True
        return False

    def permit(self, text: str, at: int, spaced: bool) -> bool:
        """Whether the user's table allows a space, or none, before this character."""
        if self._spacing_is_off or not self.has_spacing:
            return self._spacing_is_off
        if self._language.settings.light:
            return any(_allows(rule, spaced) and _may_fit(rule, text, at) for rule in self._new_rules)
        own, packs = self._deciding(text, at)
        return _allows(own, spaced) and (own in self._new_rules or not _allows(packs, spaced))

    def forbid(self, text: str, at: int, spaced: bool) -> bool:
        """Whether it forbids what the pack's allows."""
        own, packs = self._deciding(text, at)
        return own in self._new_rules and not _allows(own, spaced) and _allows(packs, spaced)

    def _deciding(self, text: str, at: int) -> list[Rule | None]:
        return [reading.before(at)[0] for reading in self._readings(text)]

    @cached_property
    def _readings(self) -> Callable[[str], list[Reading]]:
        return lru_cache(SENTENCES)(lambda text: [Reading(analyse(text)[0], rules) for rules in self._rules])

    def _in_a_term(self, text: str, at: int) -> bool:
        starts, ends = range(max(0, at - LONGEST_TERM), at), range(at + 1, min(len(text), at + LONGEST_TERM) + 1)
        return bool(self.terms) and any(text[start:end] in self.terms for start in starts for end in ends)

    @cached_property
    def _rules(self) -> tuple[Rules, Rules]:
        return Rules(self._language), Rules(self._language, self._pack)

    @cached_property
    def _new_rules(self) -> set[Rule]:
        """A whole copy of the table also holds rows that its owner has not touched."""
        own, packs = self._rules
        said = {(rule.left, rule.right, rule.spacing) for rule in packs}
        return {rule for rule in own if (rule.left, rule.right, rule.spacing) not in said}


def _allows(rule: Rule | None, spaced: bool) -> bool:
    return rule is None or rule.spacing != (JOIN if spaced else SPLIT)


def _may_fit(rule: Rule, text: str, at: int) -> bool:
    """Without Kiwi there are no tags, so only the letters that a row names can tell."""
    before, after = units(text[:at].rstrip()), units(text[at:])
    sides = [run[-1] for run in rule.left], rule.right
    lefts, rights = (tuple(units(name.rpartition("/")[0]) for name in side) for side in sides)
    return before.endswith(lefts) and after.startswith(rights)


def _changed_gaps(match: Match) -> Iterator[tuple[int, int, bool]]:
    """The character after each, in the text and in its correction, and whether it was typed with a space."""
    typed, intended = match.typed, match.intended
    letters = ([at for at, each in enumerate(text) if each != " "] for text in (typed, intended))
    for at, there in zip(*letters, strict=True):
        if (spaced := typed[at - 1 : at] == " ") != (intended[there - 1 : there] == " "):
            yield match.start + at, match.start + there, spaced
