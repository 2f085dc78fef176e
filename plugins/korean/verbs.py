"""Joins a stem and an ending, and takes them apart again, by the table `verb_classes` (한글 맞춤법 제16, 18, 34~36항).

Both are keystrokes. An ending is written as it stands after 먹-: 고, 은, 으면, 어서, 었다, 습니다, 는다.
"""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache
from os.path import commonprefix
from typing import NamedTuple

from therapist.plugin import Row

from .hangul import SYLLABLES, Hangul

CLASSES = ("regular", "ㄹ", "ㅂ", "ㄷ", "ㅅ", "ㅎ", "르", "러", "우", "여")
HARMONY = {"": "", "아": "ㅏ", "어": "ㅓ", "애": "ㅐ"}
EO, EU = "ㅇㅓ", "ㅇㅡ"
VOWEL = "[ㅏ-ㅣ]"
LAST_SYLLABLE = re.compile(f"(.*)([ㄱ-ㅎ])({VOWEL}+)([ㄱ-ㅎ]*)")
# After a vowel or ㄹ, -습니다 is -ㅂ니다, -는다 is -ㄴ다 and -소 is -오.
SHORTENED = re.compile("ㅅㅡ(?=ㅂ[ㄴㄷ])|ㄴㅡ(?=ㄴㄷ[ㅏㅐ])")
DROPS_RIEUL = re.compile(f"[ㄴㅂㅅ]|ㅇㅗ|ㄹ(?!{VOWEL})")
MERGED = {"ㅏ": "ㅐ", "ㅓ": "ㅔ", "ㅑ": "ㅒ", "ㅕ": "ㅖ"}  # with -아/-어, when ㅎ drops
OFTEN_LONG = ("ㅎㅏ", "ㄷㅗㅣ", "ㅂㅐ", "ㅂㅔ")  # prose has 하여, 되어 and 배어
ASPIRATED = {"ㅋㅔ": "ㄱㅔ", "ㅌㅗㄹㅗㄱ": "ㄷㅗㄹㅗㄱ", "ㅊㅣ": "ㅈㅣ"}  # 간편케 is 간편하게 (제40항)

units, compose = Hangul().units, Hangul().compose


class Stem(NamedTuple):
    keys: str
    kind: str
    infinitives: tuple[str, ...]  # with -아/-어, the usual one first
    open: str  # before an ending that begins with 으, and with that 으 if it stays

    def join(self, ending: str, long: bool = False) -> str:
        """`long` asks for 하여 and 되어 rather than 해 and 돼."""
        if ending.startswith(EO):
            return self.infinitives[-1 if long and self.keys.endswith(OFTEN_LONG) else 0] + ending[2:]
        base = self.keys
        if ending.startswith(EU):
            base, ending = self.open, ending[2:]
        elif self.kind == "ㄹ" or base[-1] >= "ㅏ":
            ending = "ㅇㅗ" if ending == "ㅅㅗ" else ending[2:] if SHORTENED.match(ending) else ending
        return (base[:-1] if self.kind == "ㄹ" and DROPS_RIEUL.match(ending) else base) + ending

    def beginnings(self) -> tuple[str, ...]:
        """Every form begins with one of these."""
        short = [self.keys[:-2] + each for each in ASPIRATED if self.kind == "여" and len(self.keys) > 2]
        if self.kind == "ㄹ":  # 사니, 삽니다, 사세요, 사오
            short = [self.keys[:-1] + each for each in ("ㄴ", "ㅂ", "ㅅ", "ㅇㅗ")]
        return (self.keys, self.open, *self.infinitives, *short)

    def endings(self, word: str) -> Iterator[tuple[str, bool]]:
        """Each ending that would give this word, whether Korean has it or not, and whether it is left uncontracted."""
        for number, infinitive in enumerate(self.infinitives):
            if word.startswith(infinitive):
                yield EO + word[len(infinitive) :], number > 0 and self.keys.endswith(OFTEN_LONG)
        for base in dict.fromkeys((self.open, self.keys, self.keys[:-1] if self.kind == "ㄹ" else self.keys)):
            if word.startswith(base) and (rest := word[len(base) :]):
                for ending in ("ㅅㅡ" + rest, "ㄴㅡ" + rest, EU + rest, rest):
                    if not ending.startswith(EO) and self.join(ending) == word:
                        yield ending, False
        if self.kind == "여" and len(self.keys) > 2 and word.startswith(self.keys[:-2]):
            rest = word[len(self.keys) - 2 :]
            yield from ((full, False) for short, full in ASPIRATED.items() if rest == short)
        if self.kind == "ㅎ" and word.startswith(self.open + "ㄴㅔ"):  # 그러네 beside 그렇네
            yield word[len(self.open) :], False


class Conjugation:
    def __init__(self, rows: Sequence[Row]) -> None:
        self._rows = {end: row for row in rows for end in row["ends"].split()}
        self._short = tuple(end for end, row in self._rows.items() if row["full"])
        for row in rows:
            if not row["class"] or not set(row["class"].split()) <= set(CLASSES):
                raise row.error("class", f"write one or two of {', '.join(CLASSES)}")
            if row["vowel"] not in HARMONY:
                raise row.error("vowel", "write 아, 어 or 애, or leave the cell empty")
            if row["full"] and (not is_citation(row["full"] + "다") or row["full"].endswith(self._short)):
                raise row.error("full", "write the stem that is not shortened, in Hangul and without 다")
        self.stems = lru_cache(1 << 13)(self._stems)
        self._beginnings = lru_cache(1 << 13)(self._shortest_beginnings)

    def unchanging(self, verb: str) -> str:
        """What every form of a dictionary form begins with."""
        return compose(commonprefix(keys)) if (keys := self._beginnings(verb)) else verb

    def beginnings(self, verb: str) -> list[str]:
        return [compose(keys) for keys in self._beginnings(verb)] or [verb]

    def _shortest_beginnings(self, verb: str) -> list[str]:
        """None of which begins with another."""
        kept: list[str] = []
        for keys in sorted(each for stem in self.stems(verb) for each in stem.beginnings()):
            if not kept or not keys.startswith(kept[-1]):
                kept.append(keys)
        return kept

    def _stems(self, verb: str) -> list[Stem]:
        """Of a dictionary form: two where two verbs share it, and none if it is not shaped like one."""
        if not is_citation(verb) or not (parts := LAST_SYLLABLE.fullmatch(keys := units(verb[:-1]))):
            return []
        ends = [*(verb[at:-1] for at in range(len(verb) - 1)), parts[4]]
        row = next(filter(None, map(self._rows.get, ends)), None)
        kinds, vowel = (row["class"].split(), HARMONY[row["vowel"]]) if row else (["regular"], "")
        if row and row["full"]:
            end = next(filter(self._rows.get, ends))
            whole = self.stems(verb[:-1].removesuffix(end) + row["full"] + "다")[0]
            return [Stem(keys, kind, whole.infinitives, keys if kind == "ㄹ" else whole.open) for kind in kinds]
        return [Stem(keys, kind, _infinitives(parts, kind, vowel), _open(keys, kind)) for kind in kinds]


def is_citation(word: str) -> bool:
    return len(word) > 1 and word[-1] == "다" and word[-2] in SYLLABLES


def _open(keys: str, kind: str) -> str:
    if kind == "ㄹ" or keys[-1] >= "ㅏ":
        return keys
    return {"ㅂ": keys[:-1] + "ㅇㅜ", "ㄷ": keys[:-1] + "ㄹ" + EU, "ㅅ": keys[:-1] + EU, "ㅎ": keys[:-1]}.get(
        kind, keys + EU
    )


def _infinitives(parts: re.Match[str], kind: str, given: str) -> tuple[str, ...]:
    keys, (head, initial, vowel, final) = parts[0], parts.groups()
    heard = re.findall(f"{VOWEL}+", head)[-1:] if vowel == "ㅡ" and not final else [vowel]
    harmony = given or ("ㅏ" if heard and heard[0] in ("ㅏ", "ㅗ", "ㅑ", "ㅗㅏ") else "ㅓ")
    long, cut = keys + "ㅇ" + harmony, keys[:-1]
    irregular = {
        "여": (cut + "ㅐ", keys + "ㅇㅕ"),
        "ㅂ": (cut + ("ㅇㅗㅏ" if given == "ㅏ" else "ㅇㅜㅓ"),),
        "ㄷ": (cut + "ㄹㅇ" + harmony,),
        "ㅅ": (cut + "ㅇ" + harmony,),
        "ㅎ": (head + initial + (given or MERGED.get(vowel, vowel)),),
        "르": (cut + "ㄹ" + harmony,),
        "러": (keys + "ㄹㅓ",),
        "우": (cut + "ㅓ",),
    }
    if kind in irregular:
        return irregular[kind]
    if final:
        return (long,)
    if vowel == "ㅡ" or given == "ㅐ":
        return (cut + harmony,)
    if vowel in ("ㅏ", "ㅓ", "ㅕ"):
        return (keys,)
    short = {"ㅐ": keys, "ㅔ": keys, "ㅗ": keys + harmony, "ㅜ": keys + harmony, "ㅣ": cut + "ㅕ", "ㅗㅣ": cut + "ㅐ"}
    if vowel not in short:
        return (long,)
    # 피어 and 괴어 are seldom contracted, but 져, 쳐, 돼 and 봬 are.
    seldom = vowel == "ㅣ" and not head and initial not in "ㅈㅊㅉ" or vowel == "ㅗㅣ" and initial not in "ㄷㅂ"
    return (long, short[vowel]) if seldom else (short[vowel], long)
