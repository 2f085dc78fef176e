"""Subtitles: SubRip, WebVTT and SAMI. Only what is shown on the screen is prose."""

import re
from collections.abc import Iterator
from itertools import pairwise

from therapist.plugin import (
    FileFormat,
    Marked,
    Spoken,
    as_break,
    as_letter,
    as_nothing,
    escape_html,
    html_languages,
    html_marks,
    laid_over,
)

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
HEADER_LANGUAGE = re.compile(r"\AWEBVTT.*+(?:\n.++)*?\nLanguage:[ \t]*+([\w-]++)")
LANGUAGE_IN_CUE = re.compile(r"<lang(?:\.[^\s<>]*+)?[ \t]++([^\s<>]++)[ \t]*+>|</lang>")
# SAMI gives each language a class in its style sheet: .ENCC { Name: English; lang: en-US; }
CLASS = re.compile(r"\.([\w-]++)\s*+\{([^{}]*+)\}")
CLASS_LANGUAGE = re.compile(r"""(?<![\w-])lang\s*+:\s*+["']?([\w-]++)""", re.IGNORECASE)
CAPTION = re.compile(r"""<sync|<p\b(?:[^<>]*?\bclass\s*+=\s*+["']?([\w-]++))?""", re.IGNORECASE)


def _cues(source: str, name: str) -> Marked:
    cues = list(CUE.finditer(source))
    marks = laid_over(as_break(source), ((cue.start("text"), _text(cue["text"])) for cue in cues))
    languages = [(0, len(source), header[1])] if (header := HEADER_LANGUAGE.match(source)) else []
    return Marked(marks, languages=[*languages, *(span for cue in cues for span in _languages_in(cue))])


def _languages_in(cue: re.Match[str]) -> Iterator[Spoken]:
    unclosed: list[re.Match[str]] = []
    for tag in LANGUAGE_IN_CUE.finditer(cue.string, *cue.span("text")):
        if tag[1]:
            unclosed.append(tag)
        elif unclosed:
            yield unclosed[-1].start(), tag.end(), unclosed.pop()[1]
    yield from ((tag.start(), cue.end(), tag[1]) for tag in unclosed)


def _sami(source: str, name: str) -> Marked:
    start = sync.start() if (sync := FIRST_SYNC.search(source)) else len(source)
    styles = CLASS.findall(source, 0, start)
    tags = {name.lower(): found[1] for name, style in styles if (found := CLASS_LANGUAGE.search(style))}
    captions = [(found.start(), (found[1] or "").lower()) for found in CAPTION.finditer(source, start)]
    languages = [(at, end, tags.get(name, "")) for (at, name), (end, _) in pairwise([*captions, (len(source), "")])]
    marks = as_break(source[:start]) + _text(source[start:])
    return Marked(marks, languages=[*languages, *html_languages(source, marks, start)])


def _text(text: str) -> str:
    def sign(found: re.Match[str]) -> str:
        return as_letter(" ", found[0]) if found["space"] else as_nothing(found[0])

    return laid_over(html_marks(text), ((found.start(), sign(found)) for found in IN_CUE.finditer(text)))


FORMATS = (
    FileFormat("srt", ("*.srt",), _cues),
    FileFormat("vtt", ("*.vtt",), _cues, escape_html),
    FileFormat("sami", ("*.smi", "*.sami"), _sami, escape_html),
)
