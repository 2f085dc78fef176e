"""A language's dictionaries, compiled on first use and cached. Read compiler.py and lookup.py next."""

import warnings
from collections.abc import Sequence
from functools import cache
from pathlib import Path

from therapist.contracts.script import Script
from therapist.errors import TherapistWarning
from therapist.lexicon import graph
from therapist.lexicon.cache import Arrays, cached
from therapist.lexicon.lookup import LONGEST_WORD, Dictionary, Lookup
from therapist.lexicon.stems import files_of

COMPILER = "4"  # raise it when the same files would compile to something else
SLOW = (
    "Therapist was installed without its compiled parts, so it gives the same results but is several times slower; "
    "install it from a wheel, or again with a C compiler"
)


class Lexicon:
    def __init__(self, dictionaries: Sequence[Dictionary], paths: Sequence[Path], script: Script) -> None:
        self._dictionaries, self.script = dictionaries, script
        self.paths = list(paths)  # every file that was read, the .aff files too
        self.lookup = Lookup(dictionaries, script)
        self.automata = [dictionary.automaton for dictionary in dictionaries]

    @classmethod
    def load(cls, paths: Sequence[Path], script: Script) -> "Lexicon":
        """From Hunspell dictionaries and plain word lists. A word is known if any of them has it."""
        _tell_if_slow()
        sources = [files_of(Path(path)) for path in paths]
        return cls([_load(files, script) for files in sources], [path for files in sources for path in files], script)

    def known(self, word: str) -> bool:
        """Whether Hunspell would accept it: paris is not known, but Paris, PARIS and The are."""
        return self.lookup.known(word)

    def spellings(self, word: str) -> list[str]:
        """The forms that may be suggested for a word in lower case: Paris for paris; both polish and Polish."""
        if len(word) > LONGEST_WORD:
            return []
        forms: list[str] = []
        for dictionary in self._dictionaries:
            for form in dictionary.spellings(word):
                if form not in forms:
                    forms.append(form)
        return forms if forms and self.lookup.as_typed(word) else []


@cache
def _tell_if_slow() -> None:
    if graph.__file__.endswith(".py"):
        warnings.warn(SLOW, TherapistWarning, stacklevel=2)


def _load(files: list[Path], script: Script) -> Dictionary:
    def build() -> Arrays:
        from therapist.lexicon.compiler import compile_dictionary

        return compile_dictionary(files, script)

    kind = f"{type(script).__module__}.{type(script).__qualname__}"
    # Alphabets share one compiled form; another script's units may change with its letters or its code.
    sample = "" if type(script) is Script else script.letters + script.units(script.compose(script.letters))
    dictionary = Dictionary(cached(f"dictionary-{files[0].stem}", [*files, COMPILER, kind, sample], build), script)
    for note in dictionary.notes:
        warnings.warn(note, TherapistWarning, stacklevel=2)
    return dictionary
