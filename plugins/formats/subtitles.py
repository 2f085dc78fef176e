"""Subtitles: SubRip, WebVTT and SAMI. Only what is shown on the screen is prose."""

import re

from therapist.plugin import FileFormat, Marked, as_break, as_letter, as_nothing, escape_html, html_marks, laid_over

# A cue's times, and then its text. That ends at a blank line, or at the next cue where the blank line is missing.
CUE = re.compile(
    r"""(?<![^\r\n])[ \t]*+\d[\d:,.]*+[ \t]*+-->[^\r\n]*+
        (?P<text>(?:(?:\r\n|\r|\n)(?![ \t]*+\d[\d:,.]*+[ \t]*+-->)[ \t]*+[^\r\n]++)*+)""",
    re.VERBOSE,
)
# WebVTT's voices, classes and times, the overrides and comments of SubStation, and its signs for spaces.
IN_CUE = re.compile(
    r"(?P<space>\\[Nnh]|&nbsp(?!;))|</?(?:v|c|lang|[biu](?=\.))(?![\w-])[^<>]*+>|<\d[\d:.]*+>|\{[^{}\r\n]*+\}"
)
FIRST_SYNC = re.compile("<sync", re.IGNORECASE)


def _cues(source: str, name: str) -> Marked:
    return Marked(
        laid_over(as_break(source), ((cue.start("text"), _text(cue["text"])) for cue in CUE.finditer(source)))
    )


def _sami(source: str, name: str) -> Marked:
    start = sync.start() if (sync := FIRST_SYNC.search(source)) else len(source)
    return Marked(as_break(source[:start]) + _text(source[start:]))


def _text(text: str) -> str:
    def sign(found: re.Match[str]) -> str:
        return as_letter(" ", found[0]) if found["space"] else as_nothing(found[0])

    return laid_over(html_marks(text), ((found.start(), sign(found)) for found in IN_CUE.finditer(text)))


FORMATS = (
    FileFormat("srt", ("*.srt",), _cues),
    FileFormat("vtt", ("*.vtt",), _cues, escape_html),
    FileFormat("sami", ("*.smi", "*.sami"), _sami, escape_html),
)
