"""A user's phrases narrow the candidates: in "end dia volum", only diastolic completes a phrase (Elmi and Evens)."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence

from therapist.plugin import Edit, Language, Lattice, Proposal, Query, Recovery, hookimpl, recase


@hookimpl
def therapist_proposers(language: Language) -> Iterable["Phrases"]:
    if language.phrases:
        yield language.shared("phrases", lambda: Phrases(language))


@hookimpl
def therapist_recoveries(language: Language) -> Iterable[Recovery]:
    for phrases in therapist_proposers(language):
        yield Recovery("phrases", phrases.recover, order=35)


class Phrases:
    name = "phrases"

    def __init__(self, language: Language) -> None:
        self._language = language
        self._by_start: dict[str, list[list[str]]] = defaultdict(list)  # by the first units of the first two words
        self._longest = 0
        for words in map(language.script.word.findall, language.phrases):
            if len(words) > 1:
                self._by_start[self._initials(words)].append(words)
                self._longest = max(self._longest, len(words))

    def propose(self, query: Query) -> Iterator[Proposal]:
        find, reach = self._language.script.word.findall, max(self._longest - 1, 1)
        left = find(query.before)[-reach:]
        if query.asked:
            for at, proposal in self._matches([*left, query.word, *find(query.after)[:reach]]):
                if at == len(left):
                    yield proposal

    def recover(self, lattice: Lattice) -> None:
        runs: list[list[int]] = []  # a phrase does not cross punctuation
        tokens = lattice.words(self._language)
        for at, token in enumerate(tokens):
            if not at or lattice.text[tokens[at - 1].end : token.start].strip() not in ("", "-", "."):
                runs.append([])
            runs[-1].append(at)
        for run in runs:
            for at, proposal in self._matches([tokens[at].text for at in run]):
                lattice.propose(tokens[run[at]].start, tokens[run[at]].end, proposal)

    def _initials(self, words: Sequence[str]) -> str:
        return "".join(self._language.script.units(word)[:1] for word in words[:2]).lower()

    def _matches(self, typed: Sequence[str]) -> Iterator[tuple[int, Proposal]]:
        """The corrections that turn some of the words into a phrase, with the place of each."""
        language = self._language
        for start in range(len(typed) - 1):
            for phrase in self._by_start.get(self._initials(typed[start : start + 2]), ()):
                window = typed[start : start + len(phrase)]
                slips = [self._slips(word, meant) for word, meant in zip(window, phrase, strict=False)]
                if len(window) < len(phrase) or None in slips:
                    continue
                changed = [word for word, edits in zip(window, slips, strict=True) if edits]
                # Dictionary words alone are no call for a change: "end date" may be meant beside "end data".
                if all(language.known(word) and not language.decision.looks_abbreviated(word) for word in changed):
                    continue
                cost = sum(edit.cost for edits in slips for edit in edits or ())
                odds = (
                    language.tuning["phrase_odds"] * len(phrase)
                    - cost / len(changed) / language.tuning["unnamed_substitution"]
                )
                for at, (edits, word, meant) in enumerate(zip(slips, window, phrase, strict=True), start):
                    if edits:
                        yield at, Proposal(recase(meant, word), edits, "phrase", odds=odds)

    def _slips(self, word: str, meant: str) -> tuple[Edit, ...] | None:
        """How a word of a phrase came to be typed so; None if it is another word."""
        language = self._language
        morphology = language.pack.morphology
        if word.lower() == meant.lower() or (
            morphology and word.startswith(meant) and morphology.takes(meant, word[len(meant) :], language)
        ):
            return ()
        typed, whole = (language.script.units(each).lower() for each in (word, meant))
        if whole.startswith(typed):
            cost = language.tuning["unnamed_fill_in"]
            return (Edit("fill-in", "phrase", "", whole[len(typed) :], cost, "", "", len(typed)),)
        edits = language.align(word, meant)
        near = sum(edit.cost for edit in edits) <= language.tuning["limit"] + len(typed)
        rest = iter(whole)
        contracted = all(unit in rest for unit in typed)
        return edits if edits and not language.known(word) and (near or contracted) else None
