"""Looks an unknown word up in another dictionary: the pack's other variants, or one that an application gives."""

from collections.abc import Iterable, Sequence
from functools import cache
from pathlib import Path

from therapist.plugin import Language, Lattice, Lexicon, Recovery, hookimpl


@hookimpl
def therapist_recoveries(language: Language) -> Iterable[Recovery]:
    """Colour is no error to a user who has not said which English they write."""
    pack, settings = language.pack, language.settings
    chosen = set(settings.variant) & set(pack.dictionaries) or language.therapist.dictionaries_for(language.code)
    if pack.also and not chosen and not settings.strict:
        yield _look_up("variants", language, [pack.dictionaries[variant] for variant in pack.also])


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
            if token.language is language and lexicon().known(token.text):
                lattice.accept(token.start, token.end, "word")

    return Recovery(name, recover, order=20, local=True)
