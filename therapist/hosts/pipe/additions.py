"""Words that are added to a base dictionary and inflect by its affixes: further .dic files, and the file of -p."""

import hashlib
import os
import re
import unicodedata
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from pathlib import Path

from therapist.api.files import codec_named, opened, write_bytes
from therapist.api.settings import cache_folder
from therapist.api.words import words_in
from therapist.plugin import Language, Lexicon, Vocabulary, hookimpl

SET = re.compile(rb"(?m)^(?:\xef\xbb\xbf)?SET[ \t]+(?:microsoft-)?([\w-]+)")
OTHER_FLAGS = re.compile(rb"(?m)^(?:FLAG[ \t]+(?:num|long)|AF[ \t])")  # than one letter each
INFLECTED = re.compile(r"(?P<word>[^*/][^/]*)//?(?P<model>[^/\s]+)")


class Additions:
    """Also a plugin, so that the search looks among them."""

    def __init__(self, files: Mapping[str, Sequence[Path]], personal: Path | None = None) -> None:
        self._files, self._personal = files, personal
        entries = words_in(personal) if personal else []
        self._inflected = [found for found in map(INFLECTED.fullmatch, entries) if found]
        self._forbidden = {entry[1:] for entry in entries if entry.startswith("*")}
        self._notation = {found[0] for found in self._inflected} | {f"*{word}" for word in self._forbidden}

    def knows(self, word: str, language: Language) -> bool:
        return any(lexicon.known(word) for lexicon in self._lexicons(language))

    def forbids(self, word: str) -> bool:
        return word in self._forbidden or word.lower() in self._forbidden

    def may_suggest(self, word: str) -> bool:
        """The engine takes each line of the personal file for a word."""
        return not (self.forbids(word) or word in self._notation)

    @hookimpl
    def therapist_vocabularies(self, language: Language) -> Iterator[Vocabulary]:
        for lexicon in self._lexicons(language):
            yield from (Vocabulary("added", each, language.tuning["personal_word"]) for each in lexicon.automata)

    def _lexicons(self, language: Language) -> list[Lexicon]:
        return language.shared(
            "added", lambda: [Lexicon.load([path], language.script) for path in self._paths(language)]
        )

    def _paths(self, language: Language) -> Iterator[Path]:
        files = self._files.get(language.code, ())
        inflected = [found for found in self._inflected if language.script.word.fullmatch(found["word"])]
        if not files and not inflected:
            return
        affixes = next((path for path in language.lexicon.paths if path.suffix == ".aff"), None)
        for path in files:
            yield (
                _with_affixes(affixes, path, _read(path)) if affixes and not path.with_suffix(".aff").exists() else path
            )
        if inflected and self._personal:
            yield _with_affixes(affixes, self._personal, _entries(inflected, affixes))


def _entries(inflected: Sequence[re.Match[str]], affixes: Path | None) -> bytes:
    """`word/model` takes the flags of an entry of the base. In ispell's files, the flags themselves follow."""
    if not affixes:
        return "\n".join(found["word"] for found in inflected).encode()
    rules, stems = _read(affixes), _read(affixes.with_suffix(".dic"))
    codec = codec_named(declared[1].decode()) if (declared := SET.search(rules)) else "latin-1"
    flags_of = dict(reversed(re.findall(r"(?m)^([^/\s]+)(?:/(\S*))?", stems.decode(codec, "replace"))))
    has_letter_flags, lines = not OTHER_FLAGS.search(rules), []
    for found in inflected:
        word, model = found["word"], found["model"]
        if model not in flags_of and unicodedata.normalize("NFD", model) in flags_of:  # as Korean's entries are
            word, model = unicodedata.normalize("NFD", word), unicodedata.normalize("NFD", model)
        are_flags = has_letter_flags and model.isascii() and model.isupper() and model.isalpha()
        with suppress(UnicodeEncodeError):  # such a word is none of this dictionary's
            lines.append(f"{word}/{model if are_flags else flags_of.get(model, '')}".rstrip("/").encode(codec))
    return b"\n".join([b"%d" % len(lines), *lines])


def _with_affixes(affixes: Path | None, source: Path, entries: bytes) -> Path:
    """A dictionary is read with the .aff beside it, so both are copied. Unchanged copies need no compiling."""
    key = hashlib.sha256(ascii([os.path.abspath(each) for each in (source, affixes) if each]).encode()).hexdigest()
    copy = cache_folder() / "added" / key[:20] / f"{source.stem}.dic"
    copy.parent.mkdir(parents=True, exist_ok=True)
    for path, data in {copy: entries, **({copy.with_suffix(".aff"): _read(affixes)} if affixes else {})}.items():
        if not path.exists() or _read(path) != data:
            write_bytes(path, data)
    return copy


def _read(path: Path) -> bytes:
    with opened(path) as file:
        return file.read()
