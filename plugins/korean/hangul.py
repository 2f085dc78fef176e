"""Hangul as the keys that type it on the two-set keyboard, and back.

A unit is one keystroke, written as a compatibility jamo: ㅘ and ㄺ are two units, ㄲ is one. So 직우너 and 직원, which
share one syllable, differ by one swap.
"""

import re
import warnings
from collections.abc import Sequence
from functools import lru_cache
from itertools import cycle

from therapist.plugin import Script

with warnings.catch_warnings(action="ignore"):  # Python warns of escapes in jamo's source whenever it compiles that
    import jamo
    from hgtk import const

# The jamo that take two keys.
COMPOUNDS: dict[str, str] = {
    **{"ㅘ": "ㅗㅏ", "ㅙ": "ㅗㅐ", "ㅚ": "ㅗㅣ", "ㅝ": "ㅜㅓ", "ㅞ": "ㅜㅔ", "ㅟ": "ㅜㅣ", "ㅢ": "ㅡㅣ"},
    **{"ㄳ": "ㄱㅅ", "ㄵ": "ㄴㅈ", "ㄶ": "ㄴㅎ", "ㄺ": "ㄹㄱ", "ㄻ": "ㄹㅁ", "ㄼ": "ㄹㅂ"},
    **{"ㄽ": "ㄹㅅ", "ㄾ": "ㄹㅌ", "ㄿ": "ㄹㅍ", "ㅀ": "ㄹㅎ", "ㅄ": "ㅂㅅ"},
}
# In the order by which Unicode numbers the syllables.
INITIALS: list[str] = list(const.CHO)
VOWELS: list[str] = [COMPOUNDS.get(each, each) for each in const.JOONG]
FINALS: list[str] = [COMPOUNDS.get(each, each) for each in const.JONG]
CONJOINING: list[str] = jamo.JAMO_LEADS_MODERN + jamo.JAMO_VOWELS_MODERN + jamo.JAMO_TAILS_MODERN
# A call of either library takes microseconds, and jamo prints what it cannot read. So text meets only these tables.
FINAL_LETTERS = str.maketrans("".join(jamo.JAMO_TAILS_MODERN), jamo.j2hcj(jamo.JAMO_TAILS_MODERN))
_CODES = range(const.FIRST_HANGUL_UNICODE, const.LAST_HANGUL_UNICODE + 1)
SYLLABLES: dict[str, str] = dict(zip(map(chr, _CODES), cycle(const.JONG)))  # each with its final, or a blank

_TYPED = [start + final for start in [i + v for i in INITIALS for v in VOWELS] for final in FINALS]
_COMPOSED = dict(zip(_TYPED, SYLLABLES, strict=True)) | {keys: compound for compound, keys in COMPOUNDS.items()}
_KEYS = dict(zip(_CODES, _TYPED, strict=True)) | {ord(compound): keys for compound, keys in COMPOUNDS.items()}
_KEYS |= zip(map(ord, CONJOINING), INITIALS + VOWELS + FINALS[1:], strict=True)


def _one_of(jamo: Sequence[str]) -> str:
    """A pattern for any of these strings of one or two keys, the longer first."""
    pairs = sorted({keys[0] for keys in jamo if len(keys) == 2})
    branches = [f"{first}[{''.join(keys[1] for keys in jamo if keys[:-1] == first)}]" for first in pairs]
    singles = "".join(keys for keys in jamo if len(keys) == 1)
    return "(?:" + "|".join(branches + [f"[{singles}]"] * bool(singles)) + ")"


_VOWEL_KEYS = "".join(keys for keys in VOWELS if len(keys) == 1)
_NO_VOWEL = f"(?![{_VOWEL_KEYS}])"  # a consonant before a vowel begins the next syllable
_CLUSTER = _one_of([keys for keys in FINALS if len(keys) == 2])
# The keys of one character on the screen: a syllable, a lone vowel, a lone cluster such as ㄳ, or anything else.
_characters = re.compile(
    f"{_one_of(INITIALS)}{_one_of(VOWELS)}(?:{_one_of(FINALS)}{_NO_VOWEL}|)|{_one_of(VOWELS)}|{_CLUSTER}{_NO_VOWEL}|.",
    re.DOTALL,
).findall


class Hangul(Script):
    slot_names = ("initial", "vowel", "final", "lone")

    def __init__(self) -> None:
        self.letters = "".join(INITIALS) + _VOWEL_KEYS
        self.word = re.compile("[가-힣ㄱ-ㅣ]+")

    def units(self, text: str) -> str:
        return text.translate(_KEYS)

    def compose(self, units: str) -> str:
        characters = _characters(units)
        return "".join(map(_COMPOSED.get, characters, characters))

    def slots(self, units: str) -> Sequence[tuple[int, str]]:
        slots: list[tuple[int, str]] = []
        for number, keys in enumerate(_characters(units), 1):
            slots += _slots(number, keys)
        return slots


@lru_cache(maxsize=1 << 13)
def _slots(number: int, keys: str) -> tuple[tuple[int, str], ...]:
    if _COMPOSED.get(keys) not in SYLLABLES:
        return ((number, "lone"),) * len(keys)
    return (number, "initial"), *((number, "vowel" if key in _VOWEL_KEYS else "final") for key in keys[1:])
