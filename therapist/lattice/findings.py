"""Turns a lattice's chosen corrections into findings about the text as it was given."""

import tomllib
import unicodedata
from collections.abc import Sequence
from dataclasses import replace
from functools import cache
from pathlib import Path

from therapist.lattice.graph import Edge, Lattice
from therapist.results import Candidate, Finding

MOST_CANDIDATES = 5


def finding(lattice: Lattice, edge: Edge, text: str, start: int, end: int) -> Finding:
    """The finding for an edge that stands for `text[start:end]`."""
    language = next((t for t in lattice.tokens if t.end > edge.start), lattice.tokens[-1]).language
    rivals = [
        other.candidates[0]
        for other in lattice.alternatives
        if other.candidates and (other.start, other.end) == (edge.start, edge.end)
    ]
    distinct: dict[str, Candidate] = {}
    for candidate in (*(edge.candidates or ()), *rivals):
        distinct.setdefault(candidate.text, candidate)
    candidates = list(distinct.values())[:MOST_CANDIDATES]
    if (whole := sum(candidate.probability for candidate in candidates)) > 1:  # from methods that knew of no others
        candidates = [replace(candidate, probability=candidate.probability / whole) for candidate in candidates]
    typed = text[start:end]
    confident = bool(candidates) and candidates[0].probability >= language.tuning["confident"]
    candidates = written_like(candidates, typed, lattice.text)
    return Finding(start, end, typed, edge.role, message(candidates, language.locale), candidates, confident)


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
