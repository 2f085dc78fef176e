"""The user's own words in one language, with the endings that they take."""

from collections.abc import Callable, Iterable
from typing import Any, NamedTuple

from therapist.contracts.automaton import Automaton, link
from therapist.contracts.script import Script

MOST_CLASSES = 29  # of endings: what `link` can tell apart


class Endings(NamedTuple):
    """A pack's `Morphology`, bound to its language."""

    endings: Callable[[str], Iterable[str]]
    takes: Callable[[str, str], bool]


class OwnWords:
    def __init__(
        self, words: Iterable[str], phrases: Iterable[str], script: Script, morphology: Endings | None, longest: int
    ) -> None:
        self._script, self._morphology, self._longest = script, morphology, longest
        terms = [word for phrase in phrases for word in script.word.findall(phrase)]
        self.stems = {word.replace("’", "'") for word in (*words, *terms) if script.word.search(word)}
        self._cased = self.stems | {form for word in self.stems for form in (word.upper(), word[0].upper() + word[1:])}

    def __contains__(self, word: Any) -> bool:
        own, morphology = self._cased, self._morphology
        if not own:
            return False
        word = word.replace("’", "'")
        if word in own or morphology is None:
            return word in own
        cuts = range(1, min(len(word), self._longest))
        return any(word[:cut] in own and morphology.takes(word[:cut], word[cut:]) for cut in cuts)

    def automaton(self) -> Automaton:
        """The words with their common endings, for the search."""
        units = self._script.units
        parts: list[dict[str, float]] = [{}]
        classes: dict[tuple[str, ...], int] = {}
        for stem in sorted(self.stems):
            parts[0][units(stem)] = 0.0
            endings = tuple(self._morphology.endings(stem)) if self._morphology else ()
            if endings and endings not in classes and len(classes) < MOST_CLASSES:
                classes[endings] = len(parts)
                parts.append({units(ending): 0.0 for ending in endings})
            if endings in classes:
                parts[0][units(stem) + link(classes[endings])] = 0.0
        return Automaton.from_parts(parts)
