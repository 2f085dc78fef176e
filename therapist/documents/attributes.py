"""Marks of language in Markdown's lists of attributes: `[hola]{lang=es}`, `::: {lang=es}` and `{: lang=es}`."""

import re
from collections.abc import Iterator

from therapist.contracts.formats import Spoken
from therapist.documents.elements import ANY_MARK, Element, attributes_in
from therapist.documents.passages import MASK, MORE

ATTRIBUTES = r"\{[^{}\r\n]*+\}"
TOKEN = re.compile(
    rf"""(?P<gap>\n[ \t\r]*+(?=\n))
      | (?<![^\n])[ \t]*+(?P<colons>:::++)(?P<division>[^\r\n]*+)
      | (?<![^\n])[ \t]*+(?P<block>\{{:[^{{}}\r\n]*+\}})
      | (?P<opens>\[) | (?P<closes>\](?:\([^()\s]*+\))?(?P<span>{ATTRIBUTES})?)
      | (?P<stars>[*_]{{1,3}})[^*_\r\n\[\]]++(?P=stars)(?P<emphasis>{ATTRIBUTES})""",
    re.VERBOSE,
)


def attribute_languages(source: str, marks: str) -> Iterator[Spoken]:
    """`marks` tell markup from an example of it."""
    if not any(ANY_MARK.search(found[0]) for found in re.finditer(ATTRIBUTES, source)):
        return
    divisions: list[tuple[int, str]] = []
    brackets: list[int] = []
    paragraph = 0
    for token in TOKEN.finditer(source):
        start, end = token.span()
        if token["gap"]:
            paragraph, brackets = end, []
        elif token["block"] and marks[token.start("block")] == MASK:
            yield paragraph, end, _tag(token["block"])
        elif marks[start] in (MASK, MORE):
            continue
        elif token["colons"] and token["division"].strip():
            divisions.append((start, _tag(token["division"])))
        elif token["colons"] and divisions:
            first, tag = divisions.pop()
            yield first, end, tag
        elif token["opens"]:
            brackets.append(start)
        elif token["closes"] and brackets:
            yield brackets.pop(), end, _tag(token["span"] or "")
        elif token["emphasis"]:
            yield start, end, _tag(token["emphasis"])
    yield from ((first, len(source), tag) for first, tag in divisions)


def _tag(attributes: str) -> str:
    return Element().child("", attributes_in(attributes.replace("{:", "{"))).tag
