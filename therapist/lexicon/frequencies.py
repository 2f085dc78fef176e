"""How likely a word is by itself, and the automata that let the search try likely words first."""

import math
from collections.abc import Callable, Mapping
from importlib.util import find_spec
from itertools import chain, repeat
from pathlib import Path
from typing import Any

from therapist.contracts.automaton import Automaton
from therapist.contracts.pack import MANIFEST, Pack
from therapist.errors import TableError
from therapist.files.progress import progress
from therapist.lexicon.cache import cached_automaton
from therapist.lexicon.counts import NumberTable, read_counts
from therapist.lexicon.dictionary import Lexicon
from therapist.lexicon.letters import letter_model
from therapist.lexicon.wordfreq_lists import wordfreq_bands, wordfreq_lists

WORDFREQ = "wordfreq:"


class Frequencies:
    """A pack's frequency list. It holds names and misspellings too, so only the dictionary says what is a word."""

    def __init__(self, pack: Pack, lexicon: Lexicon, file: Callable[[str], Path], tuning: Mapping[str, Any]) -> None:
        """`file` finds a file of counts, the user's or the pack's."""
        self._pack, self._script, self._lexicon, self._file, self._tuning = pack, pack.script, lexicon, file, tuning
        self._name = pack.frequencies or ""
        self._read: dict[str, float] | None = None
        code = pack.code
        if self._name.startswith(WORDFREQ):
            spec = find_spec("wordfreq")
            origin: list[Path | str] = [self._name, Path(spec.origin or "") if spec else ""]
        else:
            origin = [file(self._name)] if self._name else []
        self.inputs = [*origin, pack.script.letters]
        self.attested = NumberTable(f"{code}-frequencies", self.inputs, self._costs)
        sifted = [*self.inputs, *lexicon.paths]
        self.frequent = cached_automaton(f"{code}-frequent", sifted, self._frequent)
        shape = f"{tuning['letter_order']} {tuning['letter_words']}"
        self.letters = cached_automaton(f"{code}-letters", [*self.inputs, shape], self._letters)
        self._read = None

    def costs(self) -> dict[str, float]:
        """The negative log frequency of each listed word, in lower case."""
        is_word = self._script.word.fullmatch
        if not self._name.startswith(WORDFREQ):
            counts = read_counts(self._file(self._name)) if self._name else {}
            total = sum(counts.values())
            return {word: math.log(total / counts[word]) for word in filter(is_word, counts)}
        code = self._name.removeprefix(WORDFREQ)
        if code not in (lists := wordfreq_lists()):
            raise TableError(
                f"{self._pack.folder / MANIFEST}: wordfreq has no {code}; it has {', '.join(sorted(lists))}"
            )
        bands, costs = wordfreq_bands(code), dict[str, float]()
        total = sum(chain.from_iterable(repeat(frequency, len(words)) for frequency, words in bands))
        for frequency, words in bands:
            costs.update(zip(filter(is_word, words), repeat(math.log(total / frequency))))
        return costs

    def _costs(self) -> dict[str, float]:
        if self._read is None:
            self._read = self.costs()
        return self._read

    def _frequent(self) -> Automaton:
        spellings, units, forms = self._lexicon.spellings, self._script.units, {}
        for word, cost in progress(self._costs().items(), description=self._pack.code, unit=" words"):
            # One spelling will do: beside brown, Brown would only crowd the search.
            if cased := spellings(word):
                forms[units(cased[0] if len(cased) == 1 else max(cased, key=str.islower))] = cost
        return Automaton.from_words(forms)

    def _letters(self) -> Automaton:
        costs, tuning = self._costs(), self._tuning
        common = sorted(costs, key=costs.__getitem__)[: tuning["letter_words"]]
        return letter_model(map(self._script.units, common), tuning["letter_order"])
