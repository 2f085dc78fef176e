"""Puts what the decision step noted in a lattice into words, for each word that it flagged or passed."""

import math
import tomllib
from collections.abc import Iterator, Sequence
from functools import cache
from pathlib import Path

from therapist.contracts.protocols import Token
from therapist.contracts.readings import Edge
from therapist.contracts.results import Finding, Reason
from therapist.lattice.graph import Lattice, Note

ASIDES = ("unlikely change", "term", "recurs")  # they add to the reasons about a word's letters, and come after them

Account = tuple[int, int, list[Reason], Finding | None]  # a stretch of the lattice's text, and what became of it


def accounts(lattice: Lattice, found: Sequence[tuple[Edge, Finding, Note]], locale: str) -> list[Account]:
    """For each finding, special form and other word, in order."""
    settled: list[Account] = []
    for edge, finding, about_fix in found:
        notes = [note for note in _notes(lattice, edge.start, edge.end) if edge.level or not note.rule_id]
        notes.sort(
            key=lambda note: (
                not (note.rule_id if edge.level else note.start == edge.start and note.correction == edge.text)
            )
        )
        reasons = [_reason(note, locale, won=note is notes[0]) for note in notes]
        reasons.insert(1, _reason(about_fix, locale))
        settled.append((edge.start, edge.end, reasons, finding))
    for form in lattice.special_forms:
        note = Note(form.start, form.end, "special form", {}, correction=form.role)
        settled.append((form.start, form.end, [_reason(note, locale)], None))
    for token in lattice.tokens:
        if not any(edge.start < token.end and token.start < edge.end for edge, *_ in found):
            settled.append((token.start, token.end, [_reason(n, locale) for n in _passed(lattice, token)], None))
    return sorted(settled, key=lambda account: account[0])


def _notes(lattice: Lattice, start: int, end: int) -> list[Note]:
    """Those about a stretch, the nearest to a finding first."""
    notes = [note for note in lattice.notes if note.start < end and start < note.end]
    return sorted(notes, key=lambda note: (-_margin(note), note.reason in ASIDES))


def _margin(note: Note) -> float:
    """How far the odds of what was weighed lay above their threshold."""
    return note.figures["odds"] - note.figures["threshold"] if note.weighed else -math.inf


def _passed(lattice: Lattice, token: Token) -> Iterator[Note]:
    notes = [note for note in _notes(lattice, token.start, token.end) if not note.rule_id]
    if any(note.reason == "accepted" for note in notes):
        notes.sort(key=lambda note: note.reason != "accepted")
    elif token.language.personal(token.text) and not any(note.weighed for note in notes):
        yield Note(token.start, token.end, "personal", {})
    elif all(note.reason in ASIDES for note in notes):
        yield Note(token.start, token.end, "known" if token.known else "not examined", {})
    yield from notes


def _reason(note: Note, locale: str, won: bool = False) -> Reason:
    name = note.reason
    if note.weighed and not won:
        name = "outdone" if _margin(note) > 0 else "unlikely"
    wording = _wording().get(locale, _wording()["en"])
    # A plugin may note a reason of its own, which is then its own message.
    message = (
        wording[name].format(word=note.correction, rule=note.rule, id=note.rule_id, **note.figures)
        if name in wording
        else name
    )
    figures = {figure: value for figure, value in note.figures.items() if math.isfinite(value)}
    return Reason(name, message, figures, note.method, note.rule)


@cache
def _wording() -> dict[str, dict[str, str]]:
    return tomllib.loads(Path(__file__).with_name("reasons.toml").read_text("utf-8"))
