"""Tells prose from markup in Markdown, with what Hugo, Jekyll, MkDocs, MyST and Docusaurus add to it.

markdown-it finds the blocks. It reports no positions inside them, so inline markup is matched here.
"""

import re
from collections.abc import Container, Iterator
from functools import cache
from typing import TYPE_CHECKING, Any
from urllib.parse import unquote

from therapist.contracts.formats import Marked, Spoken
from therapist.documents.attributes import attribute_languages
from therapist.documents.elements import html_languages
from therapist.documents.front_matter import FRONT_MATTER, front_matter_language, front_matter_marks
from therapist.documents.hypertext import HTML, html_marks, html_sign
from therapist.documents.passages import BREAK, MORE
from therapist.documents.signs import as_break, as_nothing, as_word, laid_over
from therapist.files.decoding import LINE_END

if TYPE_CHECKING:
    from markdown_it import MarkdownIt
    from markdown_it.rules_block import StateBlock

MARKDOWN = r"""
    (?P<formula>\\\(.{1,500}?\\\) | \\\[(?=[^\]]{0,500}[\\^_=]\w|\s).{1,2000}?\\\])
  | (?P<escape>\\[!-/:-@\[-`{-~])
  | (?P<literal>(?:\{[\w:-]++\})?(?<!`)(?P<ticks>`{1,20}+)(?!`).+?(?<!`)(?P=ticks)(?!`)
      | \$\$[^$]++\$\$ | \$(?![\s\d])[^$\r\n]++(?<!\s)\$(?!\d) | \\[A-Za-z]++(?:\{[^{}]*+\})*+
      | <[\w.+-]++[:@][^\s<>]*+> | https?://(?:(?![<>()\[\]|*])[!-~])++ | \+\+[\w+-]{1,40}\+\+
      | \[\[[^\[\]]++\]\] | (?<!\w):[a-z][a-z0-9_+-]*+:(?!\w) | \[![A-Za-z]++\]
      | \{\s*+(?:[\#.:]|[\w-]++=)[^{}]*+\} | \$?\{[\w.-]++\})
  | (?P<directive>(?<![^\r\n])[ \t>]*+(?:
        :::[ ][\w.]++(?:(?:\r\n?|\n)[ \t]++[^\r\n]*+)++ | :::++[ ]?(?:\{[^\r\n]*+|[\w.-]++) | :[\w-]++:[ ][^\r\n]*+
      | -++8<-++(?:[ ][^\r\n]*+|.*) | \([\w:.-]++\)= | \*\[[^\]\r\n]++\]: | ///++[ ][\w-]++))
  | (?P<note>\[\^[^\s\[\]]++\]:? | (?<=[-*+]\ )\[[xX\ ]\](?=\ ))
  | (?P<label>\[(?P<reference>[^\[\]]++)\](?:\[\]|(?![(\[])))
  | (?P<link>!?\[(?=(?:[^\[\]]|\[[^\[\]]*+\])*+\][(\[]))
  | (?P<target>\]\((?:[^()]|\([^()]*+\))*+\) | \]\[[^\[\]]*+\])
  | (?P<emphasis>\*++ | ~~++ | (?<!\w)_++ | (?<!_)_++(?![A-Za-z0-9]))
  | (?P<cell>\|)
"""
INLINE = re.compile(f"{MARKDOWN}|{HTML}", re.VERBOSE | re.DOTALL)
# MkDocs: `!!! note "Title"`, `??? note` and `=== "Tab"`. What is indented under them is Markdown, not code.
ADMONITION = re.compile(r'(?:!!!|\?\?\?\+?)[ \t]*[\w"]|===[!+]{0,2}[ \t]+"')
TITLE = re.compile(r'(?<=")[^\r\n]+(?="\s*$)')
# Code that may hold blank lines, between two tags that Markdown knows nothing of.
CODE_TAGS = "highlight|code|codeblock|sourcecode|mermaid|katex|math|latex|plantuml|graphviz|chart|comment|schema"
PAIRED = re.compile(
    rf"""(?<!`)\{{\{{[<%]\s*+(?P<hugo>{CODE_TAGS})(?![\w-]) | (?<!`)\{{%-?\s*+(?P<liquid>{CODE_TAGS})(?![\w-])
      | (?<!`)\\begin\{{(?P<tex>[\w*]++)\}} | (?<![^\r\n])[ \t]*+\$\$(?=[ \t]*+[\r\n])""",
    re.VERBOSE,
)
ENVIRONMENT_END = re.compile(r"\\end\{([\w*]++)\}")
# Emphasis that opens or closes only beside a space: with `_`, or at punctuation.
NEEDED_SPACE = re.compile(r" (?=_|\*++[^\w\s])|(?:(?<=_)|(?<=[^\w\s*]\*)|(?<=[^\w\s*]\*\*)) ")
HEADING = re.compile(r"(?<![^\r\n])(?:[ ]{0,3}#{1,6}[ \t]([^\r\n]++)|([^\r\n]++)(?=(?:\r\n?|\n)(?:===|---)))")
FRAGMENT = re.compile(r"""(?:\]\(|\]:[ \t]*|href=["'])#([^\s)"']++)""")


def mark_markdown(text: str, name: str = "", indented_code: bool = True) -> Marked:
    spaces = (space.span() for space in NEEDED_SPACE.finditer(text))
    marks = markdown_marks(text, indented_code)
    return Marked(marks, [*spaces, *_linked_headings(text)], languages=markdown_languages(text, marks))


def markdown_languages(text: str, marks: str) -> list[Spoken]:
    """What front matter, elements and lists of attributes say, given the text's marks."""
    body = front.end() if (front := FRONT_MATTER.match(text)) else 0
    whole = 0, len(text), front_matter_language(text)
    return [whole, *html_languages(text, marks, body), *attribute_languages(text, marks)]


def markdown_marks(text: str, indented_code: bool = True) -> str:
    front = front_matter_marks(text)
    text = text[len(front) :]
    starts = [0, *(end.end() for end in LINE_END.finditer(text)), len(text)]
    found: dict[str, Any] = {}
    pieces, done = [], 0
    # Whatever is neither a paragraph, a heading nor HTML is code or a link's definition.
    for token in _parser(indented_code).parse(text, found):
        if token.map and token.type in ("inline", "html_block", "admonition") and starts[token.map[0]] >= done:
            start, end = (starts[line] for line in token.map)
            pieces += [_masked(text[done:start]), _block(token.type, text[start:end], found.get("references", ()))]
            done = end
    return front + laid_over("".join(pieces) + _masked(text[done:]), _paired(text))


@cache
def _parser(indented_code: bool) -> "MarkdownIt":
    from markdown_it import MarkdownIt

    parser = MarkdownIt("commonmark", {"maxNesting": 100}).disable("inline")
    parser.block.ruler.before("fence", "admonition", _admonition, {"alt": ["paragraph", "reference", "blockquote"]})
    return parser if indented_code else parser.disable(["code", "html_block"])


def _admonition(state: "StateBlock", first: int, end: int, silent: bool) -> bool:
    if not ADMONITION.match(state.src, state.bMarks[first] + state.tShift[first]) or state.is_code_block(first):
        return False
    if not silent:
        indent, last = state.sCount[first] + 4, first + 1
        while last < end and (state.isEmpty(last) or state.sCount[last] >= indent):
            last += 1
        outer = state.blkIndent, state.lineMax
        state.push("admonition", "", 1).map = [first, first + 1]
        state.blkIndent, state.lineMax = indent, last
        state.md.block.tokenize(state, first + 1, last)
        state.push("admonition_close", "", -1)
        state.line, (state.blkIndent, state.lineMax) = last, outer
    return True


def _block(kind: str, text: str, references: Container[str]) -> str:
    if kind == "admonition":
        title = TITLE.search(text)
        return laid_over(as_break(text), [(title.start(), _inline(title[0], references))] if title else [])
    return _inline(text, references) if kind == "inline" else html_marks(text)


def _masked(lines: str) -> str:
    return as_word(lines) if lines.strip() else lines


def _paired(text: str) -> Iterator[tuple[int, str]]:
    done, unclosed = 0, set[str]()
    last_ends = {end[1]: end.start() for end in ENVIRONMENT_END.finditer(text)}
    while opening := PAIRED.search(text, done):
        closing = {
            "hugo": rf"\{{\{{[<%]\s*+/\s*+{opening['hugo']}\s*+[>%]\}}\}}",
            "liquid": rf"\{{%-?\s*+end{opening['liquid']}\s*+-?%\}}",
            "tex": re.escape(rf"\end{{{opening['tex']}}}"),
        }.get(opening.lastgroup or "", r"\$\$")
        is_unclosed = closing in unclosed or opening["tex"] and last_ends.get(opening["tex"], 0) < opening.end()
        end = None if is_unclosed else re.compile(closing).search(text, opening.end())
        if end:
            sign = as_break if "comment" in opening.groups() else as_word
            yield opening.start(), sign(text[opening.start() : end.end()])
        else:
            unclosed.add(closing)
        done = (end or opening).end()


def _linked_headings(text: str) -> Iterator[tuple[int, int]]:
    """A heading's anchor is made from its words, so a correction would break the links to it."""

    def letters(words: str) -> str:
        return "".join(filter(str.isalnum, words.lower()))

    linked = {letters(unquote(fragment)) for fragment in FRAGMENT.findall(text)}
    for heading in HEADING.finditer(text) if linked else ():
        if letters(heading[0]) in linked:
            yield heading.span()


def _inline(text: str, references: Container[str]) -> str:
    open_emphases: set[str] = set()

    def sign(found: re.Match[str]) -> str:
        whole = found[0]
        match found.lastgroup:
            case "escape":
                return whole[1] + MORE
            case "literal" | "formula":
                return as_word(whole)
            case "directive":
                return as_break(whole)
            case "label" if " ".join(found["reference"].split()).upper() in references:
                return as_word(whole)  # correcting it would break the link
            case "label":
                return "[" + _inline(found["reference"], ()) + whole[len(found["reference"]) + 1 :]
            case "link":
                return as_nothing(whole, opens=True)
            case "note" | "target":
                return as_nothing(whole)
            case "emphasis":
                around = text[found.start() - 1 : found.start()] + text[found.end() : found.end() + 1]
                if not around.strip():  # a bullet, or a sign of multiplication
                    return whole
                open_emphases.symmetric_difference_update([whole])
                return as_nothing(whole, opens=whole in open_emphases)
            case "cell":
                return BREAK
        return html_sign(found)

    return INLINE.sub(sign, text)
