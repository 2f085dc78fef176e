"""A cell's phonetic runs, which give the reading of the characters between two positions in its text."""

import re
from collections.abc import Iterator
from difflib import SequenceMatcher
from itertools import accumulate

from therapist.documents.office.elements import Element
from therapist.documents.office.paragraphs import Edits, Splice
from therapist.documents.office.walking import Text, XmlParagraph
from therapist.documents.passages import Change

POSITION = re.compile(rb"""\s[se]b\s*=\s*["']([0-9]{1,9})["']""")


def moved_runs(data: bytes, runs: list[Element], paragraph: XmlParagraph, edits: Edits[Text]) -> Iterator[Splice]:
    """Keep each run over its characters. One that has lost them all goes."""
    changes = list(_changes(paragraph, edits))
    for run in runs:
        numbers = sorted(POSITION.finditer(run.start_tag(data)), key=lambda found: int(found[1]))
        if len(numbers) != 2:
            continue
        old = [int(found[1]) for found in numbers]
        new = [_moved(old[0], changes, is_end=False), _moved(old[1], changes, is_end=old[0] < old[1])]
        if old[0] < old[1] and new[0] >= new[1]:
            yield Splice(run.start, run.end(data), b"")
        elif new != old:
            for found, position in zip(numbers, new, strict=True):
                yield Splice(run.start + found.start(1), run.start + found.end(1), b"%d" % position)


def _changes(paragraph: XmlParagraph, edits: Edits[Text]) -> Iterator[Change]:
    """The letters that differ, with their positions in the cell."""
    offsets = accumulate((_units(piece.text) for piece in paragraph.pieces), initial=0)
    starts = dict(zip(paragraph.pieces, offsets, strict=False))
    for piece, (start, end, new) in edits:
        old, offset = piece.text[start:end], starts[piece] + _units(piece.text[:start])
        for kind, first, last, new_first, new_last in SequenceMatcher(None, old, new, autojunk=False).get_opcodes():
            if kind != "equal":
                yield Change(offset + _units(old[:first]), offset + _units(old[:last]), new[new_first:new_last])


def _moved(position: int, changes: list[Change], is_end: bool) -> int:
    """Letters that are put in at either edge of a run lie outside it."""
    growth = 0
    for start, end, text in changes:
        if position < start or position == start and (is_end or start < end):
            break
        if position < end:
            return start + growth + min(position - start, _units(text))
        growth += _units(text) - (end - start)
    return position + growth


def _units(text: str) -> int:
    """Excel counts in UTF-16."""
    return len(text.encode("utf-16-le")) // 2
