"""How likely a word is by itself, and the automata that let the search try likely words first."""

import heapq
import math
from importlib.util import find_spec
from pathlib import Path
from typing import TYPE_CHECKING

from therapist.errors import TableError
from therapist.lexicon.automaton import Automaton
from therapist.lexicon.cache import cached_automaton
from therapist.ranking.counts import NumberTable, read_counts
from therapist.ranking.letters import letter_model

if TYPE_CHECKING:
    from therapist.language import Language

WORDFREQ = "wordfreq:"


class Frequencies:
    """A pack's frequency list. It holds names and misspellings too, so only the dictionary says what is a word."""

    def __init__(self, language: "Language") -> None:
        self._language = language
        self._name = language.pack.frequencies or ""
        self._read: dict[str, float] | None = None
        code, tuning = language.code, language.tuning
        if self._name.startswith(WORDFREQ):
            spec = find_spec("wordfreq")
            origin: list[Path | str] = [self._name, Path(spec.origin or "") if spec else ""]
        else:
            origin = [language.file(self._name)] if self._name else []
        self.inputs = [*origin, language.script.letters]
        self.attested = NumberTable(f"{code}-frequencies", self.inputs, self._costs)
        sifted = [*self.inputs, *language.lexicon.paths]
        self.frequent = cached_automaton(f"{code}-frequent", sifted, self._frequent)
        shape = f"{tuning['letter_order']} {tuning['letter_words']}"
        self.letters = cached_automaton(f"{code}-letters", [*self.inputs, shape], self._letters)
        self._read = None

    def costs(self) -> dict[str, float]:
        """The negative log frequency of each listed word, in lower case."""
        if self._name.startswith(WORDFREQ):
            counts = self._wordfreq(self._name.removeprefix(WORDFREQ))
        else:
            counts = read_counts(self._language.file(self._name)) if self._name else {}
        total, is_word = sum(counts.values()), self._language.script.word.fullmatch
        return {word: math.log(total / count) for word, count in counts.items() if is_word(word)}

    def _wordfreq(self, code: str) -> dict[str, float]:
        import wordfreq

        paths = wordfreq.available_languages()
        if code not in paths:
            known = ", ".join(sorted(paths))
            raise TableError(f"{self._language.pack.folder}/pack.toml: wordfreq has no {code}; it has {known}")
        # Its own loader would keep the list in memory for good.
        bands = wordfreq.read_cBpack(paths[code])
        return {word: wordfreq.cB_to_freq(-band) for band, words in enumerate(bands) for word in words}

    def _costs(self) -> dict[str, float]:
        if self._read is None:
            self._read = self.costs()
        return self._read

    def _frequent(self) -> Automaton:
        spellings, units, forms = self._language.lexicon.spellings, self._language.script.units, {}
        for word, cost in self._costs().items():
            # One spelling will do: beside brown, Brown would only crowd the search.
            if cased := spellings(word):
                forms[units(max(cased, key=str.islower))] = cost
        return Automaton.from_words(forms)

    def _letters(self) -> Automaton:
        costs, tuning = self._costs(), self._language.tuning
        common = heapq.nsmallest(tuning["letter_words"], costs, key=costs.__getitem__)
        return letter_model(map(self._language.script.units, common), tuning["letter_order"])
