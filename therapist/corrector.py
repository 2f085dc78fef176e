"""The `Therapist`: the public face of the engine.

text -> lattice/ -> rules/ -> search/ over lexicon/, with rewrites from tables/ -> ranking/ -> decision/ -> findings
"""

import unicodedata
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from threading import RLock
from typing import Any

from therapist.assembly.choices import check_choices, owner_of_dictionary
from therapist.assembly.registry import PluginInfo, Registry
from therapist.contracts import protocols
from therapist.contracts.pack import Pack
from therapist.contracts.proposals import Query
from therapist.contracts.readings import Edge
from therapist.contracts.results import Candidate, Finding, Verdict, corrected
from therapist.contracts.settings import Settings, chosen_locale, updated
from therapist.decision.filters import Filters
from therapist.decision.findings import chosen, finding, with_typography, written_like
from therapist.decision.neighbours import CONTEXT
from therapist.decision.overlaps import lay_rules_over
from therapist.decision.unfinished import premature
from therapist.decision.verdicts import accounts
from therapist.errors import SettingsError
from therapist.files.decoding import read_text
from therapist.language import Language
from therapist.lattice.graph import Lattice, Note
from therapist.lattice.reader import Reader
from therapist.lattice.tokens import LINE, faulty_part, stretches
from therapist.lattice.typography import Typeset
from therapist.lazy import lazy
from therapist.lexicon.personal import PersonalDictionary
from therapist.ranking.memory import Memory


class Therapist:
    """A spelling corrector. It loads what it needs on first use, can be shared by threads, and pickles.

    `lang` is a code, several joined by "+", or a sequence of them. Keyword arguments are fields of `Settings`.
    `plugins` are modules or objects with hooks, beside those that are installed.
    """

    def __init__(
        self,
        lang: str | Sequence[str] | None = None,
        *,
        settings: Settings | None = None,
        plugins: Sequence[object] = (),
        **fields: Any,
    ) -> None:
        self._lock = RLock()
        self._plugins = tuple(plugins)
        self.settings = updated(settings or Settings(), fields | ({"lang": lang} if lang else {}))
        self.locale = chosen_locale(self.settings)
        self.words = PersonalDictionary(self.settings.words)
        self.memory = Memory(self.settings.memory)
        self.registry = Registry(self.settings, self._plugins)
        packs = self.registry.packs
        self.codes = self.settings.lang or tuple(code for code, pack in packs.items() if pack.default)
        self._languages: dict[str, Language] = {}
        self._readers: dict[tuple[str, ...], Reader] = {}
        check_choices(self.settings, list(map(self.language, self.codes)), self.registry, self._rule_ids)

    def known(self, word: str) -> bool:
        """Whether a dictionary, the user's own included, has the word."""
        self._refresh()
        word = self.reader.typeset(word).text
        language = self.language_of(word)
        return language is not None and language.known(word)

    def suggest(self, word: str, before: str = "", after: str = "", limit: int = 5) -> list[Candidate]:
        """What the writer may have meant, best first; never the word itself. `before` and `after` are raw text."""
        self._refresh()
        plain = self.reader.typeset(word)
        typed = plain.text.replace("’", "'")
        language = self.language_of(typed)
        if language is None or limit < 1 or len(typed) > CONTEXT:
            return []
        if before:
            before = unicodedata.normalize("NFC", before[-3 * CONTEXT :]).rpartition("\n")[2]
        if after:
            after = unicodedata.normalize("NFC", after[: 3 * CONTEXT]).partition("\n")[0]
        start, end = faulty_part(typed, language)
        head, part, tail = typed[:start], typed[start:end], typed[end:]
        candidates = language.rank(Query(part, before + head, tail + after, language.known(part)), limit)
        if head or tail:
            candidates = [replace(candidate, text=head + candidate.text + tail) for candidate in candidates]
        candidates = with_typography(candidates, plain, 0, len(plain.text))
        return [candidate for candidate in written_like(candidates, word, before + after) if candidate.text != word]

    def check(self, text: str, *, shorthand: bool = False, languages: Sequence[str] = ()) -> list[Finding]:
        """What is probably wrong, in order, never overlapping. Each line is read on its own.

        `languages` are the codes of those in use that are to read it; by default all.
        """
        return [found for stretch in self._read(text, shorthand, languages, False) for _, found, _ in stretch.found]

    def explain(self, text: str, *, shorthand: bool = False) -> list[Verdict]:
        """What `check` makes of each word, flagged or passed, and what decided it."""
        verdicts = []
        for stretch in self._read(text, shorthand):
            for start, end, reasons, found in accounts(stretch.lattice, stretch.found, self.locale):
                start, end = (stretch.offset + at for at in stretch.line.place(start, end))
                verdicts.append(Verdict(start, end, text[start:end], reasons, found))
        return verdicts

    def premature(self, found: Finding) -> bool:
        """For a finding that ends at the cursor: whether its word may well become a right one with more keys."""
        return premature(found, self.language_of)

    def fix(self, text: str) -> str:
        """The text with only the confident corrections applied."""
        return corrected(text, (found for found in self.check(text) if found.confident))

    def expand(self, text: str) -> str:
        """The text read as shorthand, with every best guess applied."""
        return corrected(text, self.check(text, shorthand=True))

    def lattice(self, text: str, *, shorthand: bool = False) -> Lattice:
        """The readings of one sentence. Its offsets refer to its own `text`, which is in NFC."""
        self._refresh()
        text = " ".join(LINE.findall(self.reader.typeset(text).text))
        lattice = self.reader.lattice(text, shorthand, self.reader.uses_in(text), for_parser=True)
        lay_rules_over(lattice)
        return lattice

    def remember(self, typed: str, chosen: str) -> None:
        """Note that the user chose a correction, so that it rises next time."""
        self.memory.remember(unicodedata.normalize("NFC", typed), unicodedata.normalize("NFC", chosen))

    def forget(self) -> None:
        """Clear the remembered choices."""
        self.memory.forget()

    def warm_up(self) -> None:
        """Load everything now, so that no later call waits."""
        for code in self.codes:
            language = self.language(code)
            # A real word and a broken one, asked about in each way that makes a plugin load something.
            word = language.script.compose(language.frequent.cheapest() or language.script.letters[:1])
            broken = language.script.compose(language.script.letters[1:4])
            for typed in (word, broken):
                language.rank(Query(typed, f"{word} ", f" {word}", language.known(typed), shorthand=True))
            self.check(f"{word} {word}{word} {broken}.")

    def language(self, code: str) -> Language:
        if code not in self._languages:
            if code not in self.registry.packs:
                packs = ", ".join(sorted(self.registry.packs)) or "none"
                raise SettingsError(f"there is no pack or Hunspell dictionary for {code!r}; the packs are: {packs}")
            with self._lock:
                if code not in self._languages:
                    self._languages[code] = Language(self, self.registry.packs[code])
        return self._languages[code]

    def language_of(self, word: str) -> Language | None:
        """The language in whose script most of a word is written; of several, the first that knows it."""
        languages = [self.language(code) for code in self.codes]
        if len(languages) == 1:
            return languages[0] if languages[0].script.word.search(word) else None
        sizes = [sum(map(len, language.script.word.findall(word))) for language in languages]
        fitting = [language for language, size in zip(languages, sizes, strict=True) if size == max(sizes) > 0]
        if len(fitting) > 1:
            fitting.sort(key=lambda language: not language.known(word))
        return fitting[0] if fitting else None

    def dictionaries_for(self, code: str) -> list[Path]:
        packs = [self.language(each).pack for each in self.codes]
        return [path for path in self.settings.dictionary if owner_of_dictionary(path, packs) == code]

    @property
    def packs(self) -> Mapping[str, Pack]:
        """Every pack that is installed or given, by its code. `codes` are those in use."""
        return self.registry.packs

    @property
    def plugins(self) -> Sequence[PluginInfo]:
        """Every plugin that was found, and whether it loaded."""
        return self.registry.plugins

    @lazy
    def phrases(self) -> list[str]:
        """The lines of the user's phrase lists."""
        lines = (line for path in self.settings.phrases for line in read_text(path).text.splitlines())
        phrases = (" ".join(unicodedata.normalize("NFC", line).split()) for line in lines)
        return list(dict.fromkeys(phrase for phrase in phrases if phrase and not phrase.startswith("#")))

    @lazy
    def reader(self) -> Reader:
        return self._reader_of(self.codes)

    def _reader_of(self, codes: tuple[str, ...]) -> Reader:
        with self._lock:
            if codes not in self._readers:
                self._readers[codes] = Reader(
                    list(map(self.language, codes)),
                    lambda each: self.language(each.code).offered_recoveries,
                    self.settings,
                    self.registry.guarded,
                )
            return self._readers[codes]

    @lazy
    def _filters(self) -> dict[protocols.Language, Filters]:
        return {language: language.grammar for language in map(self.language, self.codes)}

    def _rule_ids(self) -> Iterator[Collection[str]]:
        """Those of the languages in use first. One configuration may serve runs in different languages."""
        for code in dict.fromkeys((*self.codes, *(code for code, pack in self.packs.items() if pack.default))):
            yield self.language(code).rules.ids

    def _read(
        self, text: str, shorthand: bool, languages: Sequence[str] = (), explained: bool = True
    ) -> Iterator["Stretch"]:
        self._refresh()
        reader = self._reader_of(tuple(code for code in self.codes if not languages or code in languages))
        uses = reader.uses_in(text)
        for offset, typed in stretches(text):
            line = reader.typeset(typed)
            lattice = (reader.lattice if explained else reader.suspect_lattice)(line.text, shorthand, uses)
            if lattice is None:
                continue
            lay_rules_over(lattice)
            stretch = Stretch(lattice, offset, line)
            for edge in chosen(lattice, self._filters):
                unasked = self.language(lattice.language_at(edge.start).code).decision.unasked
                stretch.found.append((edge, *finding(lattice, edge, unasked, line, offset)))
            yield stretch

    def _refresh(self) -> None:
        self.memory.refresh()
        revision = self.words.revision
        for language in tuple(self._languages.values()):
            language.refresh(revision)

    def __reduce__(self) -> tuple[Any, ...]:
        return _restore, (self.settings, self._plugins)


@dataclass(slots=True)
class Stretch:
    """A line, or a part of a long one, that has been read."""

    lattice: Lattice
    offset: int
    line: Typeset
    found: list[tuple[Edge, Finding, Note]] = field(default_factory=list)


def _restore(settings: Settings, plugins: tuple[object, ...]) -> Therapist:
    return Therapist(settings=settings, plugins=plugins)
