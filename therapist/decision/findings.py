"""Picks a lattice's winning corrections, and makes them findings about the text as it was given."""

import math
import tomllib
import unicodedata
from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import cache
from itertools import islice
from pathlib import Path

from therapist.contracts.protocols import Language
from therapist.contracts.readings import Edge
from therapist.contracts.results import Candidate, Finding
from therapist.decision.filters import Filters
from therapist.decision.unasked import APPLIED, Unasked
from therapist.lattice.graph import Lattice, Note
from therapist.lattice.typography import Typeset

MOST_CANDIDATES = 5


def chosen(lattice: Lattice, filters: Mapping[Language, Filters]) -> Sequence[Edge]:
    """The corrections of the best reading that the filters accept, or else of the best."""
    if not any(edge.candidates is not None for edge in lattice.alternatives):
        return ()
    if judged := [language for language in filters if filters[language] and lattice.words(language)]:
        for reading in islice(lattice.readings(), judged[0].tuning["filtered_readings"]):
            ruled = sum(bool(edge.level) for edge in reading.edges) == len(lattice.ruled)
            if ruled and all(filters[language].accept(reading.text) for language in judged):
                return [edge for edge in reading.edges if edge.candidates is not None]
    return [edge for edge in lattice.best_path() if edge.candidates is not None]


def finding(lattice: Lattice, edge: Edge, unasked: Unasked, line: Typeset, offset: int) -> tuple[Finding, Note]:
    """The finding for an edge of a line that stands at `offset`, and why `fix` applies it or not."""
    start, end = line.place(edge.start, edge.end)
    candidates = list(edge.candidates or ()) if edge.level else _with_rivals(lattice, edge)[:MOST_CANDIDATES]
    about_fix, typed = unasked.judge(lattice, edge, candidates), line.typed[start:end]
    rule = next((edit.rule_id for each in candidates[:1] for edit in each.edits if edit.rule_id), "")
    candidates = written_like(with_typography(candidates, line, edge.start, edge.end), typed, lattice.text)
    words = message(candidates, lattice.language_at(edge.start).locale)
    confident = about_fix.reason in APPLIED
    return Finding(offset + start, offset + end, typed, edge.role, words, candidates, confident, rule), about_fix


def _with_rivals(lattice: Lattice, edge: Edge) -> list[Candidate]:
    """An edge's candidates and those of other methods, which knew nothing of it and take a share of its certainty."""
    own = list(edge.candidates or ())
    texts = {candidate.text for candidate in own}
    rivals = [
        (other, math.exp(min(other.score - edge.score, 0)))
        for other in lattice.alternatives
        if other.candidates and other.start < edge.end and edge.start < other.end
        if other.text not in texts and other.score > 0
    ]
    share = 1 / (1 + sum(odds for _, odds in rivals))
    if share == 1:
        return own
    others = [
        replace(candidate, probability=candidate.probability * odds * share)
        for other, odds in rivals
        for candidate in (other.candidates or ())[:1]
        if (other.start, other.end) == (edge.start, edge.end)
    ]
    own = [replace(candidate, probability=candidate.probability * share) for candidate in own]
    return own[:1] + sorted(own[1:] + others, key=lambda candidate: -candidate.probability)


def with_typography(candidates: list[Candidate], line: Typeset, start: int, end: int) -> list[Candidate]:
    if not line.decorated:
        return candidates
    return [replace(candidate, text=line.kept(start, end, candidate.text)) for candidate in candidates]


def written_like(candidates: list[Candidate], typed: str, context: str) -> list[Candidate]:
    """Candidates in the writer's normal form and with the writer's apostrophe."""
    if "’" in typed or "’" in context and "'" not in context:
        candidates = [replace(candidate, text=candidate.text.replace("'", "’")) for candidate in candidates]
    if not unicodedata.is_normalized("NFC", typed) and unicodedata.is_normalized("NFD", typed):
        candidates = [replace(c, text=unicodedata.normalize("NFD", c.text)) for c in candidates]
    return candidates


def message(candidates: Sequence[Candidate], locale: str) -> str:
    """The rules behind the first candidate, in their tables' words where they have any."""
    words = _messages().get(locale, _messages()["en"])
    if not candidates:
        return words["unknown"]
    reasons = (
        edit.note or words.get(edit.cause) or words.get(edit.therapy) or edit.cause for edit in candidates[0].edits
    )
    return "; ".join(dict.fromkeys(reasons)) or words["substitution"]


@cache
def _messages() -> dict[str, dict[str, str]]:
    return tomllib.loads(Path(__file__).with_name("messages.toml").read_text("utf-8"))
