"""The one Kiwi of the process, loaded on first use, and its analyses of the latest sentences."""

import re
import warnings
from dataclasses import replace
from functools import cache, lru_cache
from threading import RLock
from typing import Any, NamedTuple

from therapist.plugin import waiting

REMEMBERED = 64  # sentences: the language model, spacing and particles all ask about the same one
NARROW = 4.0  # nats behind the best at which Kiwi drops an analysis; its own choice is 8
UNREADABLE = re.compile("[\0\ud800-\udfff]")  # Kiwi raises on a lone surrogate

_lock = RLock()  # Kiwi builds its model during the first analysis


class Morpheme(NamedTuple):
    """Morphemes that share a syllable overlap: 할 is 하 and ᆯ, both at the same offsets."""

    form: str
    tag: str  # a Sejong tag, without Kiwi's mark of irregular conjugation
    start: int
    end: int
    score: float  # its log probability in its place


def kiwi() -> Any:
    with _lock:
        return _load()


@lru_cache(REMEMBERED)
def analyse(text: str) -> tuple[tuple[Morpheme, ...], float]:
    """The best analysis of a text, and its cost in nats."""
    tokens, score = _best(text)
    return tuple([Morpheme(t.form, t.tag.partition("-")[0], t.start, t.end, t.score) for t in tokens]), -score


def cost(text: str) -> float:
    """The cost alone, for texts that will not be asked about again."""
    return -_best(text)[1]


def quick_cost(text: str) -> float:
    """The cost by a narrower search, which ranks candidates as well in three quarters of the time."""
    return -_best(text, match_options=0, z_coda=False, override_config=_narrow())[1]


@cache
def _narrow() -> Any:
    return replace(kiwi().global_config, cutoff_threshold=NARROW)


def _best(text: str, **options: object) -> tuple[list[Any], float]:
    with _lock:
        best: tuple[list[Any], float] = _load().analyze(UNREADABLE.sub("\ufffd", text), **options)[0]
    return best


@cache
def _load() -> Any:
    from kiwipiepy import Kiwi

    with waiting("Loading Kiwi, the Korean analyser"), warnings.catch_warnings():
        # It warns that 0 now means no threads. That is what we want: threads do not survive a fork.
        warnings.simplefilter("ignore", DeprecationWarning)
        # Its lists of names would take 70 MB and a second, and the pack's own counts know more names.
        analyser = Kiwi(num_workers=0, load_default_dict=False, load_multi_dict=False, load_typo_dict=False)
        analyser.analyze("")
    return analyser
