"""What some rules flag in a corpus. Start at `RuleSearch.hits`.

Three sieves, each dearer than the last: the rules' letters, the rules, and the decision step as `check` runs it.
"""

import bz2
import difflib
import gzip
import io
import lzma
import os
import random
import zlib
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from therapist.contracts.parts import Recovery
from therapist.contracts.protocols import Language as AnyLanguage
from therapist.contracts.results import Finding
from therapist.contracts.rules import Analyser, Rule
from therapist.corrector import Therapist
from therapist.decision.findings import finding
from therapist.documents.kinds import formats_of, may_be_prose
from therapist.documents.passages import MASK, Passage
from therapist.documents.reading import read_document
from therapist.errors import FileError, SettingsError
from therapist.files.decoding import opened
from therapist.files.encodings import BinaryFileError
from therapist.files.progress import progress
from therapist.files.walking import walk
from therapist.language import RULES_ORDER, Language
from therapist.lattice.reader import Reader
from therapist.lattice.tokens import LINE, composed, stretches
from therapist.rules.notation import Grammar
from therapist.rules.passage import single_spaced
from therapist.rules.patterns import Pattern

PACKED: dict[str, Callable[[Any], Any]] = {".xz": lzma.open, ".gz": gzip.open, ".bz2": bz2.open}
AROUND = 40  # characters of context on each side
FEW_RULES = 50  # for more, the rulebook's own index is the quicker sieve


@dataclass(frozen=True)
class Hit:
    path: str
    line: int
    column: int
    before: str
    typed: str
    after: str
    intended: str
    rule: str


def rules_named(therapist: Therapist, name: str, level: str | None = None) -> dict[str, list[Rule]]:
    """By language. `name` is what --off takes: an id, a bare `typed`, a table's name, or `rules` for all."""
    books = {code: therapist.language(code).rules for code in therapist.codes}
    named = {code: [rule for rule in book.rules.values() if _answers_to(rule, name)] for code, book in books.items()}
    if level and any(named.values()):
        named = {code: [rule for rule in rules if rule.level == level] for code, rules in named.items()}
        if not any(named.values()):
            raise SettingsError(f"{name!r} names no rule of the level {level}; leave out --level")
    if skipped := [rule for code, rules in named.items() for rule in rules if rule.id in books[code].skipped]:
        raise SettingsError(f"the rule {skipped[0].id} names a tag, which the light setting lacks; leave out --light")
    if not any(named.values()):
        ids = {each for book in books.values() for each in book.ids}
        tables = {rule.table for book in books.values() for rule in book.rules.values()}
        meant = [f"did you mean {each}?" for each in difflib.get_close_matches(name, ids | tables, 1, 0.7)]
        remedy = "it is switched off" if name in ids else "".join(meant) or "is --tables or --lang missing?"
        raise SettingsError(f"there is no rule or rules table {name!r} to try; {remedy}")
    return {code: rules for code, rules in named.items() if rules}


def corpus_passages(
    paths: Sequence[str], errors: list[FileError], encoding: str | None = None
) -> Iterator[tuple[str, Passage]]:
    """Of files, and of the files in folders. One that cannot be read adds to `errors`, and stops no other."""
    for given in paths:
        inside = walk(given, (), (), lambda error: errors.append(FileError(f"{error.filename}: {error.strerror}")))
        prose = (each.path for each in inside if not each.ignored and may_be_prose(each.path, formats_of()))
        for path in prose if os.path.isdir(given) else [given]:
            try:
                yield from ((path, passage) for passage in _passages(path, encoding))
            except FileError as error:
                if path == given or not isinstance(error, BinaryFileError):
                    errors.append(error)


def sampled(hits: Iterable[Hit], size: int, seed: int) -> list[Hit]:
    """In the corpus's order. Only the sample is held in memory."""
    chance, kept = random.Random(seed), list[tuple[int, Hit]]()
    for at, hit in enumerate(hits):
        if at < size:
            kept.append((at, hit))
        elif (place := chance.randrange(at + 1)) < size:
            kept[place] = at, hit
    return [hit for _, hit in sorted(kept, key=lambda each: each[0])]


class RuleSearch:
    def __init__(self, therapist: Therapist, rules: Mapping[str, Sequence[Rule]]) -> None:
        self.count = self.lines = 0  # so far
        self._therapist = therapist
        self._ids = {rule.id for some in rules.values() for rule in some}
        self._sieves = [_Sieve(therapist.language(code), some) for code, some in rules.items()]
        languages = list(map(therapist.language, therapist.codes))
        self._reader = Reader(languages, self._before_models, therapist.settings, therapist.registry.guarded)

    def hits(self, passages: Iterable[tuple[str, Passage]]) -> Iterator[Hit]:
        for path, passage in passages:
            text, before = passage.text, self.lines
            lines = list(LINE.finditer(text))
            wanted = sorted({at for sieve in self._sieves for at in sieve.lines([line[0] for line in lines])})
            found = [(at, each) for at in wanted for each in self._findings(lines[at][0]) if MASK not in each.text]
            moved = (replace(f, start=f.start + lines[at].start(), end=f.end + lines[at].start()) for at, f in found)
            for (at, each), (place, _) in zip(found, passage.located(moved), strict=True):
                line, self.count, self.lines = lines[at][0].replace(MASK, "…"), self.count + 1, before + at + 1
                left, right = line[max(0, each.start - AROUND) : each.start], line[each.end : each.end + AROUND]
                left, right = "…" * (each.start > AROUND) + left, right + "…" * (each.end + AROUND < len(line))
                rule = next(filter(self._ids.__contains__, _rules_behind(each)))
                yield Hit(path, *place, left, each.text, right, each.candidates[0].text, rule)
            self.lines = before + len(lines)

    def _findings(self, line: str) -> Iterator[Finding]:
        """No model can overrule an `error` or a `style` rule, so the models are asked only for a `weigh` rule."""
        for offset, typed in stretches(line):
            read = self._reader.typeset(typed)
            sentence = read.text
            levels = {level for sieve in self._sieves for level in sieve.levels(sentence)}
            found: list[Finding] = []
            if "weigh" in levels:
                found = [replace(f, start=f.start + offset, end=f.end + offset) for f in self._therapist.check(typed)]
            elif levels:
                lattice = self._reader.lattice(sentence, False, self._reader.uses_in(typed))
                edges = sorted(lattice.ruled, key=lambda edge: edge.start)
                for edge in edges:
                    unasked = self._therapist.language(lattice.language_at(edge.start).code).decision.unasked
                    found.append(finding(lattice, edge, unasked, read, offset)[0])
            yield from (each for each in found if not self._ids.isdisjoint(_rules_behind(each)))

    def _before_models(self, language: AnyLanguage) -> list[Recovery]:
        return [
            each for each in self._therapist.language(language.code).offered_recoveries if each.order <= RULES_ORDER
        ]


class _Sieve:
    def __init__(self, language: Language, rules: Sequence[Rule]) -> None:
        ids, analyser = {rule.id for rule in rules}, (language.collect("therapist_analysers") or [Analyser()])[-1]
        self._book, self._grammar = language.rules, Grammar(language.script, language.known, analyser, {})
        self._index = self._book.index(lambda rule: rule.id in ids)
        few = rules if len(rules) <= FEW_RULES else ()
        self._needles = [Pattern(rule.typed, rule.intended, self._grammar).needles for rule in few]

    def lines(self, lines: Sequence[str]) -> Iterable[int]:
        """The places of those that hold some rule's letters."""
        if not self._needles:
            return range(len(lines))
        units = single_spaced(self._grammar.units(composed("\n".join(lines))[0]))
        wanted = [needles for needles in self._needles if all(map(units.__contains__, needles))]
        each = list(enumerate(units.split("\n"))) if wanted and lines else []
        return [at for some in wanted for at, line in each if some[0] in line and all(map(line.__contains__, some))]

    def levels(self, sentence: str) -> set[str]:
        return {match.rule.level for match in self._book.matches(sentence, self._index)}


class _Unpacking(io.RawIOBase):
    """It cannot seek, so that the file is unpacked once and its encoding is told by its start."""

    def __init__(self, stream: io.BufferedIOBase) -> None:
        self._stream = stream

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        try:
            return self._stream.readinto(buffer)
        except (EOFError, lzma.LZMAError, zlib.error) as error:
            raise OSError(str(error)) from error


def _passages(path: str, encoding: str | None) -> Iterator[Passage]:
    name, suffix = os.path.splitext(path)
    with opened(path) as file, progress(total=os.path.getsize(path), description=path, unit="B") as meter:
        stream = io.BufferedReader(_Unpacking(PACKED[suffix.lower()](file))) if suffix.lower() in PACKED else file
        try:
            done = 0
            for passage in read_document(stream, path if stream is file else name, encoding).passages:
                yield passage
                meter.update((at := file.tell() if file.seekable() else 0) - done)
                done = at
        except OSError as error:
            raise FileError(f"{path}: cannot be read: {error.strerror or error}") from error
        except FileError as error:
            raise type(error)(str(error).replace(f"{name}:", f"{path}:", stream is not file)) from error


def _answers_to(rule: Rule, name: str) -> bool:
    return name in (rule.id, rule.typed, "rules") or rule.id.startswith(f"{name}:") or rule.table == name != ""


def _rules_behind(found: Finding) -> list[str]:
    """A rule may also mend what another rule's correction leaves."""
    return [edit.rule_id for candidate in found.candidates[:1] for edit in candidate.edits]
