"""Signals that tell a Korean slip from a name or a term: attestation, shape, and what stands around the word."""

import math
import re
from collections.abc import Sequence
from functools import cached_property
from typing import TYPE_CHECKING

from therapist.plugin import Language, Query

from .attestation import Attested, attestation_of
from .headwords import DIALECT, LOANWORD, NOUN, VERB, headwords_of
from .nouns import added_nouns
from .syllables import syllables_of
from .topic import Topic

if TYPE_CHECKING:
    from .company import Company

GLOSS = re.compile(r" ?\([A-Za-zÀ-ɏ\u3040-\u30ff\u3400-\u9fff]")
OPENING, CLOSING = "《〈「『‘“'\"", "》〉」』’”'\""
LAST_WORD, NEXT_WORD = re.compile(r"([가-힣]+) \Z"), re.compile(r" ([가-힣]+)")
HEADWORD_KINDS = {"standard noun": NOUN, "standard loanword": LOANWORD, "headword verb": VERB, "dialect": DIALECT}
BUILT = {"nouns", "runs"}  # the vocabularies that put words together, and so hold junk too
LIKELY_RUN = 7.45  # the most that a syllable may cost on average in common words that are run together (그른것같다)
WORD, LATIN = re.compile("[가-힣]+"), re.compile("(?<![A-Za-z])[a-z]{3}")
SENTENCE_END = re.compile(r"[가-힣]{1,4}(?=[.?!]|\s*\Z)")
RARE, COMMON_PART = 1.5, 4.0  # the logarithms of the counts of a word, and of a part of a compound
NEARBY, FAR = 40, 200  # characters in which other words are looked at, and the sentence's end is looked for
REACH = 20  # characters in which a neighbour is looked for


class Evidence:
    name = "korean-evidence"

    def __init__(self, language: Language) -> None:
        self._language, rows = language, language.tables.rows
        self._known, self._attestation, self._syllables = (
            language.known,
            attestation_of(language),
            syllables_of(language),
        )
        self._profile, self._topic, self._headwords = language.profile, Topic(language), headwords_of(language)
        self._added = added_nouns(language)
        self._titles = tuple(row["word"] for row in rows("titles", ("word",)))
        self._registers = {row["name"]: row.pattern("pattern") for row in rows("registers", ("name", "pattern"))}
        self._full_names = [row.pattern("pattern") for row in rows("surnames", ("pattern",))]

    def of_word(self, query: Query) -> dict[str, float]:
        word, before, after = query.word, query.before, query.after
        found = self._attestation.of(word)
        signals = _counts(found)
        costs = self._syllables.between(before[-REACH:], word, after)
        signals["cost of a syllable"] = sum(costs) / len(costs) / 5
        signals["dearest syllable"] = max(costs) / 5
        signals["dearest later syllable"] = max(costs[1:]) / 5
        signals["dearest in the ending"] = max(costs[len(found.stem) :]) / 5
        signals["syllables"] = min(len(word), 8) / 4
        if len(word) == 1:
            signals["one syllable"] = 1
        if query.known:
            return signals | {"technical text": self._topic.around(before, after)}
        signals |= self._as_a_headword(word, found)
        foreign = self._attestation.foreignness(found.stem)
        signals["foreign shape"], signals["very foreign shape"] = max(foreign, -2.0), max(foreign - 0.5, 0.0)
        following, last = NEXT_WORD.match(after), LAST_WORD.search(before[-REACH:])
        beside = [self._attestation.of(each[1]).stem for each in (following, last) if each and not self._known(each[1])]
        cues = {
            "run of words": self._attestation.apart(word) != word,
            "shape of a full name": self._is_a_full_name(found.stem),
            "before a title": following is not None and following[1].startswith(self._titles) and word == found.stem,
            "after a title": last is not None and last[1].endswith(self._titles),
            "by its own spelling": GLOSS.match(after) is not None,
            "quoted": bool(before) and before[-1] in OPENING or bool(after) and after[0] in CLOSING,
            "in a list": "·" in (before[-1:], after[:1]) or before.endswith(", ") and after.startswith(","),
            "beside an unknown word": bool(beside),
            "beside a foreign word": foreign > 0 and any(self._attestation.foreignness(each) > 0 for each in beside),
            "stem recurs": len(found.stem) > 1 and (found.stem in before or found.stem in after),
        }
        return signals | {name: 1.0 for name, holds in cues.items() if holds} | self._kind_of_text(query)

    @cached_property
    def _company(self) -> "Company":
        from .company import Company  # it imports NumPy, which English does without

        return Company(self._language)

    def _is_a_full_name(self, stem: str) -> bool:
        return len(stem) > 2 and any(pattern.fullmatch(stem) for pattern in self._full_names)

    def _as_a_headword(self, word: str, found: Attested) -> dict[str, float]:
        """Two syllables are a headword by chance oftener than three, and a headword that nobody uses is no excuse."""
        if not (headword := self._headwords.of(word)):
            part = self._headwords.compound(word)
            return {"headword and suffix" if part == 1 else "two headwords": 1.0} if part else {}
        signals = {name: 1.0 for name, kind in HEADWORD_KINDS.items() if headword.kinds & kind}
        if headword.kinds != DIALECT:
            signals["headword"] = 1
            signals["long headword"] = min(len(headword.text) - (headword.kinds == VERB) - 2, 2)
            signals["headword in use"] = min(found.stem_count, 6.0) / 5
        return signals

    def _kind_of_text(self, query: Query) -> dict[str, float]:
        """An encyclopedia's sentence is likelier to hold a strange name than a manual's or a letter's."""
        around = f"{query.before[-NEARBY:]} {query.after[:NEARBY]}"
        words = WORD.findall(around)
        signals = {"rare words nearby": sum(self._attestation.count(each) < RARE for each in words) / (len(words) + 2)}
        signals["technical text"] = self._topic.around(query.before, query.after)
        if LATIN.search(around):
            signals["latin nearby"] = 1
        if ending := SENTENCE_END.search(query.word + query.after[:FAR]) or SENTENCE_END.search(query.before[-FAR:]):
            signals |= {f"{name} register": 1.0 for name, form in self._registers.items() if form.search(ending[0])}
        return signals

    def of_candidates(self, query: Query, texts: Sequence[str]) -> list[dict[str, float]]:
        own, *costs = self._syllables.in_context(query.before, [query.word, *texts], query.after)
        typed, technical = self._attestation.of(query.word), self._topic.around(query.before, query.after)
        signals, own_topic = [], self._topic.of(query.word)
        (own_fit, own_nearest), *fits = self._company.fits(query.before, [query.word, *texts], query.after)
        for text, cost, (fit, nearest) in zip(texts, costs, fits, strict=True):
            pieces = self._attestation.apart(text).split()
            found = min(map(self._attestation.of, pieces), key=lambda each: (each.word, each.stem_count))
            more = {"syllables in context": cost - own, "oftener": (found.word - typed.word) / 5}
            more["better company"], more["nearer company"] = fit - own_fit, nearest - own_nearest
            more["company of the typed word"] = own_fit
            if not self._known(text) and self._is_a_full_name(found.stem):
                more["full name"] = 1
            more["more technical"] = (self._topic.of(text) - own_topic) / 2
            more["more technical, in such text"] = more["more technical"] * technical
            if not self._known(text) and " " not in text and self._headwords.of(text):
                more["headword"] = 1
            if len(pieces) > len(text.split()):
                more["run of words"] = 1
                more["run of words in a long one"] = min(len(query.word) - 4, 4) / 2
            if found.stem == typed.stem and typed.endings > 1:
                more["same stem"] = 1
            signals.append(_counts(found) | more)
        return signals

    def is_junk(self, word: str) -> bool:
        """Unless the corpora have it, its stem or its pieces, a vocabulary, a user's table or the headwords do."""
        profile, found = self._profile(word), self._attestation.of(word)
        if profile.attested is not None or profile.vocabularies.keys() - BUILT or found.word:
            return False
        if self._added and any(word[:size] in self._added for size in range(2, len(word) + 1)):
            return False
        if found.endings > 1 or found.parts > COMMON_PART or self._attestation.apart(word) != word:
            return False
        if len(word) > 3 and profile.vocabularies.get("runs", math.inf) < LIKELY_RUN * len(word):
            return False
        return not ((headword := self._headwords.of(word)) and len(headword.text) > 2)


def _counts(found: Attested) -> dict[str, float]:
    signals = {"corpus count": found.word / 5, "stem count": found.stem_count / 5, "endings": found.endings / 4}
    if not found.word:
        signals["not in the corpora"] = 1
    if found.endings < 2:
        signals["no attested stem"] = 1
        if found.parts:
            signals["two attested stems"] = found.parts / 5
    elif len(found.stem) > 2:
        signals["long attested stem"] = 1
    return signals
