"""Looks an unknown word up in another dictionary: the pack's other variants, or one that an application gives."""

from collections.abc import Iterable, Sequence
from functools import cache
from pathlib import Path

from therapist.plugin import (
    Automaton,
    Graph,
    Language,
    Lattice,
    Lexicon,
    Recovery,
    Vocabulary,
    cached_automaton,
    hookimpl,
)

SECOND_CHOICE = 2.0  # nats


@hookimpl
def therapist_recoveries(language: Language) -> Iterable[Recovery]:
    """Colour is no error to a user who has not said which English they write."""
    if paths := _other_variants(language):
        yield _look_up("variants", language, paths)


@hookimpl
def therapist_vocabularies(language: Language) -> Iterable[Vocabulary]:
    """And travellars may be meant as travellers."""

    def build() -> Automaton:
        others = [Graph(each).holds for each in Lexicon.load(paths, language.script).automata]
        other = others[0] if len(others) == 1 else lambda units: any(holds(units) for holds in others)
        own, units, costs = Graph(language.frequent).holds, language.script.units, {}
        for word, cost in language.frequencies().items():
            if not own(lower := units(word)) and not own(title := units(word.capitalize())):
                if other(lower):
                    costs[lower] = cost
                elif other(title):
                    costs[title] = cost
        return Automaton.from_words(costs)

    if paths := _other_variants(language):
        inputs: list[Path | str] = [*paths, *language.lexicon.paths, *language.frequency_files]
        yield Vocabulary("variants", cached_automaton(f"{language.code}-variants", inputs, build), SECOND_CHOICE)


def _other_variants(language: Language) -> list[Path]:
    pack, settings = language.pack, language.settings
    chosen = set(settings.variant) & set(pack.dictionaries) or language.therapist.dictionaries_for(language.code)
    return [] if chosen or settings.strict else [pack.dictionaries[variant] for variant in pack.also]


class AnotherDictionary:
    """A plugin for `Therapist(plugins=[...])`: words of these dictionaries pass, but are never suggested."""

    def __init__(self, *paths: Path | str) -> None:
        self._paths = [Path(path) for path in paths]

    @hookimpl
    def therapist_recoveries(self, language: Language) -> Iterable[Recovery]:
        yield _look_up("another-dictionary", language, self._paths)


def _look_up(name: str, language: Language, paths: Sequence[Path]) -> Recovery:
    lexicon = cache(lambda: Lexicon.load(paths, language.script))

    def recover(lattice: Lattice) -> None:
        for token in lattice.unread():
            if (
                token.language is language
                and not language.profile(token.text).fragments
                and lexicon().known(token.text)
            ):
                lattice.accept(token.start, token.end, "word")

    return Recovery(name, recover, order=20, local=True)
