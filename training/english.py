"""The English steps of train.py."""

import shutil
import zlib
from collections import defaultdict
from collections.abc import Collection, Iterable
from pathlib import Path

from decision_models import add_planted, other_errors, prose
from dropped_letters import write_dropped_letters
from english_corpora import held_out
from english_counts import write_english_counts
from english_errors import acronyms_are_typed_with_care, shouted, wrong_spaces
from english_lists import write_english_lists
from sources import COMMAND, Sources
from therapist_plugins.english import listed
from therapist_plugins.english.company import Company
from therapist_plugins.english.evidence import Evidence as EnglishEvidence
from therapist_plugins.english.ngrams import FILE, Uses, read_ngrams

from therapist.files.tables import GENERATED
from therapist.language import Language
from therapist.learning.costs import learn
from therapist.learning.weights import Evidence, fit, write_weights
from therapist.plugin import Witness, hookimpl
from therapist.tables.pairs import Pair

# The weights must not be fitted on errors that the costs came from, or they would trust those too much. So the errors
# are divided into folds, and each fold is shown to a copy of the pack whose costs come from the others.
FOLDS = 3
FOR_COSTS = ("toefl", "wikipedia", "ewt", "boundary")
WITHOUT_SENTENCES = ("toefl", "wikipedia")
# Of each file of real errors: what a row counts for in ranking and in detection, and the most rows of a fold.
USES = {
    "toefl": (1.0, 0.0, None),
    "wikipedia": (0.7, 0.0, 300),
    "ewt": (1.0, 1.0, None),
    "boundary": (2.0, 2.0, None),
    "realword": (1.0, 1.5, None),
    "abbreviations": (0.5, 0.3, 350),
}
WORDS = {"encyclopedia": 90_000, "fiction": 35_000, "news": 10_000, "sayings": 22_000}  # to plant slips in
TECHNICAL_WORDS = {"technical": 25_000, "manuals": 50_000}


class AnotherField:
    """The technical corpora are about software. A user's is another, of whose terms the counts have seen few."""

    @hookimpl
    def therapist_witnesses(self, language: Language) -> Iterable[Witness]:
        ngrams, light = read_ngrams(language.file(FILE)), language.settings.light
        lists = listed.Listed(language.file(listed.FILE)).lists

        def familiar(word: str, one_in: int) -> bool:
            return language.known(word) or zlib.crc32(word.lower().encode()) % one_in == 0

        def seen(word: str) -> Uses:
            return ngrams.uses(word) if familiar(word, 4) and not light else Uses()

        def has(word: str) -> list[str]:
            return [name for name in lists(word) if name != "terms" or familiar(word, 2)]

        witness = EnglishEvidence(language, seen, has, None if light else Company(ngrams))
        witness.name = "another-field"
        yield witness


def counts(sources: Sources) -> None:
    write_english_lists(sources.generated, sources.language().known)
    write_english_counts(sources.generated, sources.data)


def costs(sources: Sources) -> None:
    _learn(sources, range(FOLDS), sources.pack.folder)
    write_dropped_letters(sources.generated, sources.errors("abbreviations"), sources.language())


def weights(sources: Sources) -> None:
    genres = {genre: [[sentence] for sentence in sentences] for genre, sentences in held_out(sources.data).items()}
    texts, technical = prose(genres, WORDS, seed=0), prose(genres, TECHNICAL_WORDS, seed=0)
    copies = [sources.scratch / f"fold{fold}" for fold in range(FOLDS)]
    for fold, copy in enumerate(copies):
        # Without the last run's weights, which would steer what is weighed, and so change this run's.
        shutil.copytree(sources.pack.folder, copy, ignore=shutil.ignore_patterns("weights*.tsv"))
        _learn(sources, set(range(FOLDS)) - {fold}, copy)
    for light in (False, True):
        evidence = Evidence()
        for fold, copy in enumerate(copies):
            unfamiliar = sources.language(light, copy, AnotherField(), off=EnglishEvidence.name)
            add_planted(evidence, unfamiliar, technical[fold::FOLDS], seed=FOLDS + fold)
            _gather(evidence, sources, language := sources.language(light, copy), fold, texts[fold::FOLDS])
        acronyms_are_typed_with_care(evidence)
        write_weights(sources.generated, fit(evidence, language), language, COMMAND)


def _learn(sources: Sources, folds: Collection[int], folder: Path) -> None:
    errors = [pair for name in FOR_COSTS for pair in _in_folds(sources.errors(name), folds)]
    learn(sources.language(folder=folder), errors).write(folder / GENERATED, COMMAND)


def _gather(evidence: Evidence, sources: Sources, language: Language, fold: int, texts: list[str]) -> None:
    for name, (ranking, detection, most) in USES.items():
        evidence.add_errors(language, _in_folds(sources.errors(name), [fold])[:most], ranking, detection)
    misspelt = defaultdict(list)
    for pair in (pair for name in WITHOUT_SENTENCES for pair in _in_folds(sources.errors(name), [fold])):
        misspelt[pair.right.lower()].append(pair.wrong.lower())
    add_planted(evidence, language, texts, fold, misspelt)
    evidence.add_errors(language, other_errors(texts, language, fold), 0.5, 0.7)
    evidence.add_errors(language, wrong_spaces(texts, language, fold), 0.5, 1.0)
    evidence.add_errors(language, shouted(texts, language, fold), 0.5, 0.7)


def _in_folds(pairs: Iterable[Pair], folds: Collection[int]) -> list[Pair]:
    return [pair for pair in pairs if zlib.crc32(pair.right.lower().encode() + b"fold") % FOLDS in folds]
