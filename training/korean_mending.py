"""The Korean corpora with their mined errors known, so that they are counted mended and teach as they were typed."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping
from os.path import commonprefix

from korean_corpora import AS_TYPED, GENRES, Corpora
from korean_mining import WORD, Mined
from slips import Error

FEWEST_WORDS, FEWEST_USES = 2, 5  # that a misspelt piece must be seen in
APART = 20  # times that the dictionary has two syllables with a space between, for them to be two words
EDITED_SHARE = 0.04  # of its uses in text as typed, which edited text may have


class Mending:
    def __init__(self, corpora: Corpora, mined: Mined) -> None:
        self.corpora, self.mined = corpora, mined
        typed, edited = (
            Counter(w for genre in GENRES if (genre in AS_TYPED) == wanted for w in _words(corpora.counted(genre)))
            for wanted in (True, False)
        )
        apart = "\n".join(corpora.counted("dictionary"))  # 는게 is 는 게, and no slip for 는데
        pieces = _misspelt_pieces(mined.errors, typed, edited).items()
        self.pieces = {piece: right for piece, right in pieces if not piece[1:] or apart.count(" ".join(piece)) < APART}
        self._piece = re.compile("|".join(sorted(self.pieces, key=lambda each: (-len(each), each))))
        self._in_typed = {word: right for word in typed if (right := self._by_pieces(word)) != word} | mined.errors

    def mended(self, genre: str) -> Iterator[str]:
        """The counted sentences."""
        errors = self._in_typed if genre in AS_TYPED else self.mined.errors
        for sentence in self.corpora.counted(genre):
            if not errors.keys().isdisjoint(WORD.findall(sentence)):
                sentence = WORD.sub(lambda word: errors.get(word[0], word[0]), sentence)
            yield sentence

    def errors_in(self, text: str, genre: str) -> list[Error]:
        errors = []
        for word in WORD.finditer(text):
            right = self.mined.errors.get(word[0]) or (self._by_pieces(word[0]) if genre in AS_TYPED else word[0])
            if right != word[0]:
                errors.append((*word.span(), right))
        return errors

    def _by_pieces(self, word: str) -> str:
        return self._piece.sub(lambda piece: self.pieces[piece[0]], word)


def _words(sentences: Iterable[str]) -> Iterator[str]:
    for sentence in sentences:
        yield from WORD.findall(sentence)


def _misspelt_pieces(errors: Mapping[str, str], typed: Counter[str], edited: Counter[str]) -> dict[str, str]:
    """A syllable or two that edited text all but lacks (봣, 잇는), wrong in run-together words too."""
    rights = defaultdict[str, Counter[str]](Counter)
    for wrong, right in errors.items():
        at = len(commonprefix([wrong, right]))
        if wrong in typed and len(wrong) == len(right) and wrong[at + 1 :] == right[at + 1 :]:
            for start, end in ((at, at + 1), (at - 1, at + 1), (at, at + 2)):
                if start >= 0 and end <= len(wrong):
                    rights[wrong[start:end]][right[start:end]] += 1
    usual = {piece: each.most_common(1)[0] for piece, each in rights.items()}
    pieces = {p: right for p, (right, words) in usual.items() if words >= max(FEWEST_WORDS, 0.8 * rights[p].total())}
    in_typed, in_edited = (_uses({*pieces, *pieces.values()}, words) for words in (typed, edited))
    return {
        piece: right
        for piece, right in sorted(pieces.items())
        if FEWEST_USES <= in_typed[piece] < in_typed[right] / 2 and in_edited[piece] < EDITED_SHARE * in_typed[piece]
    }


def _uses(pieces: set[str], words: Counter[str]) -> Counter[str]:
    uses = Counter[str]()
    for word, times in words.items():
        for piece in pieces.intersection([*word, *map(str.__add__, word, word[1:])]):
            uses[piece] += times
    return uses
