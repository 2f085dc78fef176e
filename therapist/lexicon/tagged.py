"""Walks the automaton of a dictionary's tagged forms. tagged.pxd gives the C types with which Cython compiles this."""

from collections.abc import Mapping

from therapist.lexicon.tags import is_suggested


class TaggedForms:
    def __init__(self, arrays: Mapping[str, memoryview], tags: list[int]) -> None:
        self.tags = tags
        self.suggested = [is_suggested(tag) for tag in tags]
        self.tag_of = arrays["form_tag"].cast("i")
        self.first = arrays["form_first"].cast("i")
        self.target = arrays["form_target"].cast("i")
        self.labels = arrays["form_label"].cast("i")

    def step(self, state: int, unit: str) -> int:
        """The state that a unit leads to, or -1."""
        low, high, code = self.first[state], self.first[state + 1], ord(unit)
        while low < high:
            arc = (low + high) >> 1
            if self.labels[arc] == code:
                return self.target[arc]
            if self.labels[arc] < code:
                low = arc + 1
            else:
                high = arc
        return -1

    def follow(self, state: int, units: str) -> int:
        for unit in units:
            state = self.step(state, unit)
            if state < 0:
                break
        return state

    def tag(self, units: str) -> int:
        state = self.follow(0, units)
        return self.tags[self.tag_of[state]] if state >= 0 else 0

    def beginning(self, units: str, state: int = 0, start: int = 0) -> list[tuple[int, int]]:
        """The end and tag of each form that the units begin with."""
        found = []
        for at in range(start, len(units)):
            state = self.step(state, units[at])
            if state < 0:
                break
            if tag := self.tags[self.tag_of[state]]:
                found.append((at + 1, tag))
        return found

    def spaced(self, units: str) -> list[tuple[int, int]]:
        """The same for forms that have a space where the units have none."""
        state, found = 0, []
        for at in range(1, len(units)):
            state = self.step(state, units[at - 1])
            if state < 0:
                break
            after = self.step(state, " ")
            if after >= 0:
                found += self.beginning(units, after, at)
        return found

    def cased(self, word: str, cases: Mapping[str, list[tuple[str, str]]]) -> list[str]:
        """The forms to suggest that take for each letter one of its `cases`: a letter and its units."""
        found: list[str] = []
        self._cased(word, cases, list(word), 0, 0, found)
        return found

    def _cased(
        self,
        word: str,
        cases: Mapping[str, list[tuple[str, str]]],
        letters: list[str],
        at: int,
        state: int,
        found: list[str],
    ) -> None:
        if at == len(word):
            if self.suggested[self.tag_of[state]]:
                found.append("".join(letters))
            return
        for case, units in cases[word[at : at + 1]]:
            following = self.follow(state, units)
            if following >= 0:
                letters[at] = case
                self._cased(word, cases, letters, at + 1, following, found)
