"""The Korean steps of train.py."""

import random
from functools import cache, partial

from decision_models import add_planted, prose
from korean_company import write_company
from korean_corpora import AS_TYPED, GENRES, Corpora
from korean_counts import CREDIT, count_words, glossed, trusted, write_attested, write_korean_counts
from korean_headwords import CREDIT as HEADWORD_CREDIT
from korean_headwords import read_headwords
from korean_mending import Mending
from korean_mining import mine
from korean_spacing import train_spacing
from korean_syllables import syllable_model
from korean_topic import technical_odds
from sources import COMMAND, Sources
from therapist_plugins.korean.attestation import attestation_of
from therapist_plugins.korean.endings import endings_of, sound_of
from therapist_plugins.korean.headwords import HEADWORDS, Headwords
from therapist_plugins.korean.inflection import inflection_of
from therapist_plugins.korean.nouns import NOUNS
from therapist_plugins.korean.syllables import SYLLABLES
from therapist_plugins.korean.topic import TECHNICAL

from therapist.language import Language
from therapist.learning.costs import learn
from therapist.learning.weights import Evidence, fit, odds_of_error, write_weights
from therapist.lexicon.counts import read_counts
from therapist.lexicon.packed import write_packed
from therapist.ranking.weights import Weights
from therapist.tables.pairs import Pair

# What a run of syllables counts for: the small genres are the ones that people write.
RUNS = {"encyclopedia": 1.0, "dictionary": 2.0, "conversation": 8.0, "translated": 10.0}
RUNS |= {"official": 1.0, "reviews": 2.0, "petitions": 3.0}
TECHNICAL_RUN, TECHNICAL_COMPANY = 20.0, 10
# To plant slips in. There is little technical prose, so it is used several times.
WORDS = {"encyclopedia": 45_000, "official": 35_000, "dictionary": 15_000, "translated": 3_000, "technical": 25_000}
WORDS |= {"reviews": 30_000, "petitions": 15_000, "conversation": 8_000}
TECHNICAL_TIMES = 4
# The files of real errors, and those of them that have sentences. Mining finds the easy errors, so they count less.
LABELLED, IN_SENTENCES = ("typos", "reviews", "norms"), ("typos", "reviews")
MINED = 1500  # for the costs
MOST_REAL, MINED_WEIGHT, LABELLED_WEIGHT = 400, 0.5, 0.5  # for the weights; the first in each genre
# How much oftener than others each genre's writers slip. The models tell them apart by register and topic.
SLIPPING = {"encyclopedia": 0.4, "official": 0.4, "reviews": 2.0, "petitions": 1.5}
# A planted slip hardly ever meets a rule's conditions, so a fit sees only the matches that are wrong. These weights are
# set instead, by the rules' own `flags` and `keeps`.
CUES = {"known flag": 2.8, "known first": 1.8}
WITH_NAMES = ("encyclopedia", "official")
UNLABELLED_ERROR = 1.0  # log odds
SHORTEST = 25  # characters in a sentence of the dictionary; its shorter lines are phrases


@cache
def mending(sources: Sources) -> Mending:
    """Made once for all the steps."""
    corpora, language = Corpora(sources.data / "ko", whole_articles=True), sources.language()
    endings = endings_of(language).after

    def stems(word: str) -> list[str]:
        """By the table of particles, since the counts of endings are yet to be made."""
        return [word[:cut] for cut in range(len(word), 1, -1) if word[cut:] in endings[sound_of(word[:cut])]]

    headwords = Headwords(read_headwords(sources.data / "ko").get, stems, inflection_of(language).is_form)
    return Mending(corpora, mine(corpora.every_sentence(), language, lambda word: bool(headwords.of(word))))


def counts(sources: Sources) -> None:
    text, folder, headwords = mending(sources), sources.generated, read_headwords(sources.data / "ko")
    write_packed(folder / HEADWORDS, headwords, HEADWORD_CREDIT)
    technical = _technical_prose(sources, held_out=False)
    runs = [(text.mended(genre), weight) for genre, weight in RUNS.items()]
    write_packed(folder / SYLLABLES, syllable_model([*runs, (iter(technical), TECHNICAL_RUN)]), CREDIT)
    genres = {genre: count_words(text.mended(genre)) for genre in GENRES}
    genres["technical"] = count_words(_with_mended_sentences(technical, sources))
    trusted(genres, text.mined.doubtful, language := sources.language())
    endings = write_korean_counts(folder, genres, headwords, language)
    write_attested(folder, genres, endings, glossed(text.corpora.counted("encyclopedia")))
    topics(sources, text.corpora, technical)


def topics(sources: Sources, corpora: Corpora, technical: list[str]) -> None:
    folder, language = sources.generated, sources.language()
    paragraphs = [" ".join(each) for genre in GENRES for each in corpora.paragraphs(genre, held_out=False)]
    terms = [row["word"] for row in language.tables.rows("terms", ("word",))]
    write_packed(folder / TECHNICAL, technical_odds(technical, paragraphs, terms), CREDIT)
    nouns = {*read_counts(folder / NOUNS), *terms}
    write_company(folder, paragraphs + technical * TECHNICAL_COMPANY, nouns, attestation_of(language).stems, CREDIT)


def costs(sources: Sources) -> None:
    errors = [pair for name in LABELLED for pair in sources.errors(name)]
    mined = random.Random(0).sample(sorted(mending(sources).mined.errors.items()), MINED)
    learn(sources.language(), errors + [Pair(*each) for each in mined]).write(sources.generated, COMMAND)


def spacing(sources: Sources) -> None:
    train_spacing(sources.data)


def weights(sources: Sources) -> None:
    for light in (False, True):
        language = sources.language(light)
        write_weights(sources.generated, fitted(*gathered(sources, language), language), language, COMMAND)


def gathered(sources: Sources, language: Language) -> tuple[Evidence, Evidence]:
    """What the models are shown of edited text and of text as typed, with real errors and planted ones."""
    text, edited, as_typed = mending(sources), Evidence(), Evidence()
    for seed, (genre, words) in enumerate(WORDS.items()):
        if genre == "technical":
            paragraphs = [[line] for line in _technical_prose(sources, held_out=True)] * TECHNICAL_TIMES
        else:
            held_out = text.corpora.paragraphs(genre, held_out=True)
            paragraphs = [each for each in held_out if genre != "dictionary" or len(each[0]) > SHORTEST]
        evidence, real = as_typed if genre in AS_TYPED else edited, partial(text.errors_in, genre=genre)
        texts, slipping = prose({genre: paragraphs}, {genre: words}, seed), SLIPPING.get(genre, 1.0)
        add_planted(evidence, language, texts, seed, real=real, names=genre in WITH_NAMES, slipping=slipping)
        sentences = (sentence for paragraph in paragraphs for sentence in paragraph)
        pairs = [Pair(s[a:b], right, s[:a], s[b:]) for s in dict.fromkeys(sentences) for a, b, right in real(s)]
        evidence.add_errors(language, pairs[:MOST_REAL], ranking=MINED_WEIGHT, detection=0)
    for name in IN_SENTENCES:
        edited.add_errors(language, sources.errors(name), ranking=1, detection=LABELLED_WEIGHT)
    return edited, as_typed


def fitted(edited: Evidence, as_typed: Evidence, language: Language) -> Weights:
    """Text as typed has errors that mining missed. What a first fit is sure of there is not taught as right."""
    suggested = edited.suggested + as_typed.suggested
    first = fit(Evidence(suggested, edited.checked + as_typed.checked), language)
    kept = [case for case in as_typed.checked if case.wrong or odds_of_error(case, first) < UNLABELLED_ERROR]
    weights = fit(Evidence(suggested, edited.checked + kept), language)
    return weights | {model: weights[model] | {"best cues": weight} for model, weight in CUES.items()}


def _technical_prose(sources: Sources, held_out: bool) -> list[str]:
    """Half of the documentation. The sentences of held-out errors come from the same repositories, and are left out."""
    lines = sorted({*map(str.strip, sources.lines("clean_technical"))} - _mended(sources, "test") - {""})
    return lines[held_out::2]


def _with_mended_sentences(technical: list[str], sources: Sources) -> list[str]:
    others = _mended(sources, "train") - _mended(sources, "test") - {*_technical_prose(sources, held_out=True)}
    return sorted(others.union(technical))


def _mended(sources: Sources, part: str) -> set[str]:
    pairs = (pair for name in ("typos", "particles", "spacing") for pair in sources.errors(name, part))
    return {(pair.left + pair.right + pair.after).strip() for pair in pairs}
