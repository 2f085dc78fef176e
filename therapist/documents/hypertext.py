"""Tells prose from markup in HTML. Tags are matched here, for html.parser is slow on some malformed pages."""

import html
import re

from therapist.documents.passages import MASK
from therapist.documents.signs import as_break, as_letter, as_nothing, as_word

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
  | (?P<template>\{{\{{[<%].{{0,2000}}?[>%]\}}\}} | \{{%.{{0,2000}}?%\}} | \{{\{{[^{{}}]*+\}}\}}|\{{%[^{{}}]*+\}})
"""
IN_HTML = re.compile(HTML, re.VERBOSE | re.DOTALL)


def html_marks(text: str) -> str:
    return IN_HTML.sub(html_sign, text)


def escape_html(text: str, before: str) -> str:
    return html.escape(text, quote=False)


def html_sign(found: re.Match[str]) -> str:
    whole = found[0]
    match found.lastgroup:
        case "entity":
            letter = html.unescape(whole)
            if letter == "\xad":  # a soft hyphen
                return as_nothing(whole)
            return as_letter(
                " " if letter.isspace() else letter if len(letter) == 1 and letter.isprintable() else MASK, whole
            )
        case "comment" | "aside":
            return as_nothing(whole)
        case "tag" if INLINE.fullmatch(found["name"].lower()):
            return as_nothing(whole, opens=whole[1] != "/")
        case "tag" if not OBJECTS.fullmatch(found["name"].lower()):
            return as_break(whole)
        case "code" if found["element"].lower() in ("script", "style", "pre", "textarea"):
            return as_break(whole)
    return as_word(whole)
