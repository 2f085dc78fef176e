"""Words written as their initial consonants (초성체): ㄱㅅㅎㄴㄷ for 감사합니다.

That is deliberate, so `check` leaves the conventional ones alone; `suggest` and `expand` write it out.
"""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator

from therapist.plugin import Edit, Language, Lattice, Proposal, Proposer, Query, Recovery, Row, cached, hookimpl

from .abbreviations import KIND
from .constants import constants, notes

NAME = "initial consonants"


@hookimpl
def therapist_proposers(language: Language) -> Iterable[Proposer]:
    if language.tables.rows("initials", ("initials", "words")):
        yield language.shared("initials", lambda: Initials(language))


@hookimpl
def therapist_recoveries(language: Language) -> Iterable[Recovery]:
    if language.tables.rows("initials", ("initials", "words")):
        # Before the special forms, which protect runs of lone consonants.
        initials = language.shared("initials", lambda: Initials(language))
        yield Recovery("initials", initials.recover, order=-1, concerns=lambda text, words: False)


class Initials:
    name = "initials"

    def __init__(self, language: Language) -> None:
        self._language, self._constants, self._note = language, constants(language), notes(language)["initials"]
        rows = language.tables.rows("initials", ("initials", "words"))
        self._listed: dict[str, Row] = {language.script.units(row["initials"]): row for row in rows if row["words"]}
        staying = "|".join(row.pattern("initials").pattern for row in rows if not row["words"]) or "(?!)"
        self._parts = re.compile(f"([ㄱ-ㅎ]*?)((?:{staying})?)")
        self._with_particle = re.compile("([ㄱ-ㅎ]{2,})([가-힣]+)")

    def propose(self, query: Query) -> Iterator[Proposal]:
        language = self._language
        parts = self._parts.fullmatch(query.word) if query.asked or query.shorthand else None
        # Outside shorthand, consonants before a syllable are likelier a slip than ㅎㄱ에서 for 학교에서.
        particle = self._with_particle.fullmatch(query.word) if query.shorthand else None
        if (parts := parts or particle) is None:
            return
        initials, rest = language.script.units(parts[1]), parts[2]
        if language.script.units(query.word) in self._listed:  # ㅊㅋㅊㅋ ends in no laughter
            initials, rest = language.script.units(query.word), ""
        row = self._listed.get(initials)
        listed = [word.replace("_", " ") for word in row["words"].split()] if row else []
        words = [word for word in self._commonest(initials) if word not in listed] if len(initials) > 1 else []
        if particle:
            listed, words = ([word for word in each if language.known(word + rest)] for each in (listed, words))
        costs = language.context_costs(query.before, words, rest + query.after) if words else []
        odds = {word: self._constants["initials"] + min(costs) - cost for word, cost in zip(words, costs, strict=True)}
        odds |= {word: self._constants["listed initials"] - at for at, word in enumerate(listed)}
        for word, chance in odds.items():
            edit = Edit(KIND, NAME, initials, word, 0.0, row.where if row and word in listed else "", self._note)
            yield Proposal(word + rest, (edit,), KIND, odds=chance)

    def recover(self, lattice: Lattice) -> None:
        for token in lattice.words(self._language):
            if token.known:
                continue
            if not lattice.shorthand:
                parts, units = self._parts.fullmatch(token.text), self._language.script.units
                if parts and (units(parts[1]) in self._listed or units(token.text) in self._listed):
                    lattice.accept(token.start, token.end, KIND)
            elif proposals := list(self.propose(lattice.query(token.start, token.end))):
                lattice.propose(token.start, token.end, *proposals)
            elif self._parts.fullmatch(token.text):
                lattice.accept(token.start, token.end, KIND)

    def _commonest(self, initials: str) -> list[str]:
        lines: bytes = self._language.shared("words by initials", self._index)
        if (start := lines.find(f"\n{initials} ".encode())) < 0:
            return []
        return lines[start + 1 : lines.index(b"\n", start + 1)].decode().split()[1:]

    def _index(self) -> bytes:
        """A line for each string of initials, with its commonest dictionary words."""
        language, most = self._language, int(self._constants["expansions"])

        def build() -> dict[str, bytes]:
            costs, words = language.frequencies(), defaultdict[str, list[str]](list)
            for word in sorted(costs, key=costs.__getitem__):
                same = words["".join(language.script.units(syllable)[0] for syllable in word)]
                if len(same) < most and language.lexicon.known(word):
                    same.append(word)
            lines = "".join(f"\n{initials} {' '.join(same)}" for initials, same in words.items() if same)
            return {"lines": f"{lines}\n".encode()}

        inputs = [*language.frequency_files, *language.lexicon.paths, str(most)]
        return bytes(cached(f"{language.code}-initials", inputs, build)["lines"])
