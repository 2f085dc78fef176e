"""The user's own words: one plain text file for the user and one for the project, a word on each line."""

import hashlib
import os
import re
import unicodedata
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path

from therapist.errors import DictionaryError, FileError
from therapist.files.atomic import write_bytes
from therapist.files.decoding import Decoded
from therapist.folders import WORDS_NAME, data_folder
from therapist.lexicon.word_list import HEADER, LONGEST_ENTRY, entries_of, entry_of, lines_of, read_list

USER_FILE = "words.txt"
PATIENCE = 60  # seconds to wait for other writers


class PersonalDictionary:
    def __init__(self, project: Path | None = None) -> None:
        self.user_file = data_folder().absolute() / USER_FILE
        self.project_file = Path(project).absolute() if project else None
        self._files = [path for path in (self.user_file, self.project_file) if path]
        self._names = list(map(str, self._files))  # every `check` looks at them, and a Path is slow to open
        self._loaded: tuple[object, dict[str, None], frozenset[str]] = (None, {}, frozenset())

    @property
    def revision(self) -> object:
        """A value that changes when either file does, also by another process."""
        return tuple(map(_stamp, self._names))

    def __iter__(self) -> Iterator[str]:
        return iter(self._current()[0])

    def __contains__(self, word: str) -> bool:
        """An entry also stands for its capitalised and upper-case forms."""
        return plain(word) in self._current()[1]

    def add(self, *words: str, project: bool = False) -> list[str]:
        """Add words to the user's file, or to the project's. Returns those that were new to it."""
        path = self.project_file if project else self.user_file
        if path is None:
            raise DictionaryError(f'there is no project dictionary; name one with the setting words = "{WORDS_NAME}"')
        wanted = dict.fromkeys(map(_checked, words))
        with self._locked(path):
            old = _read(path)
            had = set(entries_of(old.text))
            new = [word for word in wanted if word not in had]
            if new:
                end = found[0] if (found := re.search(r"\r\n|\r|\n", old.text)) else "\n"
                text = old.text or HEADER
                _write(path, old, text + end * (text[-1] not in "\r\n") + "".join(word + end for word in new))
        return new

    def remove(self, *words: str) -> list[str]:
        """Take words out of both files. Returns those that were there."""
        unwanted = set(map(plain, words))
        removed: list[str] = []
        for path in filter(os.path.exists, self._files):
            with self._locked(path):
                old = _read(path)
                lines = [(line, entry_of(line)) for line in lines_of(old.text)]
                if gone := [entry for _, entry in lines if entry and plain(entry) in unwanted]:
                    _write(
                        path, old, "".join(line for line, entry in lines if not entry or plain(entry) not in unwanted)
                    )
                    removed += gone
        return list(dict.fromkeys(removed))

    def _current(self) -> tuple[Iterable[str], frozenset[str]]:
        if (revision := self.revision) != self._loaded[0]:
            words = dict.fromkeys(word for path in self._files for word in words_in(path))
            entries = map(plain, words)
            forms = frozenset(form for word in entries for form in (word, word.upper(), word[0].upper() + word[1:]))
            self._loaded = (revision, words, forms)
        return self._loaded[1:]

    @contextmanager
    def _locked(self, path: Path) -> Iterator[None]:
        """The lock lies with the user's data, so that a project's folder gains no stray file."""
        from filelock import FileLock

        name = hashlib.sha256(os.fsencode(os.path.realpath(path))).hexdigest()[:16]
        lock = self.user_file.parent / "locks" / f"{name}.lock"
        with ExitStack() as stack:
            try:
                lock.parent.mkdir(parents=True, exist_ok=True)
                stack.enter_context(FileLock(lock, timeout=PATIENCE))
            except OSError as error:
                raise FileError(
                    f"{path}: is unchanged, for {lock} cannot be locked: {error.strerror or error}"
                ) from error
            yield


def words_in(path: Path) -> list[str]:
    """The words of one personal dictionary, which need not exist yet."""
    return entries_of(_read(path).text)


def _read(path: Path) -> Decoded:
    return read_list(path) if os.path.exists(path) else Decoded("", "utf-8")


def _write(path: Path, old: Decoded, text: str) -> None:
    try:
        data = old.encode(text)
    except FileError:  # an older encoding that lacks a letter of the new word
        data = text.encode()
    write_bytes(path, data)


def _stamp(path: str) -> tuple[int, ...]:
    try:
        status = os.stat(path)
    except OSError:
        return ()
    return status.st_ino, status.st_size, status.st_mtime_ns


def plain(word: str) -> str:
    return unicodedata.normalize("NFC", word).strip().replace("’", "'")


def _checked(word: str) -> str:
    entry = unicodedata.normalize("NFC", word).strip()
    if len(entry) > LONGEST_ENTRY:
        raise DictionaryError(f"{entry[:20]!r}...: a word has at most {LONGEST_ENTRY} characters")
    unprintable = any(unicodedata.category(letter) in ("Cc", "Cs", "Zl", "Zp") for letter in entry)
    if not entry or unprintable or entry_of(entry) != entry:
        raise DictionaryError(f"{word!r} cannot be added: a word is one line of printable text, and # starts a comment")
    return entry
