"""Words that the dictionary lacks, built from their parts: any run of nouns, then an ending that agrees with the last.

The nouns are those counted for the pack, which has the headwords that are in use, and those listed in terms.tsv.
An older `noun_sources` of the user's also gives Kiwi's nouns a share.
"""

import math
from collections.abc import Iterator
from importlib.metadata import version
from itertools import count
from pathlib import Path

from therapist.plugin import (
    Automaton,
    Language,
    TableSet,
    Vocabulary,
    cached_automaton,
    link,
    read_counts,
    wordfreq_bands,
)

from .analysis import kiwi
from .hangul import SYLLABLES
from .verbs import is_citation

NOUNS, ENDINGS = "nouns.counts.gz", "endings.counts.gz"
LISTS = ("terms", "rules", "rules_loanwords", "rules_norms", "loanwords", "norms")  # the last two in their old form
CODAS = ("vowel", "ㄹ", "consonant")  # what particles agree with
CODA_OF = dict.fromkeys(SYLLABLES.values(), CODAS[2]) | {"": CODAS[0], "ㄹ": CODAS[1]}  # by final
FURTHER_NOUN = "+"  # in the counts of endings


def coda(noun: str, language: Language) -> str:
    return CODA_OF[language.script.units(SYLLABLES.get(noun[-1], ""))[-1:]]


def noun_vocabularies(language: Language) -> Iterator[Vocabulary]:
    """The nouns that a user's tables add stand apart, so that an edit there does not compile all the others again."""
    shares = _shares(language)
    light = language.settings.light and "kiwi" in shares
    pack = language.tables.of_pack()
    inputs: list[Path | str] = [language.file(NOUNS), language.file(ENDINGS), repr(shares), version("kiwipiepy_model")]
    inputs += [path for name in LISTS if name not in language.settings.off for path in pack.files(name)]
    name = f"{language.code}-nouns{'-light' * light}"
    yield Vocabulary("nouns", cached_automaton(name, inputs, lambda: _all_nouns(language, pack)), shares["cost"])
    if added := added_nouns(language):
        yield Vocabulary("nouns", _automaton(language, added), shares["cost"])


def added_nouns(language: Language) -> dict[str, float]:
    """Those of a user's tables, each with its share."""

    def read() -> dict[str, float]:
        shares, pack = _shares(language), language.tables.of_pack()
        if all(language.tables.files(name) == pack.files(name) for name in LISTS):
            return {}
        packs = dict(_listed_nouns(pack, shares))
        return {noun: share for noun, share in _listed_nouns(language.tables, shares) if noun not in packs}

    return language.shared("added nouns", read)


def _shares(language: Language) -> dict[str, float]:
    return {row["name"]: row.number("value") for row in language.tables.definitions("noun_sources", ("name", "value"))}


def _all_nouns(language: Language, pack: TableSet) -> Automaton:
    shares = _shares(language)
    counted = read_counts(language.file(NOUNS))
    total = sum(counted.values())
    chances = {noun: shares["counted"] * times / total for noun, times in counted.items()}
    for noun, share in _listed_nouns(pack, shares):
        chances[noun] = chances.get(noun, 0) + share
    if "kiwi" in shares and not language.settings.light:
        for noun, chance in _kiwi_nouns(shares):
            chances[noun] = chances.get(noun, 0) + chance
    for frequency, words in wordfreq_bands(language.code):
        for word in words:
            if word in chances and len(word) > 1:  # its list does not tell the noun 이 from the particle
                chances[word] += shares["wordfreq"] * frequency
    return _automaton(language, chances)


def _automaton(language: Language, chances: dict[str, float]) -> Automaton:
    units = language.script.units
    stems = {
        units(noun) + link(1 + CODAS.index(coda(noun, language))): -math.log(chance)
        for noun, chance in chances.items()
        if noun and min(noun) in SYLLABLES and max(noun) in SYLLABLES
    }
    endings: dict[str, dict[str, float]] = {name: {} for name in CODAS}
    for key, times in read_counts(language.file(ENDINGS)).items():
        name, _, ending = key.partition(" ")
        endings[name][link(0) if ending == FURTHER_NOUN else units(ending)] = times
    totals = {name: sum(each.values()) for name, each in endings.items()}
    costs = [{ending: math.log(totals[name] / times) for ending, times in endings[name].items()} for name in CODAS]
    return Automaton.from_parts([stems, *costs])


def _listed_nouns(tables: TableSet, shares: dict[str, float]) -> Iterator[tuple[str, float]]:
    """The technical terms, and the standard forms that rows name. A row with no `after` is about a whole word."""
    terms, *corrections = LISTS
    for row in tables.rows(terms, ("term",)):
        yield row["term"], shares["term"]
    rows = (row for name in corrections for row in tables.rows(name, ("typed", "intended")))
    words = {word for row in rows if not row["after"] for word in row["intended"].split() if len(word) > 1}
    for noun in (word for word in words if not is_citation(word)):
        yield noun, shares["standard form"]


def _kiwi_nouns(shares: dict[str, float]) -> Iterator[tuple[str, float]]:
    """Kiwi numbers the morphemes of its model from the commonest on. Dialect words follow, then titles of articles."""
    analyser = kiwi()
    for number in count(1):
        try:
            morpheme = analyser.morpheme(number)
        except ValueError:
            return
        if morpheme.tag in ("NNG", "NNP") and number < shares["kiwi ranked"]:
            yield morpheme.form, shares["kiwi"] / (number + 100) ** 1.5
        elif morpheme.tag == "NNP" and 2 < len(morpheme.form) <= shares["kiwi longest title"]:
            yield morpheme.form, shares["kiwi title"]
