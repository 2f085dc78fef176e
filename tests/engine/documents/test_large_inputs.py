"""Each of these is read in a moment. A reader that went over it again for each repeat would need many minutes."""

import pytest

SILENCED = "therapist: ignore-start\nteh\ntherapist: ignore-end\n"
SOURCES = {
    "brackets in front matter": ("a.md", "---\na: " + "[" * 200_000 + "\n---\n"),
    "unclosed environments": ("a.md", " ".join(f"\\begin{{a{number}}}" for number in range(100_000))),
    "nested elements": ("a.html", "<b lang=en><div></b></i>" * 20_000),
    "rows with an open bracket": ("a.tex", "\\\\[" * 200_000),
    "nested languages": ("a.tex", "\\textenglish{" * 30_000),
    "directives without a gap": ("a.rst", ".. a::\n" * 100_000),
    "silenced regions": ("a.txt", SILENCED * 30_000),
}


@pytest.mark.parametrize("case", SOURCES)
def test_repeated_markup(fixed, case):
    name, source = SOURCES[case]
    typed, right = (f"{source}\n\nSee {word} end.".encode() for word in ("teh", "the"))
    assert fixed(typed, name) == right


def test_a_long_table_with_a_correction_in_each_row(fixed):
    typed, right = ((f"+----+\n|{word}|\n" * 20_000 + "+----+\n").encode() for word in ("wrd ", "word"))
    assert fixed(typed, "a.rst") == right


def test_a_translation_of_roles_without_an_end(fixed):
    typed, right = (f'msgid "a"\nmsgstr "{":a" * 300_000} {word}"'.encode() for word in ("teh", "the"))
    assert fixed(typed, "a.po") == right
