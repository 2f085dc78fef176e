"""What `fix` may do unasked. A wrong underline costs a glance; a wrong rewrite costs the user's trust.

It applies an `error` rule, or turns a non-word into a word that it is sure of.
"""

import re
from collections.abc import Sequence

from therapist.contracts.protocols import Token
from therapist.contracts.readings import Edge
from therapist.contracts.results import Candidate
from therapist.decision.weighing import Weighing
from therapist.lattice.graph import Lattice, Note

APPLIED = ("sure", "fix and error")  # the reasons with which a finding is confident
JOINED = re.compile(r"(?<!\S)\S+\Z")
USES_OF_A_TERM = 3
NAME_CUES = ("mixed case", "before a title", "by its own spelling")


class Unasked:
    def __init__(self, weighing: Weighing, strict: bool) -> None:
        """With `strict` the user has listed the names, so a capital or a second use speaks for no other word."""
        self._weighing, self._least, self._strict = weighing, weighing.tuning["fix_probability"], strict

    def judge(self, lattice: Lattice, edge: Edge, candidates: Sequence[Candidate]) -> Note:
        """Why `fix` applies a finding's first candidate, or leaves it to the writer."""
        if edge.level or not candidates:
            return Note(edge.start, edge.end, f"fix and {edge.level}" if edge.level else "nothing to apply", {})
        best = candidates[0]
        reason = self._risk(lattice, edge, best) or "sure" if best.probability >= self._least else "unsure"
        return Note(edge.start, edge.end, reason, {"probability": best.probability, "threshold": self._least})

    def _risk(self, lattice: Lattice, edge: Edge, best: Candidate) -> str:
        if best.edits and all(edit.therapy == "spacing" for edit in best.edits):
            return ""  # a row of the spacing table asks for it, and no letter changes
        if edge.role == "particle" and (head := JOINED.search(lattice.text, 0, edge.start)):
            return "" if head[0].isalpha() or head[0].isdigit() else "fix and reading"  # 시리즈9 may end in nine
        typed = [token for token in lattice.tokens if token.start < edge.end and edge.start < token.end]
        if all(token.known for token in typed) and edge.role != "phrase":
            return "fix and word"
        if edge.role in ("input-mode", "phrase"):
            return ""  # its capitals are those of other keys, or the user has listed it
        known = self._weighing.vocabularies.known
        for token in (token for token in typed if not token.known):
            evidence = self._weighing.odds.about(lattice.query(token.start, token.end))
            if "foreign letter" in evidence:
                return "fix and foreign"
            if "after a number" in evidence:
                return "fix and unit"
            # A rule of spelling is broken in a heading too (Leter), and as often as the writer uses the word.
            misspelt = all(edit.cause == "orthography" for edit in best.edits) and known(best.text.lower())
            doubtful = not (misspelt or self._strict or edge.role == "particle")
            if doubtful and self._may_be_a_name(lattice, token, evidence) or not evidence.keys().isdisjoint(NAME_CUES):
                return "fix and name"
        return "" if self._is_a_word(best.text) else "fix and no word"

    @staticmethod
    def _may_be_a_name(lattice: Lattice, token: Token, evidence: dict[str, float]) -> bool:
        """It has a name's capital, or it recurs. In small letters that takes more, since a slip may recur too."""
        if "lone unit" in evidence or any(n.reason == "prescribed" and n.start == token.start for n in lattice.notes):
            return False
        if token.text.islower():
            return "attested" not in evidence and lattice.uses(token.text) >= USES_OF_A_TERM
        return "capitalised" in evidence or lattice.uses(token.text.lower()) > 1 or "stem recurs" in evidence

    def _is_a_word(self, text: str) -> bool:
        """The dictionary's, or one that the frequency list has."""
        vocabularies = self._weighing.vocabularies
        profiles = map(vocabularies.profile, vocabularies.script.word.findall(text))
        return all(profile.known or profile.attested is not None for profile in profiles)
