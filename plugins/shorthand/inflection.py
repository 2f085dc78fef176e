"""Forgiving inflection (Means): a suffix joined by guess, as in pluged, lieing and goed, explained by its rule."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from therapist.plugin import Edit, Language, Proposal, Proposer, Query, hookimpl, recase

from .constants import constants, notes
from .suffixes import Form, suffixes_of

NAME = "inflection"
SHORTEST_BASE = 2


@hookimpl
def therapist_proposers(language: Language) -> Iterable[Proposer]:
    if suffixes_of(language).spellings:
        yield Inflection(language)


class Inflection:
    name = NAME

    def __init__(self, language: Language) -> None:
        self._language, self._suffixes, self._costs = language, suffixes_of(language), constants(language)
        self._notes = notes(language)

    def propose(self, query: Query) -> Iterator[Proposal]:
        if query.known:
            return
        word, suffixes = query.word.lower(), self._suffixes
        proposals: dict[str, Proposal] = {}
        for stem, ending, suffix in suffixes.splits(word):
            proper = ending in suffixes.proper
            bases = [base for base in (suffixes.bases(stem, suffix) if proper else [stem]) if self._is_base(base)]
            if len(bases) > 1:
                bases.sort(key=self._language.word_cost)  # coming is explained by come, not by com
            for form in (form for base in bases for form in suffixes.forms(base, suffix)):
                if form.text not in proposals and (proper or not form.irregular):
                    fault = "irregular word" if form.irregular else "wrong join" if proper else "misspelled suffix"
                    proposals[form.text] = self._proposal(query, form, fault)
        yield from proposals.values()
        if query.found and query.found[0].text.lower() not in proposals:
            yield from self._misspelled_base(word, query.found[0])

    def _is_base(self, base: str) -> bool:
        """The dictionary's symbols and abbreviations (th, ch) are no bases."""
        language = self._language
        return language.known(base) and (len(base) > SHORTEST_BASE or language.word_cost(base) < self._costs["common"])

    def _proposal(self, query: Query, form: Form, fault: str) -> Proposal:
        text, cost = recase(form.text, query.word), self._costs[fault]
        note = form.row.note(self._language.locale) if fault == "wrong join" else self._notes[fault]
        note = f"{form.base} + -{form.suffix}: {note}"
        # The search may know a likelier way to the same word. Then its edits stand, with this explanation.
        for found in query.found:
            if found.text == text and found.edits and found.slip < cost:
                edits = tuple(replace(edit, note=note) for edit in found.edits)
                return Proposal(text, edits, signals={fault: 1})
        edit = Edit(NAME, NAME, query.word.lower(), form.text, cost, form.row.where, note)
        return Proposal(text, (edit,), signals={fault: 1})

    def _misspelled_base(self, word: str, found: Proposal) -> Iterator[Proposal]:
        """The search repairs seperating by itself; this adds that the fault lies in separate."""
        if " " in found.text or word[-2:] != found.text[-2:].lower() or len(found.edits) != 1:
            return
        edit = found.edits[0]
        forms = self._suffixes.analyses(found.text.lower())
        for form in sorted(forms, key=lambda form: self._language.word_cost(form.base)):
            inside = edit.position + len(edit.typed) < len(word) - len(form.suffix)
            if inside and form.suffix in self._suffixes.inflections and self._is_base(form.base):
                note = f"{form.base} + -{form.suffix}: {self._notes['misspelled base']}"
                note += f" ({edit.note})" if edit.note else ""
                yield Proposal(found.text, (replace(edit, note=note),), found.kind)
                return
