"""Tells prose from markup in Markdown and HTML. `marks` is for passages, `prose` for hosts that need true offsets.

markdown-it finds Markdown's blocks. It reports no positions inside them, nor does html.parser survive every
malformed page quickly, so tags and inline markup are matched here.
"""

import html
import re
from collections.abc import Callable, Container
from pathlib import PurePath
from typing import Any

from therapist.documents.passages import BREAK, CLOSING, MASK, MORE, OPENING, UNSEEN

__all__ = ["KINDS", "MASK", "kind_of", "marks", "prose"]

KINDS = {"markdown": (".md", ".markdown", ".mdown", ".mkd", ".mdx"), "html": (".html", ".htm", ".xhtml"), "text": ()}
# Tags that may stand inside a word, and those that stand for a word. Any other ends a sentence.
INLINE = re.compile("a|abbr|b|bd[io]|big|cite|del|dfn|em|font|i|ins|mark|q|ruby|s|small|span|strike|strong|time|u|wbr")
OBJECTS = re.compile("img|input")
ATTRIBUTES = r"""(?:=\s*+"[^"]*+"|=\s*+'[^']*+'|[^<>])*+"""
HTML = rf"""
    (?P<comment><!--.*?(?:-->|\Z)|<!\[CDATA\[.*?(?:\]\]>|\Z)|<\?.*?(?:\?>|\Z)|<![a-zA-Z][^<>]*+>)
  | (?P<code><(?P<element>(?i:script|style|pre|code|kbd|samp|var|tt|math|svg|textarea))(?=[\s>]){ATTRIBUTES}(?<!/)>
        .*?(?:</(?i:(?P=element))\s*+>|\Z))
  | (?P<aside><(?P<raised>(?i:sup|sub|rt|rp))>[^<]*+</(?i:(?P=raised))>)
  | (?P<tag></?(?P<name>[a-zA-Z][\w:-]*+)(?=[\s/>]){ATTRIBUTES}>)
  | (?P<entity>&(?:\#[0-9]{{1,7}}|\#[xX][0-9a-fA-F]{{1,6}}|[a-zA-Z][a-zA-Z0-9]{{1,31}});)
  | (?P<template>\{{\{{[^{{}}]*+\}}\}}|\{{%[^{{}}]*+\}})
"""
MARKDOWN = r"""
    (?P<escape>\\[!-/:-@\[-`{-~])
  | (?P<literal>(?<!`)(?P<ticks>`++).+?(?<!`)(?P=ticks)(?!`)
      | \$\$[^$]++\$\$ | \$(?![\s\d])[^$\r\n]++(?<!\s)\$(?!\d)
      | <[\w.+-]++[:@][^\s<>]*+> | https?://(?:(?![<>()\[\]|*])[!-~])++
      | \[\[[^\[\]]++\]\] | \{[\#.:][^{}]*+\} | (?<!\w):[a-z][a-z0-9_+-]*+:(?!\w) | \[![A-Za-z]++\])
  | (?P<note>\[\^[^\s\[\]]++\]:? | (?<=[-*+]\ )\[[xX\ ]\](?=\ ))
  | (?P<label>\[(?P<reference>[^\[\]]++)\](?:\[\]|(?![(\[])))
  | (?P<link>!?\[(?=(?:[^\[\]]|\[[^\[\]]*+\])*+\][(\[]))
  | (?P<target>\]\((?:[^()]|\([^()]*+\))*+\) | \]\[[^\[\]]*+\])
  | (?P<emphasis>\*++ | ~~++ | (?<!\w)_++ | (?<!_)_++(?![A-Za-z0-9]))
  | (?P<cell>\|)
"""
IN_HTML = re.compile(HTML, re.VERBOSE | re.DOTALL)
IN_MARKDOWN = re.compile(f"{MARKDOWN}|{HTML}", re.VERBOSE | re.DOTALL)
FRONT_MATTER = re.compile(r"(---|\+\+\+)[ \t]*[\r\n]+\S.*?[\r\n](?:\1|\.\.\.)[ \t]*(?=[\r\n]|\Z)", re.DOTALL)
WITHIN_LINE = re.compile(r"[^\r\n]+")
LINE_START = re.compile(r"\r\n?|\n")


def kind_of(path: PurePath | str) -> str:
    """By a file's name: "markdown", "html" or "text"."""
    return next((kind for kind, suffixes in KINDS.items() if str(path).lower().endswith(suffixes)), "text")


def prose(text: str, kind: str) -> str:
    """Text of the same length and lines, with MASK for each character of code and spaces for markup between words."""
    if kind not in ("markdown", "html"):
        return text

    def blank(run: re.Match[str]) -> str:
        before, after = marked[run.start() - 1 : run.start()], marked[run.end() : run.end() + 1]
        if run["sign"] is not None:
            return (" " if run["sign"].isspace() else MASK) * len(run[0])
        joins = (before.isalnum() or before in (MASK, MORE)) and (after.isalnum() or after == MASK)
        return (MASK if joins else " ") * len(run[0])

    marked = marks(text, kind)
    return re.sub(f"(?P<sign>.){MORE}+|[{OPENING}{CLOSING}]+", blank, marked).replace(BREAK, " ")


def marks(text: str, kind: str) -> str:
    """The marks (see passages.py) of a Markdown or HTML source."""
    text = re.sub(f"[{UNSEEN}]", MASK, text)
    return _markdown(text) if kind == "markdown" else IN_HTML.sub(_html_sign, text)


def _markdown(text: str) -> str:
    from markdown_it import MarkdownIt

    if front := FRONT_MATTER.match(text):
        text = _each_line(front[0], lambda size: " " * size) + text[front.end() :]
    starts = [0, *(end.end() for end in LINE_START.finditer(text)), len(text)]
    found: dict[str, Any] = {}
    pieces, done = [], 0
    # Whatever is neither a paragraph, a heading nor HTML is code or a link's definition.
    for token in MarkdownIt("commonmark", {"maxNesting": 100}).disable("inline").parse(text, found):
        if token.map and token.type in ("inline", "html_block") and starts[token.map[0]] >= done:
            start, end = (starts[line] for line in token.map)
            block = text[start:end]
            marked = _inline(block, found.get("references", ())) if token.type == "inline" else marks(block, "html")
            pieces += [_masked(text[done:start]), marked]
            done = end
    return "".join(pieces) + _masked(text[done:])


def _masked(lines: str) -> str:
    return _as_one(MASK, lines) if lines.strip() else lines


def _inline(text: str, references: Container[str]) -> str:
    open_emphases: set[str] = set()

    def sign(found: re.Match[str]) -> str:
        whole = found[0]
        match found.lastgroup:
            case "escape":
                return whole[1] + MORE
            case "literal":
                return _as_one(MASK, whole)
            case "label" if " ".join(found["reference"].split()).upper() in references:
                return _as_one(MASK, whole)  # correcting it would break the link
            case "label":
                return "[" + _inline(found["reference"], ()) + whole[len(found["reference"]) + 1 :]
            case "link":
                return OPENING * len(whole)
            case "note" | "target":
                return _unseen(CLOSING, whole)
            case "emphasis":
                around = text[found.start() - 1 : found.start()] + text[found.end() : found.end() + 1]
                if not around.strip():  # a bullet, or a sign of multiplication
                    return whole
                open_emphases.symmetric_difference_update([whole])
                return (OPENING if whole in open_emphases else CLOSING) * len(whole)
            case "cell":
                return BREAK
        return _html_sign(found)

    return IN_MARKDOWN.sub(sign, text)


def _html_sign(found: re.Match[str]) -> str:
    whole = found[0]
    match found.lastgroup:
        case "entity":
            letter = html.unescape(whole)
            if letter == "\xad":  # a soft hyphen
                return CLOSING * len(whole)
            return _as_one(
                " " if letter.isspace() else letter if len(letter) == 1 and letter.isprintable() else MASK, whole
            )
        case "comment" | "aside":
            return _unseen(CLOSING, whole)
        case "tag" if INLINE.fullmatch(found["name"].lower()):
            return _unseen(CLOSING if whole[1] == "/" else OPENING, whole)
        case "tag" if not OBJECTS.fullmatch(found["name"].lower()):
            return _as_one(BREAK, whole)
        case "code" if found["element"].lower() in ("script", "style", "pre", "textarea"):
            return _as_one(BREAK, whole)
    return _as_one(MASK, whole)


def _as_one(sign: str, markup: str) -> str:
    return _each_line(markup, lambda size: sign + MORE * (size - 1))


def _unseen(sign: str, markup: str) -> str:
    return _each_line(markup, lambda size: sign * size)


def _each_line(markup: str, signs: Callable[[int], str]) -> str:
    return WITHIN_LINE.sub(lambda line: signs(len(line[0])), markup)
