"""Titles that are spaced letter by letter (목 차, 입 법 예 고). That is layout, so they are special forms."""

import re
from collections.abc import Iterator

from .analysis import analyse

LETTERS = re.compile(r"(?<![가-힣A-Za-z0-9])[가-힣](?: +[가-힣](?![가-힣A-Za-z0-9]))+")
# A title has its line, its cell or its brackets to itself, after a number or a bullet, or before a colon.
OPENS = re.compile(r"(?:^|\d[장절조항편부]? |[.)] |\s\s|[^\w\s,.?!)\]\"'”’] *|\t|^[ㅇo] )\s*\Z")
CLOSES = re.compile(r" ?(?:\Z|[^\w\s,.?!~…]|\s\s|\t)")
WITH_A_PARTICLE = re.compile(r" ([가-힣])(?:[이가을를은는의에와과로도]|에서|으로)(?![가-힣])")  # 회 의 록을
NOUNS = ("NNG", "NNP")
SHORTEST_IN_A_SENTENCE = 3  # letters: two are mostly a word with a stray space (이 때)
SHORTEST_GREETING = 5  # letters of one that ends like a sentence: 감 사 합 니 다.
LEAST_IN_NOUNS = 0.7  # of its letters: 입법 + 예고 + 안 is a title, 사용 + 을 is not


def spaced_titles(text: str, light: bool) -> Iterator[tuple[int, int]]:
    """Those inside a sentence are known by their nouns, which takes Kiwi: 할 수 도 is no title."""
    for run in LETTERS.finditer(text):
        start, end = run.span()
        letters = run[0].replace(" ", "")
        closed = CLOSES.match(text, end) or len(letters) >= SHORTEST_GREETING and text[end] in ".!"
        if closed and OPENS.search(text, max(0, start - 8), start):
            yield start, end
        elif not light:
            if _nouns(letters):
                yield start, end
            elif (last := WITH_A_PARTICLE.match(text, end)) and _nouns(letters + last[1]):
                yield start, last.end()


def _nouns(letters: str) -> bool:
    if len(letters) < SHORTEST_IN_A_SENTENCE:
        return False
    nouns = [len(each.form) for each in analyse(letters)[0] if each.tag in NOUNS and len(each.form) > 1]
    return sum(nouns) > LEAST_IN_NOUNS * len(letters)
