"""Tells Korean in CP949 from other text whose bytes are valid CP949 too, as most Chinese and Japanese is.

Each reading of the bytes is scored by how common its characters are in its language. Scores are natural logarithms.
"""

import codecs
import gzip
import re
import unicodedata
from collections import Counter, defaultdict
from collections.abc import Iterable
from functools import cache
from math import inf, log
from typing import NamedTuple

SAMPLE = 8192  # bytes
ASCII_RUN = re.compile(rb"([\0-\x7f]{2})[\0-\x7f]+([\0-\x7f]{2})")
HANJA = "\u4e00-\u9fff\uf900-\ufaff"
LETTER = re.compile(f"([ㄱ-ㅣ가-힣{HANJA}])(?=([A-Za-z]?))")
RUN = re.compile(f"(?P<hanja>[{HANJA}]+)|(?P<jamo>[ㄱ-ㅣ]+)|[^\0-\x7f]")
SPACED = re.compile("[가-힣] (?=[가-힣])")

PLAINLY_KOREAN = 10  # spaces between syllables, which spare a text with few hanja the scoring
FEW_HANJA = 0.1  # of its letters; Chinese that is read as CP949 has about 0.4
RARE = log(1e-6)  # a letter that its language's list of words lacks
SIGN = log(3e-4)  # any character that is no letter of these languages
JAMO = log(1e-3)  # as in ㅋㅋ
HANJA_RUN = log(0.01)  # that hanja begin, in Korean
BY_CHANCE = log(1 / 94**2)  # a pair of bytes in no language
ODDS = 4.0  # by which another language must beat Korean, and by which a reading must beat chance
ODDS_WITHOUT_HANJA = 8.0  # a word or two of rare syllables, such as 옵션, is still Korean


class Rival(NamedTuple):
    name: str
    codec: str
    language: str
    code: str


RIVALS = (
    Rival("GBK", "gbk", "Chinese", "zh"),
    Rival("Big5", "cp950", "Chinese", "zh"),
    Rival("EUC-JP", "euc_jp", "Japanese", "ja"),
    Rival("CP932", "cp932", "Japanese", "ja"),
)


def sample(chunks: Iterable[bytes]) -> bytes:
    """The first bytes that are not ASCII, with their neighbours."""
    found = b""
    for chunk in chunks:
        for start in range(0, len(chunk), SAMPLE):
            found = ASCII_RUN.sub(rb"\1\2", found + chunk[start : start + SAMPLE])
            if len(found) >= SAMPLE:
                return found
    return found


def is_korean(data: bytes) -> bool:
    """For a sample of valid CP949. Western text reads oddly: don’t has a rare syllable, Größe a hanja inside it."""
    text = _text(data, "cp949") or ""
    letters = LETTER.findall(text)
    common = sum(is_common_hangul(letter) and not latin for letter, latin in letters)
    if common >= (1 - FEW_HANJA) * len(letters) and len(SPACED.findall(text)) >= PLAINLY_KOREAN:
        return True
    korean, runs = _as_korean(text), len(re.findall(f"[{HANJA}]+", text))
    if letters and 2 * common <= len(letters) and korean < _by_chance(data) + ODDS:
        return False
    to_beat = korean + (ODDS + runs * HANJA_RUN if runs else ODDS_WITHOUT_HANJA)
    return all(_score(data, rival) < to_beat for rival in RIVALS)


def other_language(data: bytes, odds: float = ODDS) -> Rival | None:
    """The encoding in which a sample reads as Chinese or Japanese, if there is one."""
    best = max(RIVALS, key=lambda rival: _score(data, rival))
    return best if _score(data, best) > _by_chance(data) + odds else None


def is_common_hangul(letter: str) -> bool:
    """Whether it is a jamo or one of the 2,350 syllables of KS X 1001, which make up nearly all Korean text."""
    return ("ㄱ" <= letter <= "ㅣ" or "가" <= letter <= "힣") and len(letter.encode("euc_kr", "ignore")) == 2


def _text(data: bytes, codec: str) -> str | None:
    """A sample may end within a character."""
    try:
        return codecs.getincrementaldecoder(codec)().decode(data, final=len(data) < SAMPLE)
    except UnicodeDecodeError:
        return None


def _by_chance(data: bytes) -> float:
    return BY_CHANCE * len(re.findall(rb"[\x80-\xff].?", data, re.DOTALL))


def _score(data: bytes, rival: Rival) -> float:
    text = _text(data, rival.codec)
    return -inf if text is None else sum(_chance(letter, rival.code) for letter in text if not letter.isascii())


def _as_korean(text: str) -> float:
    """Korean's list has no hanja. One is as common as it is in Chinese or Japanese."""
    score = 0.0
    for run in RUN.finditer(text):
        if run["hanja"]:
            hanja = unicodedata.normalize("NFC", run[0])
            score += sum(max(_chance(letter, "zh"), _chance(letter, "ja")) for letter in hanja)
        else:
            score += JAMO * len(run[0]) if run["jamo"] else _chance(run[0], "ko")
    return score


def _chance(letter: str, code: str) -> float:
    if not letter.isalpha() and unicodedata.category(letter) != "Co":
        return SIGN
    return _letters(code).get(letter, RARE)


@cache
def _letters(code: str) -> dict[str, float]:
    """How common each letter is in the words of a language."""
    import msgpack
    from wordfreq import DATA_PATH, read_cBpack

    counts: dict[str, float] = defaultdict(float)
    for band, words in enumerate(read_cBpack(str(DATA_PATH / f"small_{code}.msgpack.gz"))):
        for letter, count in Counter("".join(words)).items():
            counts[letter] += count * 10 ** (-band / 100)
    total = sum(counts.values())
    chances = {letter: max(log(count / total), RARE) for letter, count in counts.items()}
    if code == "zh":  # the list is in simplified characters
        packed = gzip.decompress((DATA_PATH / "_chinese_mapping.msgpack.gz").read_bytes())
        simplified = msgpack.unpackb(packed, strict_map_key=False)
        chances |= {chr(old): chances[new] for old, new in simplified.items() if new in chances}
    return chances
