"""Remakes the packs' counts, learned costs and weights from the training part of a data folder.

    python training/train.py DATA [--lang ko en]

The weights must not be fitted on rows that the counts and costs came from, or they would trust those too much. So the
rows are divided by writer into folds, and each fold is shown to a copy of the pack that was made from the others.
"""

import argparse
import math
import random
import re
import shutil
import tempfile
import zlib
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path

from korean_counts import count_words, write_korean_counts
from split import split

from therapist import Therapist
from therapist.files.tables import GENERATED
from therapist.learning.costs import learn
from therapist.learning.weights import Evidence, fit, write_weights
from therapist.plugin import Language, Pack, hookimpl, recase
from therapist.tables.pairs import Pair, read_pairs

COMMAND = "python training/train.py DATA"
FOLDS = 3


@dataclass(frozen=True)
class Use:
    """What a file of errors is used for, and what each of its rows counts."""

    costs: bool = True
    ranking: float = 1.0
    detection: float = 1.0
    most: int | None = None  # rows of a fold


USES = {
    "ko": {
        "typos": Use(),
        "reviews": Use(),
        "norms": Use(detection=0),
        "particles": Use(costs=False, ranking=0, detection=0),
        "spacing": Use(costs=False, ranking=0, detection=0),
    },
    "en": {
        "toefl": Use(detection=0),
        "wikipedia": Use(ranking=0.7, detection=0, most=300),
        "ewt": Use(),
        "realword": Use(costs=False, ranking=0.5, detection=0.5),
        "boundary": Use(ranking=2, detection=2),
        "abbreviations": Use(costs=False, ranking=0.5, detection=0.3, most=350),
    },
}
PLANTED = {"ko": Use(ranking=0.2, detection=0.3), "en": Use(ranking=0.5, detection=0.5)}  # errors put into prose
REAL_WORDS = {"ko": Use(ranking=0.1, detection=0.1), "en": Use(ranking=0.1, detection=0.15)}
PROSE_LINES = 1500


class Data:
    def __init__(self, data: Path, train: Path, code: str) -> None:
        self.code = code
        self.errors = {name: read_pairs(train / code / f"{name}.tsv") for name in USES[code]}
        self.clean = _lines(train / code / "clean.txt")
        self.technical = _lines(train / code / "clean_technical.txt") if code == "ko" else []
        self._corpus = data / ("ko/corpus.txt" if code == "ko" else "en/corpus/wiki.txt")
        # The clean technical prose is from the same repositories as the errors, held-out ones included.
        held_out = [p for path in (train.parent / "test" / code).glob("*.tsv") for p in read_pairs(path)]
        repeated = {(pair.left + pair.right + pair.after).strip() for pair in held_out}
        self.technical = [line for line in self.technical if line.strip() not in repeated]

    @cache  # noqa: B019
    def corpus(self) -> list[str]:
        lines = _lines(self._corpus)
        return lines if self.code == "ko" else [s for line in lines for s in re.split(r"(?<=[a-z]\.) (?=[A-Z])", line)]

    @cache  # noqa: B019
    def general_counts(self):
        return count_words(self.corpus(), Therapist(self.code).language(self.code))

    def pairs(self, name: str, folds: Iterable[int]) -> list[Pair]:
        by_writer = self.code == "ko" and name != "norms"
        return [pair for pair in self.errors[name] if fold_of(pair.source if by_writer else pair.right) in folds]

    def technical_prose(self, folds: Iterable[int]) -> list[str]:
        fixed = (p for name in ("typos", "particles", "spacing") for p in self.pairs(name, folds))
        lines = [line for line in self.technical if fold_of(line) in folds]
        return sorted({*lines, *(pair.left + pair.right + pair.after for pair in fixed)})


class Copy:
    """A plugin that puts a pack's tables in another folder."""

    def __init__(self, pack: Pack, folder: Path) -> None:
        self._pack = replace(pack, folder=folder)

    @hookimpl
    def therapist_packs(self) -> list[Pack]:
        return [self._pack]


def fold_of(key: str) -> int:
    return zlib.crc32(key.lower().encode() + b"fold") % FOLDS


def _lines(path: Path) -> list[str]:
    return path.read_text("utf-8").splitlines()


def language_in(code: str, folder: Path, light: bool = False) -> Language:
    pack = Therapist(code).packs[code]
    return Therapist(code, plugins=[Copy(pack, folder)], light=light, memory=False, off="spacing").language(code)


def make_tables(data: Data, folds: list[int], folder: Path) -> None:
    language = language_in(data.code, folder)
    if data.code == "ko":
        technical = count_words(data.technical_prose(folds), language)
        write_korean_counts(folder / GENERATED, data.general_counts(), technical, language)
    errors = [pair for name, use in USES[data.code].items() if use.costs for pair in data.pairs(name, folds)]
    learn(language, errors).write(folder / GENERATED, COMMAND)


def planted(pairs: Iterable[Pair], prose: list[str], language: Language) -> Iterator[Pair]:
    """Errors that came without context, each in a sentence that holds its right word."""
    places = defaultdict(list)
    for line in prose:
        for word in language.script.word.finditer(line) if len(line) < 300 else ():
            places[word[0].lower()].append(word)
    rng = random.Random(0)
    for pair in pairs:
        if found := places.get(pair.right.lower()):
            word = rng.choice(found)
            yield Pair(
                recase(pair.wrong.lower(), word[0]), word[0], word.string[: word.start()], word.string[word.end() :], ""
            )


def case_errors(pairs: list[Pair], prose: list[str], language: Language) -> Iterator[Pair]:
    """What the files hold too few of: a typo in capitals, a name without its capital, a Shift held too long."""
    yield from (Pair(p.wrong.upper(), p.right.upper(), p.left, p.after, "") for p in pairs[::15] if p.wrong.islower())
    for word in filter(None, map(re.compile("[A-Z][a-z]{2,}").match, prose[::20])):
        yield Pair(word[0][:2].upper() + word[0][2:], word[0], "", word.string[word.end() :], "")
    for line in prose[::5]:
        for word in language.script.word.finditer(line):
            if word[0].istitle() and language.known(word[0]) and not language.known(word[0].lower()):
                yield Pair(word[0].lower(), word[0], line[: word.start()], line[word.end() :], "")
                break


def real_word_errors(prose: list[str], language: Language) -> Iterator[Pair]:
    """One slip in each sentence that makes another word, drawn by what the slip costs."""
    rng = random.Random(0)
    for line in prose:
        words = [word for word in language.script.word.finditer(line) if language.known(word[0])]
        if words and len(line) < 300:
            word = rng.choice(words)
            others = [p.text for p in language.search(word[0], 12, 1) if language.known(p.text)]
            chances = [math.exp(-sum(edit.cost for edit in language.align(other, word[0]))) for other in others]
            if others and rng.random() < 100 * sum(chances):
                yield Pair(rng.choices(others, chances)[0], word[0], line[: word.start()], line[word.end() :], "")


def gather(evidence: Evidence, data: Data, fold: int, language: Language) -> None:
    code = data.code
    for name, use in USES[code].items():
        evidence.add_errors(language, data.pairs(name, [fold])[: use.most], use.ranking, use.detection)
    clean = [line for line in data.clean + data.technical if fold_of(line) == fold]
    # Korean's corpus is in its counts, so it is no fair example of unseen prose.
    prose = clean if code == "ko" else [line for line in data.corpus() if fold_of(line) == fold]
    bare = [
        pair for name in USES[code] for pair in data.pairs(name, [fold]) if code == "ko" or not pair.left + pair.after
    ]
    bare = [pair for pair in bare if " " not in pair.wrong + pair.right]
    bare = random.Random(fold).sample(bare, min(len(bare), PROSE_LINES // FOLDS))
    sample = random.Random(fold).sample(prose, min(len(prose), PROSE_LINES // FOLDS))
    errors = list(planted(bare, prose, language))
    errors += list(case_errors(errors, sample, language))
    evidence.add_errors(language, errors, PLANTED[code].ranking, PLANTED[code].detection)
    slips = real_word_errors(sample + clean * (code == "en"), language)
    evidence.add_errors(language, slips, REAL_WORDS[code].ranking, REAL_WORDS[code].detection)
    # A spacing error is no misspelling: the spelling recovery must leave it to the spacing rules.
    more = [p.left + p.wrong + p.after for p in data.pairs("spacing", [fold])] if code == "ko" else sample
    evidence.add_clean(language, clean + more)


def train(data: Data, work: Path) -> None:
    home = Therapist(data.code).packs[data.code].folder
    make_tables(data, list(range(FOLDS)), home)
    for fold in range(FOLDS):
        shutil.copytree(home, work / str(fold))
        make_tables(data, [other for other in range(FOLDS) if other != fold], work / str(fold))
    for light in (False, True):
        evidence = Evidence()
        for fold in range(FOLDS):
            gather(evidence, data, fold, language := language_in(data.code, work / str(fold), light))
        print(write_weights(home / GENERATED, fit(evidence, language), language, COMMAND))


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path)
    parser.add_argument("--lang", nargs="+", default=list(USES), choices=USES)
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        split(arguments.data, Path(scratch))
        for chosen in arguments.lang:
            train(Data(arguments.data, Path(scratch, "train"), chosen), Path(scratch, "folds", chosen))
