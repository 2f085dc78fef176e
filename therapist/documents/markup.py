"""The formats of markup that the engine knows itself, and `prose` for hosts that need true offsets."""

import re
from pathlib import PurePath

from therapist.contracts.formats import FileFormat, Marked
from therapist.documents.elements import html_languages
from therapist.documents.front_matter import escape_value, front_matter_language
from therapist.documents.hypertext import escape_html, html_marks
from therapist.documents.markdown import mark_markdown, markdown_marks
from therapist.documents.passages import BREAK, CLOSING, MASK, MORE, OPENING
from therapist.documents.signs import without_signs

__all__ = ["HTML", "KINDS", "MARKDOWN", "MASK", "blanked", "kind_of", "marks", "prose"]

KINDS = {"markdown": (".md", ".markdown", ".mdown", ".mkd", ".mdx"), "html": (".html", ".htm", ".xhtml"), "text": ()}
MARKDOWN = FileFormat(
    "markdown", (*(f"*{suffix}" for suffix in KINDS["markdown"]), "*.qmd", "*.rmd"), mark_markdown, escape_value
)


def _mark_html(text: str, name: str) -> Marked:
    """A site's generator reads front matter at the head of HTML too."""
    marked, front = html_marks(text), (0, len(text), front_matter_language(text))
    return Marked(marked, languages=[front, *html_languages(text, marked)])


HTML = FileFormat("html", tuple(f"*{suffix}" for suffix in KINDS["html"]), _mark_html, escape_html)


def kind_of(path: PurePath | str) -> str:
    """By a file's name: "markdown", "html" or "text"."""
    return next((kind for kind, suffixes in KINDS.items() if str(path).lower().endswith(suffixes)), "text")


def prose(text: str, kind: str) -> str:
    """Text of the same length and lines, with MASK for each character of code and spaces for markup between words."""
    return blanked(marks(text, kind)) if kind in ("markdown", "html") else text


def blanked(marked: str) -> str:
    """What `prose` makes of a source's marks."""

    def blank(run: re.Match[str]) -> str:
        before, after = marked[run.start() - 1 : run.start()], marked[run.end() : run.end() + 1]
        if run["sign"] is not None:
            return (" " if run["sign"].isspace() else MASK) * len(run[0])
        joins = (before.isalnum() or before in (MASK, MORE)) and (after.isalnum() or after == MASK)
        return (MASK if joins else " ") * len(run[0])

    return re.sub(f"(?P<sign>.){MORE}+|[{OPENING}{CLOSING}]+", blank, marked).replace(BREAK, " ")


def marks(text: str, kind: str) -> str:
    """The marks (see passages.py) of a Markdown or HTML source."""
    return (markdown_marks if kind == "markdown" else html_marks)(without_signs(text))
