"""The English pack: its tables, the possessive of a user's words, its language model and its evidence."""

from collections.abc import Iterable
from importlib.resources import files
from pathlib import Path

from therapist import TableError
from therapist.plugin import Language, LanguageModel, Pack, Witness, hookimpl

from .evidence import Evidence
from .model import Trigrams
from .ngrams import FILE, Ngrams, Uses, read_ngrams

FOLDER = Path(str(files("therapist_tables") / "en"))


class Clitics:
    """A word that the user adds takes the endings in clitics.tsv."""

    def endings(self, stem: str, language: Language) -> list[str]:
        return language.shared("clitics", lambda: [r["ending"] for r in language.tables.rows("clitics", ("ending",))])

    def takes(self, stem: str, rest: str, language: Language) -> bool:
        return rest.lower() in self.endings(stem, language)


@hookimpl
def therapist_packs() -> Iterable[Pack]:
    yield Pack.from_folder(FOLDER, morphology=Clitics())


@hookimpl
def therapist_models(language: Language) -> Iterable[LanguageModel]:
    if language.code == "en":
        yield Trigrams(language, _ngrams(language))


@hookimpl
def therapist_witnesses(language: Language) -> Iterable[Witness]:
    if language.code == "en":
        yield Evidence(language, (lambda word: Uses()) if language.settings.light else _ngrams(language).uses)


def _ngrams(language: Language) -> Ngrams:
    try:
        return read_ngrams(language.file(FILE))
    except TableError:  # someone's own English pack
        return read_ngrams(FOLDER / "generated" / FILE)
