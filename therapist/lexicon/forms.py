"""Joins stems and affixes into one automaton of tagged forms, without listing them: Korean has hundreds of millions.

Stems that have the same flags and end alike share one automaton of endings. A tag also says, in further fields of
bits, what the form would be after each kind of prefix, so that prefixes are put on whole automata at the end.
"""

from collections.abc import Callable, Iterable
from functools import cache, partial

from therapist.lexicon.affixes import Affix, Affixes, Flags
from therapist.lexicon.states import States
from therapist.lexicon.stems import Stem
from therapist.lexicon.tags import Link, Reading, Tagger, licensed

Ending = tuple[int, int]  # how many characters of the stem it replaces, and the state that follows the rest
EDGE = "\n"  # stands before a stem, so that its tail shows where it starts


class Suffix:
    """Rules that differ only in what they add."""

    def __init__(self, affix: Affix, added: list[str], link: Link, whole: bool) -> None:
        self.link, self.added, self.cut = link, added, len(affix.strip)
        self.following = affix.continuation
        # What it asks of each character, from the last backwards. Without FULLSTRIP, one must be left.
        self.tests = [[test] for test in reversed(affix.condition)]
        self.tests += [[] for _ in range(self.cut + (not whole) - len(self.tests))]
        for tests, letter in zip(self.tests, reversed(affix.strip), strict=False):
            tests.append((True, letter))
        self.reach = len(self.tests)  # how much of a stem decides its forms, those with a second suffix too

    def allows(self, letter: str, depth: int) -> bool:
        if depth > len(self.tests):
            return True
        return letter != EDGE and all((letter in letters) == wanted for wanted, letters in self.tests[depth - 1])


class Forms:
    def __init__(self, affixes: Affixes, tagger: Tagger, states: States, units: Callable[[str], str]) -> None:
        self._affixes, self._tagger, self._states, self._units = affixes, tagger, states, units
        self._whole = "FULLSTRIP" in affixes.switches
        self._noted = tagger.flags | {affix.flag for affix in affixes.prefixes}
        self._classes: dict[str, list[Suffix]] = {}
        for affix, added in affixes.suffixes.items():
            link = Link(affix.flag, affix.crosses, affix.continuation & self._noted, affix.silent)
            self._classes.setdefault(affix.flag, []).append(Suffix(affix, added, link, self._whole))
        reaches = {flag: max(suffix.reach for suffix in suffixes) for flag, suffixes in self._classes.items()}
        for suffix in (suffix for suffixes in self._classes.values() for suffix in suffixes):
            suffix.following = frozenset(filter(reaches.__contains__, suffix.following))
            further = max(map(reaches.__getitem__, suffix.following), default=0) - min(map(len, suffix.added))
            suffix.reach = max(suffix.reach, suffix.cut + further)
        self._prefixes: dict[Link, list[Affix]] = {}
        for affix in affixes.prefixes:
            self._prefixes.setdefault(Link(affix.flag, affix.crosses, affix.continuation), []).append(affix)
        self._fields: dict[str, list[tuple[Link, int]]] = {}
        for number, link in enumerate(self._prefixes, 1):
            self._fields.setdefault(link.flag, []).append((link, number * tagger.width))
        # A prefix and a suffix that name each other go on any stem.
        self._mutual = {
            flag
            for link in self._prefixes
            for flag in link.continuation
            if any(link.flag in suffix.link.continuation for suffix in self._classes.get(flag, ()))
        }
        self._paradigms: dict[Flags, dict[str, Ending | None]] = {}
        self._fitting, self._tag, self._kind = cache(self._fit), cache(self._tag_fields), cache(self._kind_of)
        self._class_ending, self._suffix_ending = cache(self._end_class), cache(self._end_suffix)
        self._seconds, self._added = cache(self._second_suffixes), cache(self._add)
        self._settled, self._outer_endings = cache(self._settle), cache(self._end_outers)
        self._tagged, self._deciding = cache(self._with_tag), cache(self._shortest_deciding)

    def of(self, stems: Iterable[Stem]) -> int:
        states, entries = self._states, dict[str, int]()
        for word, flags in stems:
            cut, state = self._paradigm(EDGE + word, flags)
            self._enter(entries, word[: len(word) - cut], state)
        forms = states.trie(entries)
        return states.union([self._field(forms, 0), *self._prefixed(forms)]) if self._prefixes else forms

    def _paradigm(self, word: str, flags: Flags) -> Ending:
        """All the stem's endings, remembered under the shortest tail that decides them."""
        known = self._paradigms.setdefault(flags, {})
        for start in range(len(word), -1, -1):
            tail = word[start:]
            if tail not in known:
                known[tail] = self._decide(tail, flags)
            if (ending := known[tail]) is not None:
                return ending
        raise AssertionError("the whole word decides")

    def _decide(self, tail: str, flags: Flags) -> Ending | None:
        kind, classes = self._kind(flags)
        tails = []
        for flag, _ in classes:
            if (deciding := self._deciding(flag, tail)) is None:
                return None
            tails.append(deciding)
        endings = [(0, self._states.final(self._tag(kind, True, None, None)))]
        endings += [self._class_ending(flag, end, kind, own) for (flag, own), end in zip(classes, tails, strict=True)]
        return self._joined(tail, endings)

    def _kind_of(self, flags: Flags) -> tuple[Flags, list[tuple[str, bool]]]:
        """The flags that bear on tags; and the suffix classes, each with whether it is the stem's own or a prefix's."""
        lent = {flag for own in flags for link, _ in self._fields.get(own, ()) for flag in link.continuation}
        return flags & self._noted, [
            (flag, flag in flags) for flag in flags | lent | self._mutual if flag in self._classes
        ]

    def _shortest_deciding(self, flag: str, word: str) -> str | None:
        """The shortest tail of the word past which no suffix of the class looks."""
        if word and (shorter := self._deciding(flag, word[1:])) is not None:
            return shorter
        return word if self._fitting(flag, word)[1] else None

    def _fit(self, flag: str, tail: str) -> tuple[list[Suffix], bool]:
        """The suffixes that a tail does not rule out, and whether that is the last word on them."""
        depth, suffixes = len(tail), self._classes[flag]
        if tail:
            suffixes = [suffix for suffix in self._fitting(flag, tail[1:])[0] if suffix.allows(tail[0], depth)]
        return suffixes, tail[:1] == EDGE or all(suffix.reach <= depth for suffix in suffixes)

    def _end_class(self, flag: str, tail: str, kind: Flags, own: bool) -> Ending:
        suffixes = self._fitting(flag, tail)[0]
        return self._joined(
            tail, [self._suffix_ending(s, tail[max(len(tail) - s.reach, 0) :], kind, own) for s in suffixes]
        )

    def _end_suffix(self, suffix: Suffix, tail: str, kind: Flags, own: bool) -> Ending:
        endings = [(suffix.cut, self._tagged(self._added(suffix), self._tag(kind, own, suffix.link, None)))]
        if suffix.following:
            for outer, (cut, state) in self._seconds(suffix, tail).items():
                endings.append((cut, self._tagged(state, self._tag(kind, own, suffix.link, outer))))
        return self._joined(tail, endings)

    def _second_suffixes(self, suffix: Suffix, tail: str) -> dict[Link, Ending]:
        """The endings of two suffixes, by the second's link. Most do not depend on the stem, and are made once."""
        settled, open_ = self._settled(suffix)
        endings = {link: [(suffix.cut, state)] for link, state in settled.items()}
        kept = tail[: len(tail) - suffix.cut]
        for added in open_:
            form = kept + added
            for link, (cut, state) in (self._outers(suffix.following, form) or {}).items():
                state = self._states.after(self._units(form[len(kept) : len(form) - cut]), state)
                endings.setdefault(link, []).append((suffix.cut + max(cut - len(added), 0), state))
        return {link: self._joined(tail, each) for link, each in endings.items()}

    def _settle(self, suffix: Suffix) -> tuple[dict[Link, int], list[str]]:
        """The endings of two suffixes where the first alone decides the second; and the first suffixes that do not."""
        entries: dict[Link, dict[str, int]] = {}
        open_ = []
        for added in suffix.added:
            if (outers := self._outers(suffix.following, added)) is None:
                open_.append(added)
                continue
            for link, (cut, state) in outers.items():
                self._enter(entries.setdefault(link, {}), added[: len(added) - cut], state)
        return {link: self._states.trie(each) for link, each in entries.items()}, open_

    def _outers(self, flags: Flags, form: str) -> dict[Link, Ending] | None:
        """The second suffixes that follow a form, or None if it is too short to tell."""
        for start in range(len(form), -1, -1):
            if (endings := self._outer_endings(flags, form[start:])) is not None:
                return endings
        return None

    def _end_outers(self, flags: Flags, tail: str) -> dict[Link, Ending] | None:
        outers = [outer for flag in flags for outer in self._fitting(flag, tail)[0]]
        if any(len(outer.tests) > len(tail) for outer in outers):
            return None
        endings: dict[Link, list[Ending]] = {}
        for outer in outers:
            endings.setdefault(outer.link._replace(flag=""), []).append((outer.cut, self._added(outer)))
        return {link: self._joined(tail, each) for link, each in endings.items()}

    def _enter(self, entries: dict[str, int], text: str, state: int) -> None:
        if state:
            units = self._units(text)
            entries[units] = self._states.union((entries[units], state)) if units in entries else state

    def _add(self, suffix: Suffix) -> int:
        return self._states.trie(dict.fromkeys(map(self._units, suffix.added), self._states.final(1)))

    def _with_tag(self, state: int, tag: int) -> int:
        return self._states.retagged(state, lambda _: tag, 1) if tag else 0

    def _joined(self, tail: str, endings: list[Ending]) -> Ending:
        by_cut: dict[int, list[int]] = {}
        for cut, state in endings:
            if state:
                by_cut.setdefault(cut, []).append(state)
        states, most, end = self._states, max(by_cut, default=0), len(tail)
        return most, states.union(
            [
                states.after(self._units(tail[end - most : end - cut]), states.union(each))
                for cut, each in by_cut.items()
            ]
        )

    def _tag_fields(self, stem: Flags, own: bool, suffix: Link | None, outer: Link | None) -> int:
        tag = self._tagger.tag(Reading(stem, None, suffix, outer)) if own else 0
        suffixes = [link for link in (suffix, outer) if link]
        for flag in stem.union(*(link.continuation for link in suffixes)):
            for prefix, shift in self._fields.get(flag, ()):
                if licensed(reading := Reading(stem, prefix, suffix, outer), own):
                    tag |= self._tagger.tag(reading) << shift
        return tag

    def _field(self, forms: int, shift: int) -> int:
        mask = (1 << self._tagger.width) - 1
        return self._states.retagged(forms, lambda tag: tag >> shift & mask, mask << shift)

    def _prefixed(self, forms: int) -> Iterable[int]:
        states, units = self._states, self._units
        for link, shift in (field for fields in self._fields.values() for field in fields):
            bodies = self._field(forms, shift)
            for affix in self._prefixes[link]:
                tests = [(wanted, units(letters)) for wanted, letters in affix.condition]
                tests += [(False, "")] * (len(units(affix.strip)) + (not self._whole) - len(tests))
                fitting = states.beginning(bodies, [partial(_passes, *test) for test in tests])
                if rest := states.follow(fitting, units(affix.strip)):
                    yield states.trie(dict.fromkeys(map(units, self._affixes.prefixes[affix]), rest))


def _passes(wanted: bool, letters: str, label: str) -> bool:
    return (label in letters) == wanted
