"""What a user has written outranks the pack's rules. Start at `Precedence.standing`."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, field
from functools import cached_property

from therapist.contracts.rules import Match, Rule
from therapist.rules.notation import Grammar


@dataclass
class Precedence:
    grammar: Grammar
    packs: Collection[str]  # the ids of the pack's rules
    users: Sequence[Rule]
    phrases: Sequence[str] = ()
    own_dictionary: bool = False  # whether the user's dictionary has taken the place of the pack's
    overruled: set[str] = field(default_factory=set)  # the ids of the rules that have had to give way

    def standing(self, text: str, matches: list[Match]) -> list[Match]:
        """Without those of the pack's that a user's rule, table, phrase or dictionary speaks against."""
        taken = {(m.start, m.end) for m in matches if m.rule.id not in self.packs and m.rule.level != "weigh"}
        standing = []
        for match in matches:
            if match.rule.id in self.packs and ((match.start, match.end) in taken or self._accepted(text, match)):
                self.overruled.add(match.rule.id)
            else:
                standing.append(match)
        return standing

    def _accepted(self, text: str, match: Match) -> bool:
        rule = match.rule
        if (rule.intended, rule.typed) in self._changes:
            return True
        if self.own_dictionary and not (rule.left or rule.right) and self._is_a_word(match.typed):
            return True
        return self._in_a_phrase(text, match) or self.grammar.analyser.overrules(text, match)

    def _is_a_word(self, typed: str) -> bool:
        return bool(self.grammar.script.word.fullmatch(typed)) and self.grammar.known(typed)

    def _in_a_phrase(self, text: str, match: Match) -> bool:
        for phrase, at in self._phrases_by_word.get(match.typed.lower().partition(" ")[0], ()):
            start = match.start - at
            if start >= 0 and match.end <= (end := start + len(phrase)) and text[start:end].lower() == phrase:
                return True
        return False

    @cached_property
    def _changes(self) -> set[tuple[str, str]]:
        """Those that the user's rules make everywhere."""
        firm = (rule for rule in self.users if rule.level != "weigh" and not (rule.left or rule.right))
        return {(rule.typed, rule.intended) for rule in firm}

    @cached_property
    def _phrases_by_word(self) -> dict[str, list[tuple[str, int]]]:
        found: dict[str, list[tuple[str, int]]] = {}
        for phrase in map(str.lower, self.phrases):
            for word in self.grammar.script.word.finditer(phrase):
                found.setdefault(word[0], []).append((phrase, word.start()))
        return found
