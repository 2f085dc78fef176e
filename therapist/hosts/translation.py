"""Puts the messages of faults and errors into Korean, clause by clause. What translation.toml lacks is kept."""

import re
import tomllib
from functools import cache
from pathlib import Path

# A semicolon between quotation marks is a cell's.
CLAUSE = re.compile(r'(?:"[^"]*"|[^;]|;(?! ))+')
PLACE = re.compile(r"(?:\S.*?\.\w+(?::\d+)?: )?(?:column \w+: )?")
LONGEST = 2_000  # characters of a line


def in_korean(message: str) -> str:
    return "\n".join(map(_line, message.split("\n")))


def _line(line: str) -> str:
    if len(line) > LONGEST:
        return line
    first, *rest = (clause.strip() for clause in CLAUSE.findall(line) or [""])
    place = found[0] if (found := PLACE.match(first)) and _clause(first) is None else ""
    clauses = [first.removeprefix(place), *rest]
    if not any(said := list(map(_clause, clauses))):
        return line
    place = re.sub(r"column (\w+):", r"\1 열:", place)
    return place + " ".join(korean or f"{english}." for korean, english in zip(said, clauses, strict=True))


def _clause(english: str) -> str | None:
    for pattern, korean in _catalogue():
        if found := pattern.fullmatch(english):
            return korean.format(*(re.sub(r"^row (\d+)$", r"\1행", value) for value in found.groups()))
    return None


@cache
def _catalogue() -> list[tuple[re.Pattern[str], str]]:
    """The most specific first. A value is quoted, or holds no colon and space, which would be the end of a place."""
    clauses = tomllib.loads(Path(__file__).with_suffix(".toml").read_text("utf-8"))
    value = r'((?:"[^"]*"|[^:"]|:(?! ))+?|".*")'
    ordered = sorted(clauses, key=lambda english: -len(english.replace("{}", "")))
    return [(re.compile(value.join(map(re.escape, english.split("{}")))), clauses[english]) for english in ordered]
