import random
import re

import pytest

from therapist.documents.markup import kind_of, marks, prose
from therapist.documents.passages import MASK

MARKDOWN_CODE = [
    "`teh`",
    "``a ` teh``",
    "`one\nteh`",
    "```teh\nteh\n```",
    "~~~\nteh",
    "text\n\n    teh",
    "- item\n\n  ```\n  teh\n  ```",
    "> ```\n> teh\n> ```",
    "---\nlayout: teh\n---\ntext",
    '[a](teh/(teh) "teh")',
    "[a][teh] [teh]\n\n[teh]: /teh",
    "<https://example.org/teh> https://example.org/a_teh_b",
    "$teh$ and $$\nteh\n$$",
    "note[^teh]",
    "<!--\n\nteh\n-->",
    '<span class="teh">a</span> {{ teh }}',
]
HTML_CODE = [
    '<a href="teh" title="a > teh">a</a>',
    "<script>if (a < teh) {}</script>",
    "<STYLE>teh {}</STYLE>",
    "<pre><b>teh</b></pre>",
    "<code class=x>teh</code>",
    "<!-- > teh -->",
    "<img\nalt=teh>",
]


@pytest.mark.parametrize(
    ("name", "source"), [*(("a.md", s) for s in MARKDOWN_CODE), *(("a.html", s) for s in HTML_CODE)]
)
def test_code_is_not_prose(fixed, name, source):
    assert fixed(source.encode(), name).decode() == source
    assert "teh" not in prose(source, kind_of(name))


@pytest.mark.parametrize(
    ("name", "source", "expected"),
    [
        ("a.md", "# teh\r\n\r\n- *teh* [teh](teh)\r\n\r\n    teh", "# the\r\n\r\n- *the* [the](teh)\r\n\r\n    the"),
        ("a.md", "| teh | `teh` |\n|---|---|\n\\`teh\\`", "| the | `teh` |\n|---|---|\n\\`the\\`"),
        ("a.md", "$5 for teh and $6 [teh]", "$5 for the and $6 [the]"),
        ("a.md", "`open\n\nteh `", "`open\n\nthe `"),
        ("a.md", "**할**수, 할**수**, 때 **부터**", "**할** 수, 할 **수**, 때**부터**"),
        ("a.md", "- a\n\n  <div>teh</div>", "- a\n\n  <div>the</div>"),
        ("a.html", "<p><b>r</b>ecieve &amp; w<i>rd</i> a < teh</p>", "<p><b>r</b>eceive &amp; wo<i>rd</i> a < the</p>"),
        ("a.html", "<td>t</td><td>eh</td> &#116;eh", "<td>t</td><td>eh</td> &#116;he"),
    ],
)
def test_prose_is_corrected_around_its_markup(fixed, name, source, expected):
    assert fixed(source.encode(), name).decode() == expected


def test_a_page_s_declared_encoding(fixed):
    page = '<meta charset="windows-1252"><p>teh café</p>'
    assert fixed(page.encode("cp1252"), "a.html") == page.replace("teh", "the").encode("cp1252")


def test_a_particle_stays_attached(lines):
    source = "`code`를 [문서](url)에서 **중요**합니다"
    assert lines(source.encode(), "a.md") == [f"{MASK}를 문서에서 중요합니다"]
    assert prose(source, "markdown") == f"{MASK * 6}를  문서{MASK * 6}에서   중요{MASK * 2}합니다"


def test_a_long_page_is_corrected_in_every_block(fixed):
    line = "<p>teh&nbsp;<code>teh</code></p>"
    assert fixed((line * 6000).encode(), "a.html").decode() == line.replace("teh", "the", 1) * 6000


def test_any_source_keeps_its_length_and_lines(fixed):
    bits = [
        *"`*_[]()<>!\\$&;|#-\n\r\t\0\ufdd2 \"'=",
        "```",
        "<a",
        "<code>",
        "</b>",
        "<!--",
        "-->",
        "&amp;",
        "&#10;",
        "teh",
    ]
    rng = random.Random(1)
    for _ in range(600):
        source = "".join(rng.choices(bits, k=rng.randrange(30)))
        for kind in ("markdown", "html"):
            masked = prose(source, kind)
            assert re.sub("[^\r\n]", "x", masked) == re.sub("[^\r\n]", "x", source)
            assert len(marks(source, kind)) == len(source)
        source = source.replace("\0", "")
        assert fixed(source.encode(), "a.md").decode().replace("the", "teh") == source
