"""Cuts text into the stretches that get a lattice each, and those into words."""

import re
import unicodedata
from collections.abc import Iterator
from itertools import pairwise

from therapist.contracts.protocols import Language
from therapist.contracts.protocols import Token as Token  # its path in the first release

LONGEST_STRETCH = 500  # characters; keeps the time for any line in proportion to its length
LINE = re.compile("[^\n\r\v\f\x85\u2028\u2029]+")
HYPHEN = "[-\xad\u2010]"
# With the sign of a comment or a quotation, up to a small letter.
NEXT_LINE = r"(?:\r\n|\n|\r)[ \t#*>%/]{0,24}(?=[a-zß-öø-ÿа-я\ufb00-\ufb06])"
# Lines are one where a word is divided between them.
RUNNING_LINE = re.compile(rf"{LINE.pattern}(?:(?<=[^\W\d_]{HYPHEN}){NEXT_LINE}{LINE.pattern})*")
TO_SENTENCE_END = re.compile(r".{100,}[.!?。][\"'”’)]*\s", re.DOTALL)
# A rule takes a cut for the edge of a sentence, which misleads it least after a clause.
TO_CLAUSE_END = re.compile(r".{100,}[,;:]\s", re.DOTALL)
TO_SPACE = re.compile(r".*\S[^\S\r\n]+|\s+", re.DOTALL)
SPACE = re.compile(r"\s")
# A letter with its combining marks, or a syllable with its conjoining vowel and final.
DECOMPOSED = re.compile(".[\u0300-\u036f\u1160-\u11ff\u3099\u309a]+", re.DOTALL)


def stretches(text: str) -> Iterator[tuple[int, str]]:
    """Each line with its offset, a long one in parts. An over-long run without a space is passed over."""
    for line in RUNNING_LINE.finditer(text):
        start, end = line.span()
        while end - start > LONGEST_STRETCH:
            stop = start + LONGEST_STRETCH
            cuts = (each.match(text, start, stop) for each in (TO_SENTENCE_END, TO_CLAUSE_END, TO_SPACE))
            if cut := next(filter(None, cuts), None):
                yield start, cut[0]
                start = cut.end()
            else:
                start = space.start() if (space := SPACE.search(text, stop, end)) else end
        if start < end:
            yield start, text[start:end]


def composed(text: str) -> tuple[str, list[int] | None]:
    """The text in NFC and, if that differs, the offset in `text` of each of its characters and of its end."""
    if unicodedata.is_normalized("NFC", text):
        return text, None
    pieces, offsets, done = [], list[int](), 0
    for cluster in DECOMPOSED.finditer(text):
        whole = unicodedata.normalize("NFC", cluster[0])
        pieces += [text[done : cluster.start()], whole]
        offsets += [*range(done, cluster.start() + 1), *[cluster.end()] * (len(whole) - 1)]
        done = cluster.end()
    return "".join(pieces) + text[done:], [*offsets, *range(done, len(text) + 1)]


def faulty_part(word: str, language: Language) -> tuple[int, int]:
    """The span to correct in what a host calls one word: couter in couter-cultural, 컴포넌틑 in Vue컴포넌틑.

    Any other sign inside a word is taken for a slip (wor;d), and the whole is corrected.
    """
    parts = list(language.script.word.finditer(word))
    if not parts or len(parts) == 1 and not word[: parts[0].start()].isdigit() and not word[parts[0].end() :].isdigit():
        return parts[0].span() if parts else (0, len(word))
    unknown = [part for part in parts if not language.known(part[0])]
    if len(unknown) == 1 < len(parts) and all(word[a.end() : b.start()] in "-/" for a, b in pairwise(parts)):
        return unknown[0].span()
    return 0, len(word)
