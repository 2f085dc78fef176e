"""The Korean steps of train.py."""

from decision_models import add_planted, prose
from korean_corpora import GENRES, Corpora
from korean_counts import CREDIT, count_words, glossed, write_attested, write_korean_counts
from korean_spacing import train_spacing
from korean_syllables import syllable_model
from korean_topic import technical_odds
from sources import COMMAND, Sources
from therapist_plugins.korean.syllables import SYLLABLES
from therapist_plugins.korean.topic import TECHNICAL

from therapist.learning.costs import learn
from therapist.learning.weights import Evidence, fit, write_weights
from therapist.lexicon.packed import write_packed

# What a run of syllables counts for: the small genres are the ones that people write.
RUNS = {"encyclopedia": 1.0, "dictionary": 2.0, "conversation": 8.0, "translated": 10.0}
TECHNICAL_RUN = 20.0
# To plant slips in. There is little technical prose, so it is used several times.
WORDS = {"encyclopedia": 55_000, "dictionary": 25_000, "conversation": 12_000, "translated": 3_000, "technical": 25_000}
TECHNICAL_TIMES = 4
SHORTEST = 25  # characters in a sentence of the dictionary; its shorter lines are phrases


def counts(sources: Sources) -> None:
    corpora, folder = Corpora(sources.data / "ko", whole_articles=True), sources.generated
    technical = _technical_prose(sources, held_out=False)
    runs = [(corpora.counted(genre), weight) for genre, weight in RUNS.items()]
    model = syllable_model([*runs, (iter(technical), TECHNICAL_RUN)])
    write_packed(folder / SYLLABLES, model, CREDIT)
    del model
    genres = {genre: count_words(corpora.counted(genre)) for genre in GENRES}
    genres["technical"] = count_words(_with_mended_sentences(technical, sources))
    endings = write_korean_counts(folder, genres, sources.language())
    write_attested(folder, genres, endings, glossed(corpora.counted("encyclopedia")))
    topic(sources)


def topic(sources: Sources) -> None:
    corpora = Corpora(sources.data / "ko", whole_articles=True)
    paragraphs = (" ".join(each) for genre in GENRES for each in corpora.paragraphs(genre, held_out=False))
    terms = [row["word"] for row in sources.language().tables.rows("terms", ("word",))]
    odds = technical_odds(_technical_prose(sources, held_out=False), paragraphs, terms)
    write_packed(sources.generated / TECHNICAL, odds, CREDIT)


def costs(sources: Sources) -> None:
    errors = [pair for name in ("typos", "reviews", "norms") for pair in sources.errors(name)]
    learn(sources.language(), errors).write(sources.generated, COMMAND)


def spacing(sources: Sources) -> None:
    train_spacing(sources.data)


def weights(sources: Sources) -> None:
    texts = texts_to_plant_in(sources)
    for light in (False, True):
        evidence, language = Evidence(), sources.language(light)
        add_planted(evidence, language, texts, seed=0)
        write_weights(sources.generated, fit(evidence, language), language, COMMAND)


def texts_to_plant_in(sources: Sources) -> list[str]:
    corpora = Corpora(sources.data / "ko", whole_articles=True)
    genres = {genre: list(corpora.paragraphs(genre, held_out=True)) for genre in GENRES}
    genres["dictionary"] = [each for each in genres["dictionary"] if len(each[0]) > SHORTEST]
    genres["technical"] = [[line] for line in _technical_prose(sources, held_out=True)] * TECHNICAL_TIMES
    return prose(genres, WORDS, seed=0)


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
