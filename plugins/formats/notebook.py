"""Jupyter's notebooks. Only Markdown cells are prose. Their JSON is changed in place, and never written anew."""

import json
import re
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from itertools import accumulate

from therapist.plugin import (
    FileFormat,
    Marked,
    Replacement,
    Spoken,
    as_break,
    embedded,
    front_matter_language,
    laid_over,
    mark_markdown,
)

STRING = r'"(?:[^"\\]++|\\.)*+"'
TOKEN = re.compile(rf"(?P<key>{STRING})\s*+:|(?P<string>{STRING})|[][{{}}]")
PART = re.compile(r'(?P<between>"\s*+,\s*+"|")|(?P<escape>\\u[Dd][89ABab]..\\u[Dd][C-Fc-f]..|\\u....|\\.)|[^"\\]++')


def _mark(source: str, name: str) -> Marked:
    try:
        json.loads(source.strip() or "{}")
    except RecursionError:
        raise ValueError("its JSON is nested too deeply") from None
    pieces, places, frozen = [], [], list[tuple[int, int]]()
    languages: list[Spoken] = []
    for number, (kind, start, end) in enumerate(_cells(source), 1):
        if number == 1 and kind in ("markdown", "raw") and start < end:  # Quarto keeps its settings there
            languages.append((0, len(source), front_matter_language("".join(json.loads(f"[{source[start:end]}]")))))
        if kind in ("markdown", "heading") and start < end:
            marked = _markdown(source[start:end])
            pieces.append((start, marked.marks or ""))
            places.append((start, f"cell {number}"))
            frozen += [(start + first, start + last) for first, last in marked.frozen]
            languages += [(start + first, start + last, tag) for first, last, tag in marked.languages]
    return Marked(laid_over(as_break(source), pieces), frozen, places=places, languages=languages)


def _cells(source: str) -> Iterator[tuple[str, int, int]]:
    """Each cell's type, and the stretch from the first of its source's strings to the last."""
    path: list[str] = []  # the key under which each open object or list lies
    key, kind, start, end = "", "", 0, 0
    for token in TOKEN.finditer(source):
        inner = path[3:] if path[1:2] == ["worksheets"] else path[1:]  # the third version had them
        if token["key"]:
            key = json.loads(token["key"])
            continue
        if token[0] in "[{":
            path.append(key)
        elif token[0] in "]}":
            path.pop()
            if inner == ["cells", ""]:
                yield kind, start, end
                kind, start, end = "", 0, 0
        elif [*inner, key] == ["cells", "", "cell_type"]:
            kind = json.loads(token[0])
        elif [*inner, key] in (["cells", "", "source"], ["cells", "", "source", ""]):
            if start and source[end : token.start()].strip() != ",":
                raise ValueError(f"line {source.count(chr(10), 0, end) + 1}: a cell's source is not a list of strings")
            start, end = start or token.start(), token.end()
        key = ""


def _markdown(strings: str) -> Marked:
    parts = [('"', "")]
    for part in PART.finditer(strings, 1):
        parts.append((part[0], "" if part["between"] else json.loads(f'"{part[0]}"') if part["escape"] else part[0]))
    written, meant = (list(accumulate((len(part[side]) for part in parts), initial=0)) for side in (0, 1))
    frozen: list[tuple[int, int]] = []
    languages: list[Spoken] = []

    def in_file(offset: int) -> int:
        index = bisect_right(meant, offset) - 1
        return written[index] + offset - meant[index]

    def mark(text: str) -> str:
        marked = mark_markdown(text)
        frozen.extend((in_file(start), in_file(end - 1) + 1) for start, end in marked.frozen)
        languages.extend((in_file(start), in_file(end), tag) for start, end, tag in marked.languages)
        return marked.marks or text

    return Marked(embedded(parts, mark), frozen, languages=languages)


def _settle(source: str, changes: Sequence[Replacement]) -> Iterator[Replacement]:
    """A notebook that has its Hangul as \\uXXXX stays in ASCII."""
    in_ascii = source.isascii()
    for start, end, text in changes:
        yield start, end, json.dumps(text, ensure_ascii=in_ascii)[1:-1]


FORMAT = FileFormat("notebook", ("*.ipynb",), _mark, settle=_settle)
