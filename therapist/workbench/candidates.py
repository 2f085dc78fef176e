"""What the Try tab shows for a word or a sentence."""

from collections.abc import Iterator
from dataclasses import asdict, replace
from difflib import SequenceMatcher
from itertools import zip_longest
from typing import Any

from therapist import Candidate, Verdict
from therapist.workbench.trial import Trial

ALIKE = 0.7  # the share of units in common, below which a rule gives another word and no respelling
Spans = dict[tuple[int, int], list[Candidate]]


def tried(text: str, edited: Trial, saved: Trial) -> dict[str, Any]:
    """A single word gets suggestions even if it is known. A sentence is cut into plain pieces and findings."""
    text = text.strip()
    is_word = len(text.split()) == 1 and all(each.isalpha() or each in "'’" for each in text)
    verdicts = edited.therapist.explain(text)
    found = {(each.start, each.end): each.finding.candidates for each in verdicts if each.finding}
    spans = _spans(edited, text, is_word) if is_word else found
    before = spans if saved is edited else _spans(saved, text, is_word)
    cuts = [0, *(at for span in spans for at in span), len(text)]
    return {
        "known": edited.therapist.known(text) if is_word else None,
        "text": text,
        "words": [_word(edited, text, each, list(spans), is_word) for each in verdicts],
        "pieces": [text[start:end] for start, end in zip(cuts, cuts[1:], strict=False)],
        "readings": [
            [_described(edited, text[start:end], each, before.get((start, end), [])) for each in candidates]
            for (start, end), candidates in spans.items()
        ],
    }


def alignment(typed: str, intended: str, candidate: Candidate) -> Iterator[tuple[str, str]]:
    """Columns of units: one for each slip, and one for each unit that stays."""
    columns, done = [], 0
    for edit in candidate.edits:
        columns += [*((unit, unit) for unit in typed[done : edit.position]), (edit.typed, edit.intended)]
        done = edit.position + len(edit.typed)
    columns += [(unit, unit) for unit in typed[done:]]
    if tuple("".join(side).lower() for side in zip(*columns, strict=True)) == (typed.lower(), intended.lower()):
        yield from columns
        return
    # A therapy that proposes whole words need not say where its edits lie.
    matcher = SequenceMatcher(None, typed, intended, autojunk=False)
    for _, start, end, first, last in matcher.get_opcodes() if candidate.edits or matcher.ratio() >= ALIKE else ():
        yield from zip_longest(typed[start:end], intended[first:last], fillvalue="")


def _word(trial: Trial, text: str, verdict: Verdict, spans: list[tuple[int, int]], is_word: bool) -> dict[str, Any]:
    """Why it is flagged or passed, and the start of a rule about it."""
    found, span = verdict.finding, (verdict.start, verdict.end)
    meant = found.candidates[0].text if found and found.candidates else ""
    typed = _without_particles(trial, text, verdict)
    rest = verdict.text[len(typed) :]
    if meant and not meant.endswith(rest):
        typed, rest = verdict.text, ""
    if verdict.start == 0 and typed.istitle() and not meant[1:].isupper():  # a capital in a rule would be required
        typed, meant = typed.lower(), meant[:1].lower() + meant[1:]
    return {
        "start": verdict.start,
        "end": verdict.end,
        "flagged": verdict.flagged,
        "message": found.message if found else "",
        "reasons": [{"message": each.message, "place": trial.place(each.rule)} for each in verdict.reasons],
        "reading": 0 if is_word else spans.index(span) if span in spans else None,
        "typed": typed,
        "intended": meant.removesuffix(rest),
    }


def _without_particles(trial: Trial, text: str, verdict: Verdict) -> str:
    """One rule covers every form of its word, so 홈페이지로 gives 홈페이지."""
    language, word = trial.language, verdict.text
    for analyser in language.shared("analysers", lambda: language.collect("therapist_analysers"))[-1:]:
        for base in (word[:length] for length in range(2, len(word))):
            is_form = (verdict.flagged or language.known(base)) and analyser.is_form(word, base)
            if is_form and analyser.confirms(text, verdict.start, verdict.end, base, base):
                return base
    return word


def _spans(trial: Trial, text: str, is_word: bool) -> Spans:
    if is_word:
        return {(0, len(text)): trial.therapist.suggest(text)}
    return {(found.start, found.end): found.candidates for found in trial.therapist.check(text)}


def _described(trial: Trial, typed: str, candidate: Candidate, saved: list[Candidate]) -> dict[str, Any]:
    units = trial.language.script.units
    edits = [asdict(edit) | {"place": trial.place(edit.rule)} for edit in candidate.edits]
    if any(edit.rule_id for edit in candidate.edits) and not candidate.parts:  # a rule, which nothing has ranked
        edits = [edit | {"typed": typed, "intended": candidate.text, "cost": None} for edit in edits]
        candidate = replace(candidate, edits=())
    columns = alignment(units(typed), units(candidate.text), candidate)
    return {
        "text": candidate.text,
        "probability": candidate.probability,
        "saved": next((each.probability for each in saved if each.text == candidate.text), None),
        "columns": [{"typed": one, "intended": other} for one, other in columns],
        "edits": edits,
        "parts": {name: float(value) for name, value in candidate.parts.items()},
    }
