"""Findings never overlap, so where a rule and another method touch the same words, they share them or become one."""

from collections.abc import Iterator
from dataclasses import replace
from difflib import SequenceMatcher
from os.path import commonprefix

from therapist.contracts.readings import Edge
from therapist.contracts.results import Candidate
from therapist.contracts.script import same_letters
from therapist.lattice.graph import Lattice

Splice = tuple[int, int, str]  # a stretch of the text, and what takes its place


def changed_part(start: int, typed: str, intended: str) -> tuple[int, int]:
    """Of a stretch that begins at `start`, the part that a correction changes. It is empty where it only adds."""
    head = len(commonprefix([typed, intended]))
    tail = len(commonprefix([typed[head:][::-1], intended[head:][::-1]]))
    return start + head, start + len(typed) - tail


def clipped(edge: Edge, text: str, start: int, end: int) -> Edge | None:
    """The edge without its part in `start:end`; None if its correction changes that part."""
    if end <= edge.start or edge.end <= start:
        return edge
    first, last = changed_part(edge.start, text[edge.start : edge.end], edge.text)
    if end <= first and end < edge.end:
        start, end, corrected = end, edge.end, edge.text[end - edge.start :]
    elif last <= start and edge.start < start:
        start, end, corrected = edge.start, start, edge.text[: len(edge.text) - (edge.end - start)]
    else:
        return None
    candidates = [replace(candidate, text=corrected) for candidate in (edge.candidates or ())[:1]]
    return replace(edge, start=start, end=end, text=corrected, candidates=candidates)


def lay_rules_over(lattice: Lattice) -> None:
    """Makes the rules' corrections part of every likely reading."""
    if not lattice.ruled:
        return
    others = [edge for edge in lattice.best_path() if edge.candidates]
    for edge in sorted(lattice.ruled, key=lambda edge: edge.start):
        taken, rest = [each for each in lattice.ruled if each is not edge], list[Edge]()
        for other in (other for other in others if other.start < edge.end and edge.start < other.end):
            if shorter := clipped(edge, lattice.text, other.start, other.end):
                edge = shorter
            elif not any(each.start < other.end and other.start < each.end for each in taken):
                both = _with_spaces(edge, other, lattice)
                rest += [] if both else _spaces_beside(edge, other, lattice)
                edge = both or edge
        lattice.alternatives = [
            e for e in lattice.alternatives if e.level or e.end <= edge.start or edge.end <= e.start
        ]
        lattice.alternatives += [edge, *rest]


def _with_spaces(ruled: Edge, other: Edge, lattice: Lattice) -> Edge | None:
    """Both corrections as one, if the other only mends spaces that the rule leaves alone, and is as fit for `fix`."""
    (own, *_), (theirs, *_) = ruled.candidates or (), other.candidates or ()
    text, sure = lattice.text, theirs.probability >= lattice.language_at(other.start).tuning["fix_probability"]
    if not sure or not same_letters(text[other.start : other.end], other.text):
        return None
    if ruled.start <= other.start and other.end <= ruled.end and lattice.language_at(other.start).known(ruled.text):
        return None  # the spaces were a guess at the same misspelt word: 이그러지다 is not 일 그러지다
    splices = sorted({*_splices(ruled, text), *_splices(other, text)})
    start, end = min(ruled.start, other.start), max(ruled.end, other.end)
    corrected, done = "", start
    for first, last, new in splices:
        if first < done:
            return None
        corrected, done = corrected + text[done:first] + new, last
    corrected += text[done:end]
    if corrected.count("  ") > text[start:end].count("  ") or corrected == ruled.text:  # both put in the same space
        return None
    both = Candidate(corrected, min(own.probability, theirs.probability), own.edits + theirs.edits)
    return replace(ruled, start=start, end=end, text=corrected, candidates=[both])


def _spaces_beside(ruled: Edge, other: Edge, lattice: Lattice) -> Iterator[Edge]:
    """The stray spaces that the other finds outside the rule's words (업데이트 해야합니다), for the writer to judge."""
    text, (theirs, *_), splices = lattice.text, other.candidates or (), _splices(other, lattice.text)
    if len(splices) != len(theirs.edits) or not same_letters(text[other.start : other.end], other.text):
        return
    for start, end in ((other.start, ruled.start), (ruled.end, other.end)):
        skipped = len(lattice.language_at(other.start).script.units(text[other.start : start]))
        joins = {a: edit for (a, b, _), edit in zip(splices, theirs.edits, strict=True) if start <= a < b <= end}
        joined = "".join(text[at] for at in range(start, end) if at not in joins)
        # A space beside a misspelt word was judged by that word, so it goes only if the two are one: 확인 햇습니다.
        if ruled.start - 1 in joins and not _is_one_word(joined + ruled.text, ruled, lattice):
            continue
        if joins and joined:
            edits = tuple(replace(edit, position=edit.position - skipped) for edit in joins.values())
            candidates = [replace(theirs, text=joined, edits=edits)]
            yield replace(other, start=start, end=end, text=joined, candidates=candidates)


def _is_one_word(text: str, ruled: Edge, lattice: Lattice) -> bool:
    respelt = not same_letters(ruled.text, lattice.text[ruled.start : ruled.end])
    return not respelt or lattice.language_at(ruled.start).known(text.split()[0])


def _splices(edge: Edge, text: str) -> list[Splice]:
    steps = SequenceMatcher(None, text[edge.start : edge.end], edge.text, autojunk=False).get_opcodes()
    return [(edge.start + a, edge.start + b, edge.text[c:d]) for step, a, b, c, d in steps if step != "equal"]
