"""Turns a lattice's chosen corrections into findings about the text as it was given."""

import math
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
    candidates = _with_rivals(lattice, edge)[:MOST_CANDIDATES]
    typed = text[start:end]
    confident = bool(candidates) and candidates[0].probability >= language.tuning["confident"]
    candidates = written_like(candidates, typed, lattice.text)
    return Finding(start, end, typed, edge.role, message(candidates, language.locale), candidates, confident)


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
