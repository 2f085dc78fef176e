"""Walks the automaton of a dictionary's tagged forms."""

from collections.abc import Mapping


class TaggedForms:
    def __init__(self, arrays: Mapping[str, memoryview], tags: list[int]) -> None:
        self.tags = tags
        self.tag_of = arrays["form_tag"].cast("i")
        self.first = arrays["form_first"].cast("i")
        self.target = arrays["form_target"].cast("i")
        self.labels = str(arrays["form_label"], "utf-8", "surrogatepass")
        self.has_spaces = " " in self.labels

    def follow(self, state: int, units: str) -> int:
        """The state that the units lead to, or -1."""
        for unit in units:
            arc = self.labels.find(unit, self.first[state], self.first[state + 1])
            if arc < 0:
                return -1
            state = self.target[arc]
        return state

    def tag(self, units: str, state: int = 0) -> int:
        state = self.follow(state, units)
        return self.tags[self.tag_of[state]] if state >= 0 else 0

    def beginning(self, units: str, start: int) -> list[tuple[int, int]]:
        """The end and tag of each form that begins at `start`."""
        state, found = 0, []
        for at in range(start, len(units)):
            arc = self.labels.find(units[at], self.first[state], self.first[state + 1])
            if arc < 0:
                break
            state = self.target[arc]
            if tag := self.tags[self.tag_of[state]]:
                found.append((at + 1, tag))
        return found

    def spaced(self, units: str) -> int:
        """The tags of the forms that are these units with a space somewhere inside."""
        state, tags = 0, 0
        for at in range(1, len(units) if self.has_spaces else 0):
            state = self.follow(state, units[at - 1])
            if state < 0:
                break
            if (after := self.follow(state, " ")) >= 0:
                tags |= self.tag(units[at:], after)
        return tags

    def cased(self, word: str, cases: Mapping[str, list[tuple[str, str]]]) -> list[tuple[str, int]]:
        """The forms, with their tags, that take for each letter one of its `cases`: a letter and its units."""
        reached = [("", 0)]
        for letter in word:
            before, reached = reached, []
            for form, start in before:
                for case, units in cases[letter]:
                    if (state := self.follow(start, units)) >= 0:
                        reached.append((form + case, state))
            if not reached:
                break
        return [(form, self.tags[self.tag_of[state]]) for form, state in reached]
