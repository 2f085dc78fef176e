"""Source code, which is checked whole and corrected only in the sentences of its comments. Pygments finds those."""

import os
import re
from collections.abc import Iterator
from fnmatch import translate
from functools import cache

from therapist.contracts.formats import FileFormat, Marked
from therapist.documents.ignoring import DIRECTIVE
from therapist.documents.signs import WITHIN_LINE, as_break, laid_over

# What programs read, under a name that looks like prose and that Pygments does not know.
BUILD_FILES = re.compile(
    r"""(?:.*[-_.])?(?:requirements|constraints|wordlist|therapist-words)(?:[-_.].*)?\.txt
      | (?:cmake.*|meson_options|conanfile|llvmbuild|compile_flags|robots|ads|runtime|apt|vocab|merges
           |entry_points|top_level|requires|dependency_links|installed-files)\.txt
      | (?:make|docker|container|jenkins|proc|just|pip|pod|brew|caddy|doxy|snake|tilt|earth|fast|cart
           |gem|rake)file(?:\..*)?
      | codeowners | owners | manifest | configure | cname | version""",
    re.VERBOSE | re.IGNORECASE,
)
PROSE_LEXERS = ("Text only", "E-mail", "IRC logs")
CODE = re.compile(
    r"""[{}\\]\s*$ | [)\]"'\d];\s*$ | ^\S*;\s*$ | [\w)\]"'][ ]?(?:[-+*/|&:!<>=~?]?=|<-)(?!=*\s*$)
      | => | && | \|\| | \$[({A-Za-z_]
      | [A-Za-z_]\((?!s\))[ -~]*$ | ^[\w.]+[ ]\([ -~]*\);?\s*$ | ^</?[A-Za-z?!] | ^[(\[][a-z][\w.:-]*[ \]]
      | ^(?:import|package|using|use|require|include|export|def|class|func|fn|let|var|const|return|del|source|sudo)
        [ ][^ ]+(?:[ ][^ ]+)?$ | ^from[ ]\S+[ ]import[ ] | ^(?:>>>|\$)[ ] | ^[a-z_][\w.-]*:(?:[ ]*\S+)?$""",
    re.VERBOSE | re.ASCII,
)
BLANK_LINES = re.compile(r"(?<=\n)\s{200,}(?=\n)")  # a lexer may read them all again from each
COMMENT_START = re.compile(r"\s*+(?:[#/;%!'\"(<{*=-]|(?i:rem|dnl)\b)")
MARKER = re.compile(r"\s*+(?:<!--|\(\*|\{-|(?i:rem|dnl)\b|[#/;%!'\"*-]*+)")
# What tools read in comments: `noqa`, `type: ignore`, `eslint-disable`, `@param`, `+build`, `SPDX-License-Identifier`.
PRAGMA = re.compile(
    r"""[a-z][\w.-]*+: | [A-Za-z]++(?:-\w++)++: | [^\w\s] | [A-Z]{3,}[ ] | Copyright
      | (?:Provides|Requires|Output|Usage|Authors?):
      | [\w:-]*(?:lint|noqa|pragma|spell|prettier|istanbul|shellcheck|noinspection|region\b|ignore\b(?![ ]the))""",
    re.VERBOSE | re.ASCII,
)
STATEMENT = re.compile(r"(?:if|elif|else|for|while|with|return|raise|throw|assert|yield|await|print|echo|set|local)\b")
# A line of a comment is a sentence, and no command, if it begins or ends as one, is long, or is not in Latin letters.
SENTENCE = re.compile(
    r"[A-Z][a-z]*+\b.* | .*[.?!,]$ | (?:\S++[ ]){4} | .*\b(?:the|we|an?|is|to|of)[ ] | .*[^\0-ɏ]", re.X
)
NAMED = re.compile(r"""`[^`]*+`|"[^"]*+"|(?<!\w)'[^']*+'|\[[^\]]*+\]|<[^>]*+>|[\w.-]{0,80}[_@$%\\/:.]\w\S*+|\w++""")


def is_source(name: str) -> bool:
    """Whether a file's name is that of a program, a build file or structured data."""
    base = os.path.basename(name)
    return bool(BUILD_FILES.fullmatch(base) or _lexed_names(base[-1:].lower()).match(base))


def looks_like_code(line: str) -> bool:
    return CODE.search(line.strip()[:500]) is not None


def _mark(source: str, name: str) -> Marked:
    comments = list(_comments(source, name))
    code = laid_over(source, ((start, " " * (end - start)) for start, end in comments))
    names = set(re.findall(r"\w+", code))
    edges = [0, *(edge for span in _sentences(source, comments, names) for edge in span), len(source)]
    frozen = list(zip(edges[::2], edges[1::2], strict=True))
    if not comments:
        return Marked(None, frozen)
    directives = (found for start, end in comments for found in DIRECTIVE.finditer(source, start, end))
    return Marked(laid_over(source, ((found.start(), as_break(found[0])) for found in directives)), frozen)


def _comments(source: str, name: str) -> Iterator[tuple[int, int]]:
    from pygments.lexers import get_lexer_for_filename
    from pygments.token import Comment
    from pygments.util import ClassNotFound

    text = source.replace("\r", "\n") + "\n"  # its lexers know no other line end
    text = BLANK_LINES.sub(lambda blank: " " * len(blank[0]), text)
    try:
        lexer = get_lexer_for_filename(name, text[:4096])
    except ClassNotFound:
        return
    start = end = 0
    for at, kind, value in lexer.get_tokens_unprocessed(text):
        is_comment = kind in Comment and kind not in (Comment.Preproc, Comment.PreprocFile, Comment.Hashbang)
        if is_comment and at >= end and text.startswith(value, at):
            if at > end:
                yield from [(start, end)] if end and COMMENT_START.match(text, start, end) else ()
                start = at
            end = min(at + len(value), len(source))
    if end and COMMENT_START.match(text, start, end):
        yield start, end


def _sentences(source: str, comments: list[tuple[int, int]], names: set[str]) -> Iterator[tuple[int, int]]:
    """The stretches that may be corrected: sentences, without the words that are quoted or that the code has too."""
    fenced = False
    for line in (line for start, end in comments for line in WITHIN_LINE.finditer(source, start, end)):
        marker = MARKER.match(line[0])
        body = line[0][marker.end() if marker else 0 :]
        words = body.strip().removesuffix("*/").removesuffix("-->").strip()
        fenced ^= words.startswith(("```", "~~~", "@code", "@endcode", "<pre>", "</pre>"))
        indented = body.startswith(("   ", "\t"))
        if fenced or indented or line[0].startswith("#!") or not _is_sentence(words):
            continue
        done = line.end() - len(body)
        for word in NAMED.finditer(source, done, line.end()):
            if not word[0].isalpha() or word[0].isascii() and word[0] in names:
                yield done, word.start()
                done = word.end()
        yield done, line.end()


def _is_sentence(words: str) -> bool:
    if " " not in words and words.isascii() or PRAGMA.match(words) or looks_like_code(words):
        return False
    if words.endswith(";") or STATEMENT.match(words) and " the " not in words:
        return False
    return SENTENCE.match(words) is not None


@cache
def _lexed_names(last: str) -> re.Pattern[str]:
    """Of the names that may end in this character: compiling them all would slow every start."""
    from pygments.lexers import get_all_lexers

    lexers = (files for name, _, files, _ in get_all_lexers(plugins=False) if name not in PROSE_LEXERS)
    patterns = (each for files in lexers for each in files if each != "*.txt" and each[-1].lower() in f"{last}]*?")
    return re.compile("|".join(map(translate, patterns)), re.IGNORECASE)


SOURCE = FileFormat("source", mark=_mark, prose=False)
