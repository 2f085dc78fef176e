"""The Korean pack: its tables and script, the particles of a user's words, unlisted nouns, and its language model."""

from collections.abc import Iterable

from therapist.plugin import Analyser, Language, LanguageModel, Pack, Vocabulary, Witness, hookimpl

from .endings import Nouns
from .evidence import Evidence
from .folder import FOLDER
from .hangul import Hangul
from .inflection import inflection_of
from .model import Morphemes
from .nouns import noun_vocabularies


@hookimpl
def therapist_packs() -> Iterable[Pack]:
    yield Pack.from_folder(FOLDER, Hangul(), Nouns())


@hookimpl
def therapist_analysers(language: Language) -> Iterable[Analyser]:
    if language.code == "ko":
        yield inflection_of(language)


@hookimpl
def therapist_vocabularies(language: Language) -> Iterable[Vocabulary]:
    if language.code == "ko" and not language.therapist.dictionaries_for("ko"):
        yield from noun_vocabularies(language)


@hookimpl
def therapist_models(language: Language) -> Iterable[LanguageModel]:
    if language.code == "ko":
        yield Morphemes(language)


@hookimpl
def therapist_witnesses(language: Language) -> Iterable[Witness]:
    if language.code == "ko" and not language.settings.light:
        yield Evidence(language)
