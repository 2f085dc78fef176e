"""`therapist: ignore`. In a sample, `teh` must be corrected and `wrd` is silenced."""

import pytest

SAMPLES = [
    ("a.md", "wrd <!-- therapist: ignore -->\nteh"),
    ("a.md", "teh <!-- therapist: ignore-next-line -->\n\nwrd\nteh"),
    ("a.md", "teh <!-- therapist: ignore-start -->wrd\n\nwrd <!-- therapist: ignore-end --> teh"),
    ("a.md", "teh\n\n<!-- therapist: ignore-start -->\n\nwrd"),
    ("a.md", "wrd\n\n<!--\n  therapist: ignore-file\n-->"),
    ("a.md", "wrd teh <!-- therapist: ignore[other, WRD] -->"),
    ("a.md", "wrd <!-- therapist: ignore[spelling] -->\nteh <!-- therapist: ignore[spacing] -->"),
    ("a.md", "[//]: # (therapist: ignore-next-line)\n\nwrd\nteh"),
    ("a.md", "teh `<!-- therapist: ignore -->` therapist: ignore\n\n```\n# therapist: ignore-file\n```"),
    ("a.mdx", "wrd {/* therapist: ignore */}\nteh"),
    ("a.html", "<p>wrd</p><!-- therapist: ignore -->\r<p>teh</p>"),
    ("a.rst", ".. therapist: ignore-next-line\n\nwrd\nteh::\n\n   .. therapist: ignore-file"),
    ("a.tex", "wrd % therapist: ignore\r\nteh"),
    ("a.po", '# therapist: ignore-next-line\nmsgid "a"\nmsgstr "wrd"\n\nmsgid "b"\nmsgstr "teh"'),
    ("a.vtt", "WEBVTT\n\nNOTE therapist: ignore-next-line\n\n00:01.000 --> 00:02.000\nwrd\nteh"),
    ("a.py", '# therapist: ignore-next-line\n# A wrd here.\n# And teh rest.\na = "# therapist: ignore-file"'),
    ("a.txt", "wrd # therapist: ignore\nTherapist: ignore teh noise\n# therapist: ignore-next-line[wrd]\nwrd teh"),
    ("a.txt", "therapist: ignore-start[wrd]\ntherapist: ignore-start\nwrd\ntherapist: ignore-end\nteh wrd"),
]


@pytest.mark.parametrize(("name", "source"), SAMPLES)
def test_forms(fixed, name, source):
    assert fixed(source.encode(), name).decode() == source.replace("teh", "the")


@pytest.mark.parametrize("comment", ["wrd{}therapist: ignore-file", "therapist: ignore-next-line{}wrd"])
def test_a_comment_reaches_other_blocks(fixed, comment):
    source = comment.format("\n" * 140_000).encode()
    assert fixed(source, "a.txt") == source
