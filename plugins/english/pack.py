"""The English pack: its tables, the possessive of a user's words, its language model and its evidence."""

from collections.abc import Iterable
from importlib.resources import files
from pathlib import Path

from therapist import TableError
from therapist.plugin import Language, LanguageModel, Pack, Proposer, Witness, hookimpl

from . import listed
from .acronyms import AcronymPlurals
from .company import Company
from .evidence import Evidence
from .model import Trigrams
from .ngrams import FILE, Ngrams, Uses, read_ngrams
from .variants import OtherVariants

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
        lists = listed.Listed(_file(language, listed.FILE)).lists
        if language.settings.light:
            yield Evidence(language, lambda word: Uses(), lists)
        else:
            yield Evidence(language, _ngrams(language).uses, lists, Company(_ngrams(language)))


@hookimpl
def therapist_proposers(language: Language) -> Iterable[Proposer]:
    if language.code == "en":
        yield AcronymPlurals(language)
        yield OtherVariants(language)


def _ngrams(language: Language) -> Ngrams:
    return read_ngrams(_file(language, FILE))


def _file(language: Language, name: str) -> Path:
    try:
        return language.file(name)
    except TableError:  # someone's own English pack
        return FOLDER / "generated" / name
