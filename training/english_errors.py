"""English errors that the planted slips of letters lack, or have too many of."""

import random
import re
from collections.abc import Iterator, Sequence

from decision_models import SHARPNESS
from slips import Slips

from therapist.language import Language
from therapist.learning.weights import Evidence
from therapist.tables.pairs import Pair

TWO_WORDS = re.compile(r"(?<![\w'’-])(?=([A-Za-z]+) ([A-Za-z]+)(?![\w'’-]))")
LONG_WORD = re.compile(r"(?<= )[a-z]{6,}(?![\w'’-])")
WORD, RUN = re.compile(r"(?<= )[a-z]{5,}(?= )"), re.compile(r"(?<= )[a-z]+(?: [a-z]+){2,3}(?= )")
JOINED, RUNS, BROKEN, PARTED, SHOUTED = 14, 60, 50, 10, 80  # one text in so many
COMMON = 10.5  # the cost below which a part of a word is felt to be a word
ACRONYM, CARE = 5, 0.15  # letters; the share of the slips in one that stay


def wrong_spaces(texts: Sequence[str], language: Language, seed: int) -> list[Pair]:
    lost = [*_joined(texts, language, seed), *_runs(texts, language)]
    return [*lost, *_broken(texts, language, seed), *_parted(texts, language)]


def _joined(texts: Sequence[str], language: Language, seed: int) -> Iterator[Pair]:
    """A lost space. It goes unseen most often beside a short word (bea, inTexas)."""
    chance = random.Random(seed)
    for line in texts[5::JOINED]:
        if pairs := [each for each in TWO_WORDS.finditer(line) if all(map(language.known, each.groups()))]:
            (pair,) = chance.choices(pairs, [1 / min(map(len, each.groups())) for each in pairs])
            yield Pair(pair[1] + pair[2], f"{pair[1]} {pair[2]}", line[: pair.start()], line[pair.end(2) :])


def _runs(texts: Sequence[str], language: Language) -> Iterator[Pair]:
    """Three or four words without their spaces."""
    for line in texts[4::RUNS]:
        if (run := RUN.search(line)) and all(map(language.known, run[0].split())):
            yield Pair(run[0].replace(" ", ""), run[0], line[: run.start()], line[run.end() :])


def _broken(texts: Sequence[str], language: Language, seed: int) -> Iterator[Pair]:
    """A space in place of a letter, where one piece is a word and the other is not (a ert)."""
    chance = random.Random(seed)
    for line in texts[2::BROKEN]:
        pairs = [
            Pair(f"{word[0][:cut]} {word[0][cut + 1 :]}", word[0], line[: word.start()], line[word.end() :])
            for word in WORD.finditer(line)
            for cut in range(1, len(word[0]) - 2)
            if language.known(word[0]) and language.word_cost(word[0][:cut]) < COMMON
            if not language.known(word[0][cut + 1 :])
        ]
        yield from chance.sample(pairs, min(len(pairs), 1))


def _parted(texts: Sequence[str], language: Language) -> Iterator[Pair]:
    """A compound written as its two words (air way), which unlike a stray space leaves no unknown word."""

    def is_common(word: str) -> bool:
        return language.known(word) and language.word_cost(word) < COMMON

    for line in texts[1::PARTED]:
        cuts = ((word, cut) for word in LONG_WORD.finditer(line) for cut in range(3, len(word[0]) - 2))
        for word, cut in cuts:
            if all(map(is_common, parts := (word[0][:cut], word[0][cut:]))) and language.known(word[0]):
                yield Pair(" ".join(parts), word[0], line[: word.start()], line[word.end() :])
                break


def shouted(texts: Sequence[str], language: Language, seed: int) -> Iterator[Pair]:
    """A slip in a line of capitals, where a strange word is no acronym."""
    slips = Slips(language, seed, SHARPNESS["en"])
    for line in texts[7::SHOUTED]:
        if word := re.search(r"(?<= )[a-z]{4,}(?= )", line):
            parts = slips.slip(word[0]), word[0], line[: word.start()], line[word.end() :]
            yield Pair(*map(str.upper, parts))


def acronyms_are_typed_with_care(evidence: Evidence) -> None:
    """Slips are planted in them as in any word, which would teach the models to doubt every new one."""
    for case in evidence.checked:
        query = case.query
        if case.wrong and query.word.isupper() and 1 < len(query.word) <= ACRONYM and not query.before.isupper():
            case.weight *= CARE
