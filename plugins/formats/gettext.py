"""gettext's catalogues. Only translations are prose: a program looks a message up by its exact original."""

import re
from collections.abc import Iterator

from therapist.plugin import FileFormat, Marked, as_break, as_word, embedded, html_marks, laid_over

STRING = r'"(?:\\.|[^"\\\r\n])*+"'
FIELD = re.compile(
    rf"(?<![^\r\n])[ \t]*+(?P<key>msgctxt|msgid_plural|msgid|msgstr)(?:\[\d++\])?\s*+"
    rf"(?P<strings>{STRING}(?:\s*+{STRING})*+)"
)
PART = re.compile(r'(?P<between>"\s*+"|")|\\(?P<escape>[0-7]{1,3}|x[0-9A-Fa-f]++|.)|[^"\\]++')
ESCAPES = {"n": "\n", "r": "\n", "t": "\t", '"': '"', "\\": "\\", "'": "'"}
PLACEHOLDER = re.compile(
    r"""%[A-Za-z_]\w++% | %[A-Z_]{2,}+ | %\([^()]*+\)[-+\#0-9.]*+[A-Za-z]?
      | %[-+\#0-9.*$']*+(?:<\w++>|[hlLjzt]{0,2}[A-Za-z@])
      | [$%\#]?\{(?:[^{}]|\{(?:[^{}]|\{[^{}]*+\})*+\})*+\} | \$\(\w++\) | (?<!\w)[$@:!][A-Za-z_]\w*+ | \\[A-Za-z]++
      | (?::[\w:-]{1,40}:)?(?<!`)`++[^`]++`++ | \]\([^()\s]++\) | (?<![\w-])--?[A-Za-z][\w-]*+(?:=\S++)? | \w++=[\w-]++
      | <[^\0-~]++>  # names an option's value, in the same way wherever it stands
      | (?!&\w++;)[A-Za-z]*+[_&~][A-Za-z]\w*+ | \w++  # a key that opens a menu may be marked inside a word""",
    re.VERBOSE | re.ASCII,
)
LANGUAGE = re.compile(r"(?m)^Language:[ \t]*([a-z]{2,3}(?:[-_][A-Za-z0-9]++)*+)(?![a-z])")
LANGUAGE_IN_PATH = re.compile(r"(?:^|[/\\])([a-z]{2}(?:[_-]\w+)?)(?:@\w+)?(?:[/\\]LC_MESSAGES[/\\]|\.po$)")
OTHER_SCRIPT = re.compile(r"[^\W\0-ɏ]")


def _mark(source: str, name: str) -> Marked:
    pieces, original, language = [], "", ""
    for field in FIELD.finditer(source):
        parts = list(_parts(field["strings"]))
        text = "".join(meant for _, meant in parts)
        if field["key"] != "msgstr":
            original = original + "\n" + text if field["key"] == "msgid_plural" else text
        elif original:
            pieces.append((field.start("strings"), _translation(parts, original)))
        elif declared := LANGUAGE.search(text):  # the header is the translation of nothing
            language = declared[1]
    if not language and (named := LANGUAGE_IN_PATH.search(name)):
        language = named[1]
    marks = laid_over(as_break(source), pieces)
    return Marked(marks, language=re.split("[-_]", language)[0], languages=[(0, len(source), language)])


def _parts(strings: str) -> Iterator[tuple[str, str]]:
    """A long message is wrapped over several strings, in Korean even inside a word."""
    yield '"', ""
    for part in PART.finditer(strings, 1):
        yield part[0], "" if part["between"] else ESCAPES.get(part["escape"], "\ufffc") if part["escape"] else part[0]


def _translation(parts: list[tuple[str, str]], original: str) -> str:
    def mark(text: str) -> str:
        # Among Hangul, a word that was left as the original has it is a name or a keyword.
        kept = set(re.findall(r"[A-Za-z]+", original)) if OTHER_SCRIPT.search(text) else set()
        masked = (found for found in PLACEHOLDER.finditer(text) if not found[0].isalnum() or found[0] in kept)
        return laid_over(html_marks(text), ((found.start(), as_word(found[0])) for found in masked))

    return embedded(parts, mark)


def _escape(text: str, before: str) -> str:
    return re.sub(r'["\\]', r"\\\g<0>", text)


FORMAT = FileFormat("gettext", ("*.po", "*.pot"), _mark, _escape)
