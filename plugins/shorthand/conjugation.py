"""Irregular stems conjugated as if regular: 돕아요 for 도와요, 날으는 for 나는.

conjugations.tsv says what becomes of each kind of stem before each kind of ending. No list of irregular stems is
needed: the dictionary has the stem's citation form, and has the changed form only if the stem is of that class.
"""

from collections.abc import Iterable, Iterator

from therapist.plugin import Edit, Language, Proposal, Proposer, Query, hookimpl

from .constants import constants
from .inflection import NAME


@hookimpl
def therapist_proposers(language: Language) -> Iterable[Proposer]:
    if (conjugation := Conjugation(language)).rules:
        yield conjugation


class Conjugation:
    name = "conjugation"

    def __init__(self, language: Language) -> None:
        self._language, self._constants = language, constants(language)
        rows = language.tables.rows("conjugations", ("citation", "junction", "becomes"))
        self.rules = [(row.pattern("junction"), row) for row in rows]

    def propose(self, query: Query) -> Iterator[Proposal]:
        if query.known:
            return
        language, script, cost = self._language, self._language.script, self._constants["irregular word"]
        units = script.units(query.word)
        for pattern, row in self.rules:
            for junction in pattern.finditer(units):
                head, tail = units[: junction.start()], units[junction.end() :]
                if not language.known(base := script.compose(head + row["citation"])):
                    continue
                for becomes in row["becomes"].split() or [""]:
                    if language.known(text := script.compose(head + becomes + tail)):
                        note = f"{base}: {row.note(language.locale)}"
                        edit = Edit(NAME, NAME, junction[0], becomes, cost, row.where, note, junction.start())
                        yield Proposal(text, (edit,), signals={"irregular word": 1})
