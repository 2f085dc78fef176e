"""How likely a word is by itself, and the automata that let the search try likely words first."""

import heapq
import math
from collections.abc import Callable, Mapping
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from therapist.contracts.automaton import Automaton
from therapist.contracts.pack import MANIFEST, Pack
from therapist.errors import TableError
from therapist.lexicon.cache import cached_automaton
from therapist.lexicon.counts import NumberTable, read_counts
from therapist.lexicon.dictionary import Lexicon
from therapist.lexicon.letters import letter_model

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
        if self._name.startswith(WORDFREQ):
            counts = self._wordfreq(self._name.removeprefix(WORDFREQ))
        else:
            counts = read_counts(self._file(self._name)) if self._name else {}
        total, is_word = sum(counts.values()), self._script.word.fullmatch
        return {word: math.log(total / count) for word, count in counts.items() if is_word(word)}

    def _wordfreq(self, code: str) -> dict[str, float]:
        import wordfreq

        paths = wordfreq.available_languages()
        if code not in paths:
            known = ", ".join(sorted(paths))
            raise TableError(f"{self._pack.folder / MANIFEST}: wordfreq has no {code}; it has {known}")
        # Its own loader would keep the list in memory for good.
        bands = wordfreq.read_cBpack(paths[code])
        return {word: wordfreq.cB_to_freq(-band) for band, words in enumerate(bands) for word in words}

    def _costs(self) -> dict[str, float]:
        if self._read is None:
            self._read = self.costs()
        return self._read

    def _frequent(self) -> Automaton:
        spellings, units, forms = self._lexicon.spellings, self._script.units, {}
        for word, cost in self._costs().items():
            # One spelling will do: beside brown, Brown would only crowd the search.
            if cased := spellings(word):
                forms[units(max(cased, key=str.islower))] = cost
        return Automaton.from_words(forms)

    def _letters(self) -> Automaton:
        costs, tuning = self._costs(), self._tuning
        common = heapq.nsmallest(tuning["letter_words"], costs, key=costs.__getitem__)
        return letter_model(map(self._script.units, common), tuning["letter_order"])
