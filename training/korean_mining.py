"""Finds real errors in the corpora: a rare form one slip from a common word, in that word's contexts.

A form is taken for an error where slips of the common word explain how often it was written, and its neighbours are
the common word's. 봣는데 is one. 망작 is not: it is far commoner than a slip of 명작 would be. Start at `mine`.
"""

import math
import re
from array import array
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from therapist.language import Language
from therapist.plugin import Searcher

# Whole words only: what follows a Latin word or a number is a particle.
WORD = re.compile(r"(?<![^ \"'“‘(\[《〈「『·.,?!~])[가-힣ㄱ-ㅣ]+")
DELIBERATE = re.compile(r"\A[ㅇㅋㅎㅠㅜㅡ]|[ㄱ-ㅣ]\Z|[ㅋㅎㅠㅜ]{2}")  # a bullet, laughter or tears
COMMON, RARER = 20, 3  # the uses of a right word, and how many times fewer its misspelling has
SYLLABLES = range(2, 11)
DOUBT = 0.1  # added to the times that two words met, and to the times that chance would have them meet
# How well the common word must explain a form, in nats: to be mended, and to be kept from the counts at least.
SURE, SURE_OF_A_HEADWORD, DOUBTFUL = 3.5, 7.0, 0.0
LEAST_CONTEXT = -0.3


@dataclass(frozen=True)
class Mined:
    errors: dict[str, str]  # each with its right word
    doubtful: set[str]  # as likely errors as not


def mine(sentences: Iterable[str], language: Language, is_headword: Callable[[str], bool]) -> Mined:
    words, text = _numbered(sentences)
    uses = np.bincount(text, minlength=len(words))
    pairs = np.array(list(_neighbours(words, uses.tolist(), language)), dtype=np.int64)
    # The written costs, since the learned ones come from these errors.
    align = Searcher(language.written_rewrites, language.script, language.tuning).align
    best: dict[str, tuple[float, str]] = {}
    for (one, other), context in zip(pairs.tolist(), _contexts(text, uses, pairs).tolist(), strict=True):
        if context > LEAST_CONTEXT:
            wrong, right = words[one], words[other]
            slip = sum(edit.cost for edit in align(wrong, right))
            found = math.log(uses[other] / uses[one]) - slip + context + min(context, 1.5), right
            best[wrong] = max(best.get(wrong, found), found)
    likely = {wrong: each for wrong, each in best.items() if each[0] > DOUBTFUL}
    headwords = set(filter(is_headword, likely))
    sure = {
        wrong: right
        for wrong, (odds, right) in likely.items()
        if odds > (SURE_OF_A_HEADWORD if wrong in headwords else SURE)
    }
    return Mined(sure, likely.keys() - headwords - sure.keys())


def _numbered(sentences: Iterable[str]) -> tuple[list[str], NDArray[np.int32]]:
    """The words, and the text as their numbers. 0 stands between sentences."""
    numbers: dict[str, int] = defaultdict(lambda: len(numbers))
    text = array("i", [numbers[""]])
    for sentence in sentences:
        text.extend(map(numbers.__getitem__, WORD.findall(sentence)))
        text.append(0)
    return list(numbers), np.frombuffer(text, np.int32)


def _neighbours(words: list[str], uses: list[int], language: Language) -> Iterator[tuple[int, int]]:
    """Forms that are no words, each with a far commoner word that is one key away."""
    units, near = language.script.units, defaultdict[str, list[int]](list)
    for number, word in enumerate(words):
        if uses[number] >= COMMON and len(word) in SYLLABLES and language.known(word):
            for key in _without_a_key(units(word)):
                near[key].append(number)
    for number, word in enumerate(words):
        if len(word) in SYLLABLES and not DELIBERATE.search(word):
            keys, least = units(word), RARER * uses[number]
            found = {other for key in near.keys() & _without_a_key(keys) for other in near[key] if uses[other] >= least}
            found = {other for other in found if _one_slip(keys, units(words[other]))}
            if found and not language.known(word):
                yield from ((number, other) for other in sorted(found))


def _without_a_key(keys: str) -> set[str]:
    return {keys[:at] + keys[at + 1 :] for at in range(len(keys) + 1)}


def _one_slip(typed: str, intended: str) -> bool:
    """Of two strings that are the same without a key each: whether that is one key wrong, lost, added or swapped."""
    if len(typed) != len(intended):
        return True
    places = [at for at in range(len(typed)) if typed[at] != intended[at]]
    return len(places) == 1 or len(places) == 2 and sorted(typed) == sorted(intended) and places[1] - places[0] == 1


def _contexts(text: NDArray[np.int32], uses: NDArray[np.int64], pairs: NDArray[np.int64]) -> NDArray[np.float64]:
    """For each pair, the mean over the uses of its first word of how well the second would fit there."""
    size = len(uses)
    bigrams, times = np.unique(text[:-1].astype(np.int64) * size + text[1:], return_counts=True)

    def attraction(first: NDArray[np.int64], second: NDArray[np.int64]) -> NDArray[np.float64]:
        keys = first * size + second
        order = np.argsort(keys)  # in order, the search stays in the processor's cache
        at = np.empty_like(order)
        at[order] = np.searchsorted(bigrams, keys[order]).clip(0, len(bigrams) - 1)
        return np.log((times[at] * (bigrams[at] == keys) + DOUBT) / (uses[first] * uses[second] / len(text) + DOUBT))

    places, starts = np.argsort(text, kind="stable"), np.cumsum(uses) - uses
    counts = uses[pairs[:, 0]]
    pair = np.repeat(np.arange(len(pairs)), counts)
    at = places[starts[pairs[pair, 0]] + np.arange(len(pair)) - np.repeat(np.cumsum(counts) - counts, counts)]
    right = pairs[pair, 1]
    fits = attraction(text[at - 1].astype(np.int64), right) + attraction(right, text[at + 1].astype(np.int64))
    return np.bincount(pair, fits) / counts
