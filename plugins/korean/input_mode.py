"""Words typed in the wrong mode on the two-set keyboard (dkssud for 안녕, ㅗ디ㅣㅐ for hello), or with Caps Lock on.

A reading's odds are what the word costs as typed, or as an ordinary typo, less what the reading and the slip cost.
Every unknown word comes here, so its shape and its own cost rule out most before the other language is even loaded.
"""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

from therapist.plugin import Edit, Language, Proposal, Proposer, Query, Row, hookimpl

NAME = "input-mode"
OTHER = {"ko": "en", "en": "ko"}
LONE = re.compile("[ㄱ-ㅣ]")
CAPITALS = re.compile(r"\W*[a-z]?[A-Z]+\b")
COMMON = 11.0  # the cost of about the five-thousandth word
MOST_LONE = 2  # jamo that one typo can strand


@hookimpl
def therapist_proposers(language: Language) -> Iterable[Proposer]:
    if language.code in OTHER and (rows := language.tables.rows("input_mode", ("slip", "cost", "shortest", "strange"))):
        yield InputMode(language, rows)


@dataclass(frozen=True)
class Slip:
    edit: Edit
    shortest: float
    strange: float


class InputMode:
    name = NAME

    def __init__(self, language: Language, rows: Iterable[Row]) -> None:
        self._language, self._slips = language, {}
        for row in rows:
            cause = "caps-lock" if row["slip"] == "caps-lock" else NAME
            edit = Edit(NAME, cause, "", "", row.number("cost"), row.where, row.note(language.locale))
            self._slips[row["slip"]] = Slip(edit, row.number("shortest"), row.number("strange"))
        therapist = language.therapist
        self._other = therapist.language(OTHER[language.code]) if OTHER[language.code] in therapist.codes else None
        korean = language if language.code == "ko" else self._other
        keys = korean.tables.rows("keyboard_dubeolsik", ("key", "plain", "shift")) if korean else []
        plain = {row["key"]: row["plain"] for row in keys}
        shifted = {row["key"].upper(): row["shift"] or row["plain"] for row in keys}
        self._to_jamo = str.maketrans(plain | shifted)
        self._to_latin = str.maketrans({jamo: key for key, jamo in (*shifted.items(), *plain.items())})

    def propose(self, query: Query) -> Iterable[Proposal]:
        if query.known:
            return ()
        return self._of_hangul(query) if self._language.code == "ko" else self._of_latin(query)

    def _of_latin(self, query: Query) -> Iterator[Proposal]:
        word, language = query.word, self._language
        inverted = word[1:].isupper()
        if inverted and word[0].islower() and language.known(word.swapcase()):
            # Frequencies know no case, so both cost the same, and the table alone gives the odds.
            # A rarer word may be a name that is written so (cURL), unless the capitals go on.
            likely = language.word_cost(word) < COMMON or CAPITALS.match(query.after)
            if likely and (slip := self._possible("caps-lock", word)):
                yield Proposal(word.swapcase(), (self._edit(slip, word, word.swapcase()),), NAME, odds=-slip.edit.cost)
            return
        name = "mode-caps-lock" if inverted else "mode-capital" if word.istitle() else "mode"
        if self._other and word.isascii() and (slip := self._possible(name, word)):
            # Dkssud is a word processor's capital, but Eho is 때: Shift matters on a few keys only.
            spellings = [word.swapcase(), word.lower()] if inverted else [word, word[0].lower() + word[1:]]
            texts = (self._other.script.compose(keys.translate(self._to_jamo)) for keys in spellings)
            for text in dict.fromkeys(texts):
                if (lone := len(LONE.findall(text))) <= MOST_LONE:
                    yield from self._readings(query, slip, self._other, text, exact=not lone, typos=True)

    def _of_hangul(self, query: Query) -> Iterator[Proposal]:
        word, language = query.word, self._language
        keys = language.script.units(word).translate(self._to_latin)
        if not keys.isascii():
            return
        shifted = sum(map(str.isupper, keys))
        if shifted > 1 and (slip := self._possible("caps-lock", word)):  # one is an ordinary slip of Shift
            held = [keys.lower()] if keys.upper().translate(self._to_jamo) == keys.translate(self._to_jamo) else []
            texts = (language.script.compose(k.translate(self._to_jamo)) for k in (keys.swapcase(), *held))
            for text in filter(language.known, texts):  # within one language, ranking can weigh it
                yield Proposal(text, (self._edit(slip, word, text),), NAME)
        inverted = shifted > keys[0].isupper()
        if self._other and (slip := self._possible("mode-caps-lock" if inverted else "mode", word)):
            text = keys.lower() if inverted else keys
            # Shift leaves no trace on most keys, so ㅣㅐㅜ애ㅜ is London.
            text = next(filter(self._other.known, (text, text.capitalize())), text)
            yield from self._readings(query, slip, self._other, text, self._other.known(text), bool(LONE.search(word)))

    def _possible(self, name: str, word: str) -> Slip | None:
        """The slip, if the word is long enough for it and unlike its own language."""
        slip, size = self._slips.get(name), len(self._language.script.units(word))
        if slip and size >= slip.shortest and self._language.word_cost(word) >= slip.strange * (size + 1):
            return slip
        return None

    def _readings(
        self, query: Query, slip: Slip, meant: Language, text: str, exact: bool, typos: bool
    ) -> Iterator[Proposal]:
        """`text` itself if it is `exact`, and with `typos` the words one slip from it."""
        cost, typo = self._language.word_cost, self._slips.get("mode-typo")
        error = typo.edit.cost if typo else 0.0
        budget = min([cost(query.word), *(error + p.slip + cost(p.text) for p in query.found)]) - slip.edit.cost
        edit = self._edit(slip, query.word, text)
        if exact and (odds := budget - meant.word_cost(text)) > 0:
            yield Proposal(text, (edit,), NAME, odds=odds)
        if typos and budget > error and self._possible("mode-typo", query.word) and not meant.known(text):
            for found in meant.search(text, max_edits=1, ceiling=budget - error):
                odds = budget - error - found.slip - meant.word_cost(found.text)
                if odds > 0 and " " not in found.text and meant.known(found.text):
                    yield Proposal(found.text, (edit, *found.edits), NAME, odds=odds)

    @staticmethod
    def _edit(slip: Slip, typed: str, intended: str) -> Edit:
        return replace(slip.edit, typed=typed, intended=intended, cost=max(slip.edit.cost, 0.0))
