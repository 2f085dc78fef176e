"""The settings at the head of a Markdown page, in YAML, TOML or JSON. Only the title and the description are prose."""

import re
from collections.abc import Iterable, Iterator

from therapist.documents.hypertext import html_marks
from therapist.documents.signs import as_break, as_letter, as_word, laid_over
from therapist.documents.tags import language_tag

KEYS = ("title", "description")
LANGUAGE_KEYS = ("lang", "language", "locale")  # the first that names a language counts
DEEPEST = 30  # the parser takes longer for each sign with every bracket that is open
FRONT_MATTER = re.compile(
    r"""(?:(---|\+\+\+)[ \t]*[\r\n]+\S.*?[\r\n](?:\1|\.\.\.)
      | \{\s*+"[^"\r\n]++"\s*+:.*?[\r\n]\})[ \t]*(?=[\r\n]|\Z)""",
    re.DOTALL | re.VERBOSE,
)
# In TOML and JSON: a string, with its key if it has one; or what begins or ends a nested table.
QUOTED = re.compile(
    r"""(?:(?P<key>[\w.-]++|"[\w.-]++")[ \t]*+[=:][ \t]*+)?
        (?P<string>"{3}(?:\\.|[^\\])*?"{3} | '{3}.*?'{3} | "(?:\\.|[^"\\\r\n])*+" | '[^'\r\n]*+')
      | \#[^\r\n]*+ | (?P<table>(?<![^\r\n])[ \t]*+\[) | (?P<brace>[{}]) | [\w.-]++""",
    re.DOTALL | re.VERBOSE,
)
NOT_LETTERS = re.compile(r"(?P<space>\\[nrt])|\w*+(?:(?:\\(?:[uUx][0-9A-Fa-f]++|[^nrt])|'')\w*+)++|`[^`]*+`|\w++")
IN_SINGLE_QUOTES = re.compile(rf"\s*(?:{'|'.join(KEYS)})\s*([:=])\s*'")


def front_matter_marks(text: str) -> str:
    """The marks of as much of a text as is front matter."""
    if not (front := FRONT_MATTER.match(text)):
        return ""
    prose = ((start, _value(text[start:end])) for key, start, end in _values(front) if key in KEYS)
    return laid_over(as_break(front[0]), prose)


def front_matter_language(text: str) -> str:
    """The tag of the language that a text's front matter names, if it does."""
    front = FRONT_MATTER.match(text)
    settings = {key.lower(): text[start:end] for key, start, end in (_values(front) if front else ())}
    return next(filter(None, (language_tag(settings[key]) for key in LANGUAGE_KEYS if key in settings)), "")


def escape_value(text: str, before: str) -> str:
    """An apostrophe would end a title in single quotes. TOML has no way to escape it."""
    quoted = IN_SINGLE_QUOTES.match(before)
    return text.replace("'", "''" if quoted[1] == ":" else "’") if quoted else text


def _values(front: re.Match[str]) -> Iterable[tuple[str, int, int]]:
    """The key and the stretch of each string that is not nested."""
    return _yaml_values(front[0]) if front[1] == "---" else _quoted_values(front[0])


def _yaml_values(front: str) -> list[tuple[str, int, int]]:
    import yaml

    spans, depth, nodes, key = [], 0, 0, ""
    try:
        for event in yaml.parse(front, yaml.SafeLoader):
            if depth == 1 and isinstance(event, yaml.NodeEvent):
                nodes += 1
                if nodes % 2:
                    key = getattr(event, "value", "")
                elif isinstance(event, yaml.ScalarEvent) and not (event.anchor or event.tag):
                    quoted = event.style in ("'", '"')
                    spans.append((key, event.start_mark.index + quoted, event.end_mark.index - quoted))
            depth += isinstance(event, yaml.CollectionStartEvent) - isinstance(event, yaml.CollectionEndEvent)
            if depth > DEEPEST:
                break
    except yaml.YAMLError:  # what was read before the fault still holds
        pass
    return spans


def _quoted_values(front: str) -> Iterator[tuple[str, int, int]]:
    depth = -front.startswith("{")
    for found in QUOTED.finditer(front):
        if found["table"] and not front.startswith("{"):
            return
        depth += (found[0] == "{") - (found[0] == "}")
        if not depth and found["key"]:
            quotes = 3 if found["string"].startswith(('"""', "'''")) else 1
            yield found["key"].strip('"'), found.start("string") + quotes, found.end() - quotes


def _value(text: str) -> str:
    def sign(found: re.Match[str]) -> str:
        if found["space"]:
            return as_letter(" ", found[0])
        return found[0] if found[0].isalnum() else as_word(found[0])

    pieces = ((found.start(), sign(found)) for found in NOT_LETTERS.finditer(text) if not found[0].isalnum())
    return laid_over(html_marks(text), pieces)
