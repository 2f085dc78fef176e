"""The keys of a trained context model, which is a file of counts (see lexicon/counts.py).

A key is a word, a run joined by spaces, or two words near each other, sorted and joined by "+". In a run, STOP stands
between sentences and PAUSE for a comma or the like.
"""

import re
import unicodedata
from collections.abc import Iterable
from itertools import islice, takewhile

STOP, PAUSE = ".", ","
REACH = 3  # words on each side that are a word's unordered context
LONGEST_WORD = 64
WORD = re.compile(r"[^\W\d_]+(?:'[^\W\d_]+)*")
TOKEN = re.compile(rf"{WORD.pattern}|[.!?。\r\n][.!?。\s]*|[,;:—]")


def tokens(text: str) -> list[str]:
    """The words in lower case, with STOP and PAUSE."""
    found = TOKEN.findall(unicodedata.normalize("NFC", text).lower().replace("’", "'"))
    return [token[:LONGEST_WORD] if token[0].isalnum() else PAUSE if token in ",;:—" else STOP for token in found]


def near(run: Iterable[str]) -> list[str]:
    """The first words of a run, as far as they are within reach and in one sentence."""
    return list(islice((token for token in takewhile(STOP.__ne__, run) if token != PAUSE), REACH))


def pair_key(one: str, other: str) -> str:
    return f"{one}+{other}" if one <= other else f"{other}+{one}"
