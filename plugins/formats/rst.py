"""reStructuredText, with Sphinx's directives. The content of a directive is prose only if it is known to be.

docutils tells the line of a block, and no position in it, so the lines are read here.
"""

import re
from collections.abc import Callable, Iterator
from itertools import accumulate

from therapist_plugins.formats.rst_languages import languages
from therapist_plugins.formats.rst_layout import ADORNMENT, LINE, indent_of, settle, tables

from therapist.plugin import FileFormat, Marked, as_break, as_letter, as_nothing, as_word, laid_over, looks_like_code

# Directives whose argument and content are prose, and those of which only the content is.
TITLED = re.compile(
    """note|warning|tip|hint|important|caution|danger|error|attention|admonition|seealso|todo|topic|sidebar|rubric
      |centered|table|list-table|contents|epigraph|highlights|pull-quote|compound|dropdown|tab|tab-item|card
      |impl-detail|versionadded|versionchanged|versionremoved|deprecated""",
    re.VERBOSE,
)
DESCRIBING = re.compile(
    """figure|only|ifconfig|container|hlist|glossary|tabs|tab-set|group-tab|grid|grid-item(?:-card)?|rst-class
      |(?:py|c|cpp|js|rst|http|std):.+|(?:auto|class|static|abstract)?(?:function|class|method|attribute|module|exception)
      |data|property|decorator|describe|object|option|cmdoption|envvar|confval|setting|command|variable""",
    re.VERBOSE,
)
BULLETS = r"[ \t]*+(?:(?:[-*+•]|\(?(?:\d++|[A-Za-z#])[.)])[ \t]++)*+"
START = re.compile(
    rf"""(?P<lead>{BULLETS})(?:
        (?P<footnote>\.\.[ ]++\[[^\]\s]++\](?!\S))
      | \.\.[ ]++(?P<directive>[\w.+:-]+?)[ ]?::(?!\S)
      | (?P<explicit>(?:\.\.|__)(?!\S))
      | (?P<doctest>>>>(?!\S))
      | (?P<field>:(?P<name>[^:`\s](?:[^:`]|:(?=[^\s`]))*+):(?!\S))
    )?""",
    re.VERBOSE,
)
VALUE_FIELDS = ("type", "rtype", "vartype", "meta", "tags", "slug", "category", "template", "status")
NAME = r"[^\W_]++(?:[-.+:_][^\W_]++){0,20}+"
INLINE = re.compile(
    rf"""(?P<nothing>\\[ ]) | \\(?P<escape>[^\r\n])
      | (?P<literal>``.+?``(?!`) | [A-Za-z][\w+.-]{{0,20}}://[^\s<>`]++ | (?<![\w-])--?[A-Za-z][\w-]*+(?:=\S++)?)
      | (?P<quoted>(?::(?P<role>{NAME}):|_)?`(?P<content>(?:\\.|[^`\\])++)`(?P<after>__?|:{NAME}:)?)
      | (?P<reference>\|[^|\s][^|]{{0,200}}(?<!\s)\|_{{0,2}} | \[[^\[\]\s]++\]_ | (?<![^\W_]){NAME}__?(?![^\W_]))
      | (?P<emphasis>(?<![^\s(\["'/:-])\*\*?(?=[^\s*]) | (?<=[^\s*])\*\*?(?![^\s.,;:!?)\]"'\\/-]))
      | (?P<cell>\|) | (?P<word>(?<![^\W_]){NAME}(?![_:]))""",
    re.VERBOSE | re.DOTALL,
)
LINK = re.compile(r"(?P<text>[^<]*[^<\s])\s++<[^<>]++>")
LINK_ROLES = (None, "ref", "doc", "term", "download", "numref")
PROSE_ROLES = ("emphasis", "strong", "dfn")
# Inline markup is recognised only beside a space or punctuation.
NEEDED_SPACE = re.compile(r"(?<=[*`_|\\]) | (?=[*`_|:\[])")
REFERENCE = re.compile(rf"`([^`<]++)`_|:ref:`([^`<]++)`|<([^<>`]+?)_?>`|(?<![^\W_])({NAME})_(?![^\W_])")
SIGNATURE = re.compile(r"\.\. [\w:]{1,40}:: [^\r\n(]{1,200}\(([^()]*+)\)")
EMPHASISED = re.compile(r"\*(\w++)\*")
NAMED_LINK = re.compile(r"`([^`<]++)<[^<>`]++>`_(?!_)")


class Reader:
    def __init__(self, lines: list[str]) -> None:
        self._lines = lines
        self._marks: list[str] = []  # of each line that has been read
        self._tables = {table.start: table for table in tables(lines)}
        self._terms = range(0)  # the lines of a glossary

    def marks(self) -> str:
        while (number := len(self._marks)) < len(self._lines):
            if not self._lines[number].strip():
                self._marks.append(self._lines[number])
            elif table := self._tables.get(number):
                self._take(table.stop, _table)
            else:
                self._block(number)
        return "".join(self._marks)

    def _block(self, number: int) -> None:
        line = self._lines[number]
        start = START.match(line)
        assert start
        indent = len(start["lead"].expandtabs())
        if start["directive"]:
            self._directive(number, start, indent)
        elif start["explicit"]:
            is_empty = line.strip() == ".." and not "".join(self._lines[number + 1 : number + 2]).strip()
            self._take(number + 1 if is_empty else self._end_of_body(number, indent), as_break)
        elif start["doctest"]:
            self._take(self._end_of_paragraph(number), as_word)
        elif start["field"] and (start["name"].split()[0] in VALUE_FIELDS or _is_one_name(line[start.end() :])):
            self._take(number + 1, as_break)
        elif number in self._terms and indent_of(line) <= indent_of(self._lines[self._terms.start]):
            self._take(number + 1, as_break)  # other pages link to a term by its letters
        else:
            self._paragraph(number, start.end(), indent)

    def _directive(self, number: int, start: re.Match[str], indent: int) -> None:
        name, end = start["directive"].lower(), self._end_of_body(number, indent)
        head = next((row for row in range(number, end) if not self._lines[row].strip()), end)
        if TITLED.fullmatch(name):
            options = next((row for row in range(number + 1, head) if _is_field(self._lines[row])), head)
            self._paragraph(number, start.end(), indent, options)
            if len(self._marks) == options:
                self._take(head, as_break)
        elif DESCRIBING.fullmatch(name):
            self._take(head, as_break)
            if name == "glossary":
                self._terms = range(next((row for row in range(head, end) if self._lines[row].strip()), end), end)
        else:
            self._take(end, as_word)

    def _paragraph(self, number: int, lead: int, indent: int, end: int | None = None) -> None:
        """It ends before a line that begins another block, such as an item of a list or an indented definition."""
        lines, last = self._lines, number
        end = len(lines) if end is None else end
        while last + 1 < end and _goes_on(lines[last], lines[last + 1], hangs=last == number and lead > 0):
            last += 1
        text = "".join(lines[number : last + 1])
        if lead == len(lines[number]) - len(lines[number].lstrip()) > 0 and all(
            map(looks_like_code, text.splitlines())
        ):
            self._take(last + 1, as_word)  # an example that lacks its second colon
        else:
            self._take(last + 1, lambda text: as_break(text[:lead]) + _inline(text[lead:]))
        if text.rstrip().endswith("::") and text[lead:].strip():
            self._literal(last, indent if last == number else indent_of(lines[last]))

    def _literal(self, number: int, indent: int) -> None:
        end = self._end_of_body(number, indent)
        is_quoted = not "".join(self._lines[number + 1 : end]).strip() and end < len(self._lines)
        if is_quoted and not self._lines[end].lstrip()[0].isalnum():
            end = self._end_of_paragraph(end)
        self._take(end, as_word)

    def _take(self, end: int, mark: Callable[[str], str]) -> None:
        lines = self._lines[len(self._marks) : end]
        self._marks += [mark("".join(lines)), *[""] * (len(lines) - 1)] if lines else []

    def _end_of_paragraph(self, number: int) -> int:
        return next((row for row in range(number, len(self._lines)) if not self._lines[row].strip()), len(self._lines))

    def _end_of_body(self, number: int, indent: int) -> int:
        rows = (row for row in range(number + 1, len(self._lines)) if self._lines[row].strip())
        return next((row for row in rows if indent_of(self._lines[row]) <= indent), len(self._lines))


def _is_field(line: str) -> bool:
    return bool((start := START.match(line)) and start["field"])


def _is_one_name(value: str) -> bool:
    return value.isascii() and len(value.split()) == 1


def _goes_on(line: str, following: str, hangs: bool) -> bool:
    start = START.match(following)
    if not following.strip() or start and start[0].strip() or line.rstrip().endswith("::") or ADORNMENT.fullmatch(line):
        return False
    return indent_of(following) == indent_of(line) or hangs and indent_of(following) > indent_of(line)


def _table(text: str) -> str:
    """A cell is not read as the document that it may be, so a table with a block of code in it is not checked."""
    if re.search(r"::\s|>>>|\s\.\. ", text):
        return as_word(text)
    return laid_over(_inline(text), ((gap.start(), as_break(gap[0])) for gap in re.finditer(r"  ++", text)))


def _inline(text: str) -> str:
    def sign(found: re.Match[str]) -> str:
        whole = found[0]
        match found.lastgroup:
            case "word":
                return whole
            case "nothing":
                return as_nothing(whole)
            case "escape":
                return as_letter(whole[1], whole)
            case "emphasis":
                return as_nothing(whole, opens=not text[found.start() - 1 : found.start()].isalnum())
            case "cell":
                return as_break(whole)
            case "quoted":
                link = LINK.fullmatch(found["content"]) if found["role"] or found["after"] in ("_", "__") else None
                if link and found["role"] in LINK_ROLES or found["role"] in PROSE_ROLES:
                    start, shown = found.start("content") - found.start(), link["text"] if link else found["content"]
                    return as_nothing(whole[:start], opens=True) + shown + as_nothing(whole[start + len(shown) :])
        return as_word(whole)

    return INLINE.sub(sign, text)


def _targets(source: str, lines: list[str]) -> Iterator[tuple[int, int]]:
    """A title and the text of a link are names too, and the references to them would be broken."""

    def name(text: str) -> str:
        return " ".join(text.lower().split())

    named = {name("".join(groups)) for groups in REFERENCE.findall(source)}
    for at, line, following in zip(accumulate(map(len, lines), initial=0), lines, lines[1:], strict=False):
        if ADORNMENT.fullmatch(following) and name(line) in named:
            yield at, at + len(line)
    yield from (link.span() for link in NAMED_LINK.finditer(source) if name(link[1]) in named)


def _parameters(source: str) -> Iterator[tuple[int, int]]:
    """By Sphinx's custom a function's parameters are written in italics."""
    names = set(re.findall(r"\w+", " ".join(SIGNATURE.findall(source))))
    return (word.span() for word in EMPHASISED.finditer(source) if word[1] in names)


def _mark(source: str, name: str) -> Marked:
    lines = LINE.findall(source)
    spaces = (space.span() for space in NEEDED_SPACE.finditer(source))
    marks, frozen = Reader(lines).marks(), [*_targets(source, lines), *_parameters(source), *spaces]
    return Marked(marks, frozen, languages=list(languages(lines, marks)))


FORMAT = FileFormat("rst", ("*.rst", "*.rest", "*.rst.txt"), _mark, settle=settle)
