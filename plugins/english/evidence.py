"""Signals that tell an English slip from a name or a term: how the word is made, and what stands around it.

None of them names a field, so what they say of one field's jargon holds for another's.
"""

import math
import re
from collections.abc import Callable, Sequence

from therapist.plugin import Language, Query

from .company import Company
from .formation import Formation, Formations
from .ngrams import Uses
from .spared import Spared

CODE = re.compile(r"[`\ufffc{}=<>]|\w_\w|\w\(|[a-z][A-Z]|[a-z]\.[a-z]{2}")
INNER_CAPITAL = re.compile("[a-z][A-Z]")
ACRONYM = re.compile(r"[A-Z]{2,}(?:s|['’]s|ed|ing)")
LAST_WORD, NEXT_WORD = re.compile(r"([^\W\d_]+)[ -]\Z"), re.compile(r"[ -]([^\W\d_]+)")
OPENING, CLOSING = "\"“‘'", "\"”’'"
REACH = 24  # characters in which a neighbour is looked for
NEARBY = 80  # and code
GRAMMAR_WORD = 7.5  # the cost below which a word is so common that it is run into another, and not compounded with it
OFTEN_TYPED = 8.0  # and so common that the models can learn how often it is a slip for another
ENDINGS = (("s", ("s", "es")), ("ed", ("d", "ed", "n")), ("another ending", ("ing", "ly", "r", "er")))


def _change(word: str, rival: str) -> str:
    """How one word of the dictionary differs from another. Writers drop endings far more often than they add them."""
    if word.replace("'", "") == rival.replace("'", ""):
        return "apostrophe lost" if len(word) < len(rival) else "apostrophe stray"
    shorter, longer = sorted((word, rival), key=len)
    for name, endings in ENDINGS if len(shorter) > 2 and longer.startswith(shorter) else ():
        if longer[len(shorter) :] in endings:
            return f"{name} lost" if word == shorter else f"{name} stray"
    return "end lost" if rival.startswith(word) else "end stray" if word.startswith(rival) else "another word"


class Evidence:
    name = "english-evidence"

    def __init__(
        self,
        language: Language,
        uses: Callable[[str], Uses],
        lists: Callable[[str], Sequence[str]],
        company: Company | None = None,
    ) -> None:
        self._lists, self._company, self._language = lists, company, language
        self._uses, self.spares = uses, Spared(language, uses, lists).reason
        self._known, self._cost, self._formations = language.known, language.word_cost, Formations(language)

    def of_word(self, query: Query) -> dict[str, float]:
        word, before, after = query.word, query.before, query.after
        beside = [each[1] for each in (LAST_WORD.search(before[-REACH:]), NEXT_WORD.match(after)) if each]
        cues = {
            "quoted": before[-1:] in tuple(OPENING) or after[:1] in tuple(CLOSING),
            "beside an unknown word": not all(map(self._known, beside)),
            "before a name": after[:1] in " -" and after[1:2].isupper(),
            "before a number": after[:1] in " -" and after[1:2].isdigit(),
            "one letter": len(word) == 1,
        }
        signals = self._in_edited_prose(word)
        if not query.known:
            cues["acronym with an ending"] = ACRONYM.fullmatch(word) is not None
            cues["code nearby"] = CODE.search(f"{before[-NEARBY:]} {after[:NEARBY]}") is not None
            cues["possessive"] = word.endswith(("'s", "’s"))
            if word.isupper() and len(word) > 1:
                cues["among capitals"] = any(len(each) > 1 and each.isupper() for each in beside)
            signals |= self._how_made(word.lower()) | self._in_lists(word)
        elif self._may_be_confused(query):
            if (cost := self._cost(word)) < OFTEN_TYPED:
                cues[f"typed {word.lower()}"] = True
            cues["grammar word"] = cost < GRAMMAR_WORD
            if self._company and (before or after):
                signals |= self._company.of_word(query)
        return signals | {name: 1.0 for name, holds in cues.items() if holds}

    def of_candidates(self, query: Query, texts: Sequence[str]) -> list[dict[str, float]]:
        word = query.word.lower()
        made = None if query.known else self._formations.of(word)
        signals: list[dict[str, float]] = []
        confused = self._may_be_confused(query)
        for written in texts:
            text = written.lower()
            shorter, longer = sorted((word, text), key=len)
            cues = {
                "other number": longer in (shorter + "s", shorter + "es"),
                "other case only": text == word,
                # babys is rather a plural made by the wrong rule than a possessive.
                "possessive of a non-word": not query.known and text.endswith("'s") and text[:-2] + "s" == word,
                "inner capital lost": INNER_CAPITAL.search(query.word) and not INNER_CAPITAL.search(written),
                "compound apart": made and text.split() == list(made.bases) and self._is_compound(made),
                "prefix dropped": made and made.prefix and word == made.prefix + text,
                # occured has the parts of occurred, and is no new word.
                "same parts": made and made.suffix and text.endswith(made.suffix[1:]) and made.bases[-1][:-1] in text,
            }
            if confused:
                cues[_change(word, text)] = True
            elif " " in text and not query.known:
                cues |= self._how_split(query.word, written)
            elif text == word and query.word.islower():
                cues["listed in small letters"] = any(name.endswith("words") for name in self._lists(word))
            signals.append(self._in_edited_prose(written) | {name: 1.0 for name, holds in cues.items() if holds})
        if confused and self._company and (query.before or query.after):
            for own, more in zip(signals, self._company.of_candidates(query, texts), strict=True):
                own.update(more)
        return signals

    def is_junk(self, word: str) -> bool:
        return False

    def _may_be_confused(self, query: Query) -> bool:
        """In shorthand a word of the dictionary is rather an abbreviation, and its neighbours are only guesses."""
        return query.known and not self._language.decision.in_shorthand(query)

    def _in_edited_prose(self, word: str) -> dict[str, float]:
        """The frequency list was counted on the web, and has its misspellings. These corpora have few."""
        uses = self._uses(word.removesuffix("'s").removesuffix("’s"))
        if not (every := sum(uses)):
            return {}
        alike = uses.lower if word.islower() else every - uses.lower
        return {"edited": 1.0, "edited count": min(math.log(every), 8) / 5, "edited in this case": alike / every}

    def _in_lists(self, word: str) -> dict[str, float]:
        """A list counts for less where the word has another case. Any short string is in some list."""
        if not (lists := self._lists(word)):
            return {}
        signals = {"listed, length": min(len(word), 10) / 5}
        for name in lists:
            signals[f"in {name}" if word.islower() else f"in {name}, with a capital"] = 1.0
        return signals

    def _how_split(self, typed: str, written: str) -> dict[str, bool]:
        first, *between, last = written.split()
        grammar = min(self._cost(first), self._cost(last)) < GRAMMAR_WORD and first + last == typed
        return {
            "grammar word apart": grammar,
            "several words apart": bool(between) and written.replace(" ", "") == typed,
            "article apart": grammar and "a" in (first.lower(), last),
            "grammar word before a capital": grammar and last.istitle(),
        }

    def _is_compound(self, made: Formation) -> bool:
        return min(map(self._cost, made.bases)) >= GRAMMAR_WORD

    def _how_made(self, word: str) -> dict[str, float]:
        if " " in word or (made := self._formations.of(word)) is None:
            return {}
        if len(made.bases) == 1:
            way = "with a prefix" if made.prefix else "plural" if made.suffix == "s" else "with a suffix"
        else:
            way = "compound" if self._is_compound(made) else "run together"
        shortest = min(map(len, made.bases))
        return {
            way: 1.0,
            "common base": max(16 - self._formations.cost(made), 0) / 5,
            "long base": min(shortest, 7) / 5,
        }
