"""Reads a dictionary's entries: a Hunspell .dic file beside its .aff, or a plain word list."""

import re
import unicodedata
from collections.abc import Iterator
from pathlib import Path

from therapist.errors import DictionaryError, FileError
from therapist.lexicon.affixes import UNDECODED, Affixes, Flags, decoded_lines, read_affixes, read_bytes
from therapist.lexicon.word_list import entry_of, lines_of, read_list

MOST_ENTRIES = 3_000_000
DESCRIPTION = re.compile(r"\t| +[^ ]{2}:")  # such as po:noun; a mere space may be part of the entry
SLASH = re.compile(r"(?<=[^\\])/")

Stem = tuple[str, Flags]


def files_of(path: Path) -> list[Path]:
    """A word list, or a .dic and its .aff, given either."""
    if path.suffix.lower() not in (".dic", ".aff"):
        return [path]
    dic, aff = (path.with_suffix(end.upper() if path.suffix.isupper() else end) for end in (".dic", ".aff"))
    return [dic, aff] if aff.exists() or path == aff else [dic]


def read_dictionary(files: list[Path]) -> tuple[Affixes, list[Stem]]:
    path = files[0]
    if len(files) == 1:
        return Affixes(path), [(word, frozenset()) for word in _listed(path)]
    affixes = read_affixes(files[1])
    lines = _limited(path, decoded_lines(read_bytes(path), affixes.encoding))
    # The Korean dictionary is written in decomposed letters on purpose, and says so with ICONV.
    decomposed = any(not unicodedata.is_normalized("NFC", pair[1]) for pair in affixes.listed("ICONV"))
    counted = re.match(r"\s*\d+\s*($|[\s#/])", lines[0]) is not None
    stems = []
    for number, line in enumerate(lines[counted:], 1 + counted):
        description = ""
        if ("\t" in line or ":" in line) and (found := DESCRIPTION.search(line)):
            line, description = line[: found.start()], line[found.start() :]
        word, _, flags = line.strip(" \r").partition("/")
        if not word or word[-1] == "\\":
            word, flags = [*SLASH.split(line.strip(" \r"), 1), ""][:2]
            word = word.replace("\\/", "/")
        if not word or word[0] == "#":
            continue
        if not word.isascii():
            if UNDECODED.search(word):
                raise DictionaryError(f"{path}:{number}: is not in {affixes.encoding}, as SET in {files[1].name} says")
            word = word if decomposed else unicodedata.normalize("NFC", word)
        if description and "CHECKCOMPOUNDREP" in affixes.switches:
            affixes.misspellings += _misspellings(word, description.split(), affixes)
        try:
            stems.append((affixes.without_ignored(word), affixes.flags(flags)))
        except ValueError as error:
            raise DictionaryError(f"{path}:{number}: {error}") from error
    if not stems:
        raise DictionaryError(f"{path}: has no words")
    if affixes.encoding != "utf-8" and _is_utf8("\n".join(word for word, _ in stems), affixes.encoding):
        remedy = f"put SET UTF-8 in {files[1].name}"
        affixes.notes.append(f"{path}: is read as {affixes.encoding} but looks like UTF-8; {remedy}")
    return affixes, stems


def _misspellings(word: str, fields: list[str], affixes: Affixes) -> Iterator[tuple[str, str]]:
    """An entry's ph: fields count as REP lines: ph:prity, ph:priti->pretti, or ph:prity* for prit and prett."""
    if fields and fields[0].isdecimal() and len(fields[0]) < 10 and int(fields[0]) < len(affixes.descriptions):
        fields = affixes.descriptions[int(fields[0])]
    for typed in (field[3:] for field in fields if field.startswith("ph:") and len(field) > 3):
        left, _, right = typed.partition("->")
        typed, intended = (left, right) if left and right else (typed, word)
        if typed[-1] == "*" and len(typed) > 2 and len(intended) > 1:
            typed, intended = typed[:-2], intended[:-1]
        yield typed, intended
        if word.istitle() and typed.islower():
            yield typed.capitalize(), intended
            if affixes.value("LANG").startswith("de"):  # nouns lose their capital inside a compound
                yield typed, intended.lower()


def _is_utf8(text: str, read_as: str) -> bool:
    try:
        return text.encode(read_as).decode() != text
    except UnicodeError:
        return False


def _listed(path: Path) -> list[str]:
    try:
        words = list(filter(None, map(entry_of, _limited(path, lines_of(read_list(path).text)))))
    except FileError as error:
        raise DictionaryError(str(error)) from error
    if path.suffix.lower() == ".dic" and words and words[0].isdigit():
        if any("/" in word for word in words):
            raise DictionaryError(f"{path}: has affix flags, but {path.with_suffix('.aff').name} is not beside it")
        del words[0]
    if not words:
        raise DictionaryError(f"{path}: has no words")
    return words


def _limited(path: Path, lines: list[str]) -> list[str]:
    if len(lines) > MOST_ENTRIES:
        raise DictionaryError(f"{path}: has more than {MOST_ENTRIES:,} lines, the most for a dictionary")
    return lines
