"""What the linguists' rules decide. An `error` or a `style` rule is flagged, and no model can overrule it.

A `weigh` rule only names a rival, which the models weigh.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import lru_cache
from typing import Any

from therapist.contracts.proposals import Proposal, Query
from therapist.contracts.protocols import Token
from therapist.contracts.readings import Edge
from therapist.contracts.results import Candidate
from therapist.contracts.rules import Match, Rule
from therapist.contracts.script import Script, same_letters
from therapist.decision.overlaps import changed_part, clipped
from therapist.lattice.graph import Lattice, Note
from therapist.rules.proposals import edit_of, only_spaces, proposal_of
from therapist.rules.rulebook import Rulebook

PROBABILITY = {"error": 0.99, "style": 0.5}  # an `error` rule is proved right 99 times in 100; advice may be declined
ODDS = {"error": 12.0, "style": 10.0}  # among suggestions, where a rule comes before all that the search finds
SETTLED = 100.0  # the score of a rule's edge: more than any model gives
MOST_ROUNDS = 3  # of rules on their own corrections, which may go in a circle
REMEMBERED, RIVALS = 16, 1 << 12  # sentences, and rivals that rules name


class Ruling:
    name = "rules"

    def __init__(self, book: Rulebook, script: Script, tuning: Mapping[str, Any]) -> None:
        self._book, self._script, self._cheap = book, script, tuning["norm_cost"]
        self.packs, self.writes = book.precedence.packs, book.writes
        self._run_together, self._inside_cost = tuning["run_together"], tuning["inside_a_word"]
        self._always, self._on_demand = book.index(self._is_urgent), book.index(lambda rule: not self._is_urgent(rule))
        self._proposals: dict[tuple[str, str, str], Proposal] = {}
        self._matches = lru_cache(REMEMBERED)(lambda text: book.matches(text, self._always))
        # Where words are written apart, a word's rivals are the same in every sentence, and are listed once.
        self._apart, self.usual_rivals = tuning["spaces"], lru_cache(RIVALS)(self._usual_rivals)

    def _is_urgent(self, rule: Rule) -> bool:
        """The others pair very common words (to, too), so they are tried only on a word that is unexpected."""
        return rule.level != "weigh" or rule.cost <= self._cheap or bool(rule.left or rule.right) or " " in rule.typed

    def rivals(self, text: str, word: Token, unexpected: bool) -> dict[tuple[int, int], list[Proposal]]:
        """What `weigh` rules make of a word, or of words that begin with it, by their stretch."""
        matches = [m for m in self._matches(text) if word.start <= m.start < word.end and m.rule.level == "weigh"]
        if unexpected and not self._apart:
            matches += self._book.matches_of(text, word.start, word.end, self._on_demand)
        if not matches:
            return {}
        rivals: dict[tuple[int, int], dict[str, Proposal]] = {}
        for match in sorted(matches, key=lambda match: (not (match.rule.left or match.rule.right), match.rule.cost)):
            rivals.setdefault((match.start, match.end), {}).setdefault(match.intended, self._rival(match))
        return {span: list(each.values()) for span, each in rivals.items()}

    def _usual_rivals(self, word: str) -> list[Proposal]:
        """Those that `rivals` leaves out. The models reject nearly all, so `rules_out` is asked only afterwards."""
        matches = self._book.matches_anywhere(word, self._on_demand) if self._apart else []
        rivals: dict[str, Proposal] = {}
        for match in sorted(matches, key=lambda match: match.rule.cost):
            rivals.setdefault(match.intended, self._rival(match))
        return list(rivals.values())

    def rules_out(self, text: str, start: int, end: int) -> set[str]:
        """The rivals that a `weigh` rule names for these words anywhere but here, whoever else proposes them.

        A rule that names its context says nothing of other places.
        """
        indexes = (self._always, self._on_demand) if self._apart else ()
        anywhere = (match for index in indexes for match in self._book.matches_anywhere(text[start:end], index))
        named = [m for m in anywhere if m.rule.level == "weigh" and not (m.rule.left or m.rule.right)]
        if not named:
            return set()
        here = [match for match in self._matches(text) if (match.start, match.end) == (start, end)]
        here += self._book.matches_of(text, start, end, self._on_demand)
        return {self._rival(match).text for match in named} - {self._rival(match).text for match in here}

    def _rival(self, match: Match) -> Proposal:
        if not (rival := self._proposals.get(key := (match.rule.id, match.typed, match.intended))):
            if len(self._proposals) >= RIVALS:
                self._proposals.clear()
            rival = self._proposals[key] = proposal_of(match, self._script)
        return rival

    def settles_any(self, text: str) -> bool:
        return any(match.rule.level != "weigh" for match in self._matches(text))

    def weighed(self, text: str) -> set[int]:
        """Where the `weigh` rules that are always tried match."""
        return {match.start for match in self._matches(text) if match.rule.level == "weigh"}

    def propose(self, query: Query) -> Iterator[Proposal]:
        """For `suggest`, and for the unknown words of `check`, where `rule` has dealt with the other levels."""
        text, start, end = query.before + query.word + query.after, len(query.before), len(query.before + query.word)
        for index in (self._always, self._on_demand):
            for match in self._book.matches_of(text, start, end, index):
                if match.rule.level == "weigh":
                    yield proposal_of(match, self._script)
                elif query.asked:
                    edge = self._edge(text, match)
                    if (edge.start, edge.end) == (start, end) and edge.candidates:
                        plain = proposal_of(match, self._script, ODDS[match.rule.level])
                        yield replace(plain, text=edge.text, edits=edge.candidates[0].edits)
        for match in self._book.inside(query.word) if self._run_together and not query.known else ():
            edit = replace(edit_of(match, self._script), cost=max(self._inside_cost, match.rule.cost))
            yield Proposal(query.word[: match.start] + match.intended + query.word[match.end :], (edit,))

    def rule(self, lattice: Lattice, within: tuple[int, int] | None = None) -> None:
        """Adds to `lattice.ruled`, from left to right, an `error` rule before a `style` rule that it overlaps."""
        text, matches = lattice.text, self._matches(lattice.text)
        for form in lattice.special_forms:  # it ends the word that it touches: 역활을ㅋㅋㅋ
            if any(token.end == form.start for token in lattice.tokens) and text[form.start].isalpha():
                matches = matches + [match for match in self._matches(text[: form.start]) if match.end == form.start]
        first, last = within or (0, len(text))
        firm = [
            match for match in matches if match.rule.level != "weigh" and first <= match.end and match.start <= last
        ]
        for match in sorted(firm, key=lambda match: match.rule.level != "error"):
            start, end = changed_part(match.start, match.typed, match.intended)
            changed = lattice.touching(start, end)
            if not changed and not only_spaces(match):  # a letter is added at a word's edge: new, knew
                changed = [each for each in lattice.touching(start - 1, start + 1) if each.text.isalpha()]
            if self._accepted(changed):
                continue
            edge: Edge | None = self._edge(lattice.text, match)
            for other in (*lattice.special_forms, *lattice.ruled):
                edge = edge and clipped(edge, lattice.text, other.start, other.end)
            if edge is None or not edge.candidates:
                continue
            if edge.role == "spelling" and all(token.known for token in changed):
                edge.role = "real-word"
            if not only_spaces(match):
                for token in changed:
                    token.role = token.role or "rule"
            lattice.ruled.append(edge)
            rule = match.rule
            note = Note(
                edge.start, edge.end, f"{rule.level} rule", {}, self.name, edge.text, rule.where, rule_id=rule.id
            )
            lattice.notes.append(note)

    @staticmethod
    def _accepted(changed: Sequence[Token]) -> bool:
        """Whether the user, or a dictionary of theirs, has taken the words as they are."""
        if not changed or not all(token.role or token.language.personal(token.text) for token in changed):
            return False
        return all(token.role != "rule" for token in changed)

    def _edge(self, text: str, match: Match) -> Edge:
        """A correction may hold another error (안되서 is 안돼서, which is 안 돼서), so the rules read it again."""
        start, end, corrected, edits = match.start, match.end, match.intended, [edit_of(match, self._script)]
        for _ in range(MOST_ROUNDS):
            again = self._book.matches_after(text, start, end, corrected, self._always)
            if not (more := next((m for m in again if m.rule.level == "error"), None)):
                break
            further = corrected[: more.start] + more.intended + corrected[more.end :]
            if further == text[start:end]:
                break
            corrected = further
            edits.append(edit_of(more, self._script))
        level = match.rule.level
        spaces = same_letters(corrected, text[start:end])
        kind = "style" if level == "style" else "spacing" if spaces else "spelling"
        candidate = Candidate(corrected, PROBABILITY[level], tuple(edits))
        return Edge(start, end, corrected, kind, SETTLED, [candidate], level=level)
