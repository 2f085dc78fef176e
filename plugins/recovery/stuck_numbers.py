"""A word stuck to the number that counts it (3hours), which looks like a name in a program (7zip, 64bit)."""

import re

from therapist.plugin import Language, Proposal

ODDS = 1.5  # enough to flag, and too little for `fix`
COUNTED = re.compile(r"(\d+)([a-z]{3,})")
AFTER_A_NUMBER = 1.0  # nats by which a number must make the word likelier


class StuckNumbers:
    """Only in a language whose units.tsv says which words may touch a number."""

    def __init__(self, language: Language) -> None:
        self._language = language
        self._units = {word for row in language.tables.rows("units", ("word",)) for word in row["word"].split()}

    def parted(self, form: str) -> Proposal | None:
        language, found = self._language, COUNTED.fullmatch(form)
        if not (found and self._units) or (word := found[2]) in self._units or not language.known(word):
            return None
        if language.context_costs(f"{found[1]} ", [word], "")[0] > language.word_cost(word) - AFTER_A_NUMBER:
            return None
        return Proposal(apart := f"{found[1]} {word}", language.align(form, apart), "spacing", odds=ODDS)
