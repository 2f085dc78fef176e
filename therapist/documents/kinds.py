"""Says which format a file is in: by the plugins' formats first, and then by its name and its first lines."""

import os
import re
from collections.abc import Sequence
from functools import cache

from therapist.assembly.registry import Registry
from therapist.contracts.formats import HEAD, FileFormat
from therapist.contracts.settings import Settings
from therapist.documents.markup import HTML, MARKDOWN
from therapist.documents.source_code import SOURCE, is_source, looks_like_code
from therapist.errors import SettingsError

TEXT = FileFormat("text")
OTHER_TEXT = FileFormat("text", prose=False)  # such as a log or a table
TEXT_SUFFIXES = (".txt", ".text")
CUSTOMARY = (
    "readme|news|changes|changelog|history|authors|contributing|copying|licen[cs]e|notice|install|todo|faq|thanks"
)
# In capitals these may have any suffix, as README.Debian has; todo.astro is a program.
WITH_SUFFIX = re.compile(rf"(?:{CUSTOMARY.upper()}|ChangeLog|[Rr]eadme)[.-](?![ct]sv$).*")
PLAIN_WORD = re.compile(r"[^\W\d_]+[.,?!]?")
COMMENT = ("#", "//", "/*", "* ", "--", ";", "%")
FIELD_END = re.compile(r"\t|[,;|](?! )")
# The share of lines that must look like code. The name .txt speaks for prose, so it takes more to outweigh it.
CODE_SHARE, CODE_SHARE_IN_TEXT = 0.3, 0.7
FEWEST_WORDS = 5  # of a sentence
FEWEST_ROWS = 5  # of a list or table of data


def formats_of(registry: Registry | None = None) -> Sequence[FileFormat]:
    """The engine's own formats and a registry's; by default those of the installed plugins."""
    return (TEXT, SOURCE, MARKDOWN, HTML, *registry.collect("therapist_formats")) if registry else _installed()


@cache
def _installed() -> Sequence[FileFormat]:
    return formats_of(Registry(Settings()))


def format_named(kind: str, formats: Sequence[FileFormat]) -> FileFormat:
    named = {each.name: each for each in formats if not each.read}
    if kind not in named:
        raise SettingsError(f"there is no type of text {kind!r}; there are: {', '.join(sorted(named))}")
    return named[kind]


def may_be_prose(name: str, formats: Sequence[FileFormat]) -> bool:
    """Whether a file in a folder is worth opening."""
    claimed = _claimed(name, b"", formats)
    return claimed.prose if claimed else _has_a_plain_name(name) and not is_source(name)


def format_of(name: str, head: bytes, formats: Sequence[FileFormat]) -> FileFormat:
    """`head` is the file's first few thousand bytes."""
    if claimed := _claimed(name, head, formats):
        return claimed
    if name.startswith("<"):  # such as <stdin>
        return TEXT
    text = head.decode("utf-16" if head.startswith((b"\xff\xfe", b"\xfe\xff")) else "utf-8-sig", "replace")
    if is_source(name) or text.startswith("#!"):
        return SOURCE
    if re.fullmatch(CUSTOMARY, os.path.basename(name).lower()):
        return TEXT
    lines = [line.strip() for line in text.splitlines() if line.strip()]
    statements = [line for line in lines if not line.startswith(COMMENT)]
    code = sum(looks_like_code(line) and not _is_wordy(line) for line in statements) / max(len(statements), 1)
    if name.lower().endswith(TEXT_SUFFIXES) or WITH_SUFFIX.fullmatch(os.path.basename(name)):
        return OTHER_TEXT if code >= CODE_SHARE_IN_TEXT or _is_data(statements) else TEXT
    if code >= CODE_SHARE or len(lines) >= FEWEST_ROWS and not statements:
        return SOURCE
    return TEXT if _has_a_plain_name(name) and not _is_data(statements) else OTHER_TEXT


def _claimed(name: str, head: bytes, formats: Sequence[FileFormat]) -> FileFormat | None:
    found = [each for each in formats if each.names(name)]
    found += [each for each in formats if head and each.recognises and each.recognises(head[:HEAD], name)]
    return found[-1] if found else None


def _has_a_plain_name(name: str) -> bool:
    base = os.path.basename(name)
    return "." not in base or base.lower().endswith(TEXT_SUFFIXES) or WITH_SUFFIX.fullmatch(base) is not None


def _is_wordy(line: str) -> bool:
    """A sentence may hold a formula or an address, and is no code for that."""
    words = line.split()
    plain = sum(PLAIN_WORD.fullmatch(word) is not None for word in words)
    return plain >= FEWEST_WORDS and 2 * plain > len(words) and not line.endswith((";", "{", "}", ")", '"'))


def _is_data(lines: list[str]) -> bool:
    """A list of names, or rows with equally many fields. The last line may have been cut short."""
    fields = {len(FIELD_END.findall(line)) for line in lines[:-1]}
    names = all(line.isascii() and " " not in line for line in lines)
    rows = len(fields) == 1 and 0 not in fields and not all(line.endswith((".", "?", "!")) for line in lines[1:-1])
    return len(lines) >= FEWEST_ROWS and (names or rows)
