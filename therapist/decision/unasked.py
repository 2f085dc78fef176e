"""What `fix` may do unasked. A wrong underline costs a glance; a wrong rewrite costs the user's trust.

It applies an `error` rule, or turns a non-word into a word that it is sure of. It does neither to a name, a
citation, code, or what may be another language.
"""

import re
from collections.abc import Container, Sequence

from therapist.contracts.protocols import Token
from therapist.contracts.readings import Edge
from therapist.contracts.results import Candidate
from therapist.decision.overlaps import changed_part
from therapist.decision.quotations import Quotations
from therapist.decision.weighing import Weighing
from therapist.lattice.graph import Lattice, Note

APPLIED = ("sure", "fix and error")  # the reasons with which a finding is confident
JOINED = re.compile(r"(?<!\S)\S+\Z")
USES_OF_A_TERM = 3
NAME_CUES = ("mixed case", "before a title", "by its own spelling")
CODE_BEFORE, CODE_AFTER = re.compile(r"(?:[A-Za-z_)\]]\.|[$\\=]|%\(|\{)\Z"), re.compile(r"\.[A-Za-z_]|=|\[\w|\}")
STRANGERS, AROUND = 0.4, 4  # the share of the words on each side that makes a sentence another language's


class Unasked:
    def __init__(self, weighing: Weighing, quotations: Quotations, packs: Container[str], strict: bool) -> None:
        """`packs` are the ids of the pack's rules.

        With `strict` the user has listed the names, so a capital or a second use speaks for no other word.
        """
        self._weighing, self._least, self._strict = weighing, weighing.tuning["fix_probability"], strict
        self._quotations, self._packs = quotations, packs

    def judge(self, lattice: Lattice, edge: Edge, candidates: Sequence[Candidate]) -> Note:
        """Why `fix` applies a finding's first candidate, or leaves it to the writer."""
        if edge.level == "style" or not candidates:
            return Note(edge.start, edge.end, "fix and style" if edge.level else "nothing to apply", {})
        best = candidates[0]
        if edge.level:
            reason = ""
            if best.edits[0].rule_id in self._packs:  # a user's own rule holds wherever it matches
                reason = self._anothers(lattice, edge) or "fix and name" * self._is_a_name(lattice, edge)
            return Note(edge.start, edge.end, reason or "fix and error", {})
        reason = "unsure"
        if best.probability >= self._least:
            reason = self._anothers(lattice, edge) or self._risk(lattice, edge, best) or "sure"
        return Note(edge.start, edge.end, reason, {"probability": best.probability, "threshold": self._least})

    def _anothers(self, lattice: Lattice, edge: Edge) -> str:
        """Why the stretch may not be the writer's own prose."""
        text = lattice.text
        start, end = changed_part(edge.start, text[edge.start : edge.end], edge.text)
        if self._quotations.cite(text, start, end):
            return "fix and citation"
        signs = CODE_BEFORE.search(text, max(0, edge.start - 2), edge.start) or CODE_AFTER.match(text, edge.end)
        if signs and text[edge.start : edge.end].isascii() and text[edge.start : edge.end].isalpha():
            return "fix and code"
        return "fix and foreign" if not self._strict and self._among_strangers(lattice, edge) else ""

    def _among_strangers(self, lattice: Lattice, edge: Edge) -> bool:
        """Whether many words around are in no list and have no likely correction, as in a language that none lists."""
        words = lattice.words(lattice.language_at(edge.start))
        before = [word for word in words if word.end <= edge.start][-AROUND:]
        around = before + [word for word in words if word.start >= edge.end][:AROUND]
        unknown = [word for word in around if not (word.known or word.role) and word.text.islower()]
        mended = [each for each in lattice.alternatives if each.candidates and each.candidates[0].probability > 0.5]
        strangers = [
            word
            for word in unknown
            if self._weighing.vocabularies.profile(word.text).attested is None
            if not any(each.start <= word.start < each.end for each in mended)
        ]
        return len(strangers) >= max(1, STRANGERS * len(around))

    def _is_a_name(self, lattice: Lattice, edge: Edge) -> bool:
        """Whether a word that a rule changes has a capital that its sentence does not explain: Pet Sematary."""
        text = lattice.text
        start, end = changed_part(edge.start, text[edge.start : edge.end], edge.text)
        if self._strict or text.isupper() or not self._is_known(edge.text.lower()):
            return False  # February and I'm have capitals of their own
        for word in lattice.touching(start - (start == end), end + 1):
            if word.text[:2].istitle() and word.text[1:2].isalpha() and _capital_is_a_names(text, word):
                return True
        return False

    def _risk(self, lattice: Lattice, edge: Edge, best: Candidate) -> str:
        if best.edits and all(edit.therapy == "spacing" for edit in best.edits):
            return ""  # a row of the spacing table asks for it, and no letter changes
        if edge.role == "particle" and (head := JOINED.search(lattice.text, 0, edge.start)):
            return "" if head[0].isalpha() or head[0].isdigit() else "fix and reading"  # 시리즈9 may end in nine
        typed = lattice.touching(edge.start, edge.end)
        if all(token.known for token in typed) and edge.role != "phrase":
            return "fix and word"
        if edge.role in ("input-mode", "phrase"):
            return ""  # its capitals are those of other keys, or the user has listed it
        known = self._weighing.vocabularies.known
        for token in (token for token in typed if not token.known):
            evidence = self._weighing.odds.about(query := lattice.query(token.start, token.end))
            if "foreign letter" in evidence:
                return "fix and foreign"
            if "after a number" in evidence:
                return "fix and unit"
            # A rule of spelling is broken in a heading too (Leter), and as often as the writer uses the word.
            misspelt = all(edit.cause == "orthography" for edit in best.edits) and known(best.text.lower())
            doubtful = not (misspelt or self._strict or edge.role == "particle")
            if doubtful and self._may_be_a_name(lattice, token, evidence) or not evidence.keys().isdisjoint(NAME_CUES):
                return "fix and name"
            if (
                len(typed) == 1
                and not _prescribed(lattice, token)
                and (spared := self._weighing.spare(query, best.text))
            ):
                return spared
        return "" if self._is_a_word(best.text) else "fix and no word"

    @staticmethod
    def _may_be_a_name(lattice: Lattice, token: Token, evidence: dict[str, float]) -> bool:
        """It has a name's capital, or it recurs. In small letters that takes more, since a slip may recur too."""
        if "lone unit" in evidence or _prescribed(lattice, token):
            return False
        if token.text.islower():
            return "attested" not in evidence and lattice.uses(token.text) >= USES_OF_A_TERM
        named = "capitalised" in evidence or token.text.istitle() and _capital_is_a_names(lattice.text, token)
        return named or lattice.uses(token.text.lower()) > 1 or "stem recurs" in evidence

    def _is_known(self, text: str) -> bool:
        vocabularies = self._weighing.vocabularies
        return all(map(vocabularies.known, vocabularies.script.word.findall(text)))

    def _is_a_word(self, text: str) -> bool:
        """The dictionary's, or one that the frequency list has."""
        vocabularies = self._weighing.vocabularies
        profiles = map(vocabularies.profile, vocabularies.script.word.findall(text))
        return all(profile.known or profile.attested is not None for profile in profiles)


def _prescribed(lattice: Lattice, token: Token) -> bool:
    return any(note.reason == "prescribed" and note.start == token.start for note in lattice.notes)


def _capital_is_a_names(text: str, word: Token) -> bool:
    """It stands inside a sentence, or begins one before another word with a capital."""
    before, after = text[: word.start].rstrip()[-1:], text[word.end : word.end + 3]
    inside = before.isalnum() and not text[: word.start].strip().isdigit() or before in tuple(",;&")
    return inside or after[:1] == " " and after[1:].istitle() and after[1:].isalpha()
