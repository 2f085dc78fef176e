"""MDX: Markdown with JavaScript's imports, tags and expressions, and with no indented code."""

import re
from collections.abc import Iterator
from dataclasses import replace

from therapist.plugin import (
    MARKDOWN,
    Marked,
    as_break,
    as_nothing,
    as_word,
    front_matter_marks,
    laid_over,
    mark_markdown,
    markdown_languages,
)

START = re.compile(
    r"""(?P<code>(?<![^\r\n])[ \t>]*+(?P<fence>```++(?![^\r\n]*`)|~~~++).*?(?:[\r\n][ \t>]*+(?P=fence)|\Z)
          | (?<!`)(?P<ticks>`{1,20}+)(?!`)(?:(?!\n\s*\n).){1,2000}?(?<!`)(?P=ticks)(?!`) | \\.)
      | (?P<module>(?<![^\r\n])(?:import|export)[ {*])
      | (?P<tag></?(?P<name>[A-Za-z][\w.:-]*+)(?=[\s/>])) | (?P<expression>\{)""",
    re.VERBOSE | re.DOTALL,
)
SCRIPT = re.compile(
    r"""/\*.*?(?:\*/|\Z) | (?<!\w)'(?:\\.|[^'\\\r\n])*+' | `(?:\\.|[^`\\])*+` | (?<==)\s*+"[^"]*+"
      | "(?:\\.|[^"\\\r\n])*+"
      | (?P<opens>[{(\[]) | (?P<closes>[})\]]) | (?P<angle>>) | (?P<blank>(?:\r\n|\r(?!\n)|\n)[ \t]*+(?=[\r\n]))""",
    re.VERBOSE | re.DOTALL,
)
CODE_ELEMENTS = re.compile("code|pre|kbd|samp|var|script|style|svg|math|Code|CodeBlock|InlineCode|Kbd|Math|Mermaid")
WITHIN_SENTENCE = re.compile("a|b|i|u|em|strong|span|mark|Link")


def _mark(source: str, name: str) -> Marked:
    script = list(_script(source))
    # The parser must not take a backquote or an indented line of the script for Markdown.
    plain = laid_over(source, ((at, re.sub(r"[^\r\n]", " ", marks)) for at, marks in script))
    marked = mark_markdown(plain, name, indented_code=False)
    marks = laid_over(marked.marks or plain, script)
    return replace(marked, marks=marks, languages=markdown_languages(source, marks))


def _script(source: str) -> Iterator[tuple[int, str]]:
    done = len(front_matter_marks(source))
    while found := START.search(source, done):
        if found["code"]:
            done = found.end()
            continue
        start = found.start()
        done = _end(source, start, "blank" if found["module"] else "angle" if found["tag"] else "closes")
        text, name = source[start:done], found["name"] or ""
        if CODE_ELEMENTS.fullmatch(name) and text[1] != "/" and not text.endswith("/>"):
            end = source.find(f"</{name}>", done)
            done = len(source) if end < 0 else end + len(f"</{name}>")
            yield start, as_word(source[start:done])
        elif text.startswith("{/*") or WITHIN_SENTENCE.fullmatch(name):
            yield start, as_nothing(text, opens=text[1] != "/")
        else:
            yield start, as_word(text) if found["expression"] or text.endswith("/>") else as_break(text)


def _end(source: str, start: int, ending: str) -> int:
    """Where a piece of script ends: at a token of some kind that is outside every bracket and string."""
    depth = 0
    for token in SCRIPT.finditer(source, start):
        depth += (token.lastgroup == "opens") - (token.lastgroup == "closes")
        if depth <= 0 and token.lastgroup == ending:
            return token.end()
    return len(source)


FORMAT = replace(MARKDOWN, name="mdx", files=("*.mdx",), mark=_mark)
