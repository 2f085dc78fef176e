"""The Korean corpora as sentences by genre, each in a part to count and a part that is held out.

    corpora = Corpora(data / "ko")
    for sentence in corpora.counted("encyclopedia"): ...

Errors are planted in the held-out part, so that a model meets text that its counts have not seen. Neither part has
a sentence that anything is measured on, nor a paragraph twice.
"""

import lzma
import re
import zlib
from collections.abc import Iterator
from itertools import chain
from pathlib import Path

GENRES = {
    "dictionary": "corpus.txt",  # edited; mostly a learners' dictionary's examples, definitions and phrases
    "encyclopedia": "corpus/wikipedia-*.txt.xz",  # full of names, and has real errors
    "conversation": "corpus/conversation.txt.xz",  # not proofread, and often wrongly spaced
    "translated": "corpus/translated.txt.xz",  # edited speech and prose
    "official": "corpus/official-*.txt.xz",  # press releases: edited, but for their spaces, and much repeated
    "reviews": "corpus/reviews.txt.xz",  # as typed, with slang and many errors
    "petitions": "corpus/petitions.txt.xz",  # as typed
}
AS_TYPED = ("conversation", "reviews", "petitions")
ONE_IN = 25  # is held out
BLOCK = 200  # paragraphs in a row, which hold a dozen articles
SENTENCE_END = re.compile(r"(?<=[가-힣)][.?!]) +")


def sentences(paragraph: str) -> list[str]:
    return [sentence for sentence in SENTENCE_END.split(paragraph.strip()) if sentence]


class Corpora:
    def __init__(self, folder: Path, whole_articles: bool = False) -> None:
        """`folder` is the ko folder of the whole data, not of a part that split.py wrote.

        `whole_articles` holds out blocks of paragraphs, for the models that must meet names which their counts lack. A
        name recurs within its article, so a paragraph that was held out alone would flatter them.
        """
        self._folder, self._whole_articles = folder, whole_articles
        self._read: dict[str, tuple[list[list[str]], list[list[str]]]] = {}
        lines = (line for path in folder.glob("clean*.txt") for line in _lines(path))
        self._measured = {sentence for line in chain(lines, _other_measures(folder)) for sentence in sentences(line)}

    def every_sentence(self) -> Iterator[str]:
        for genre in GENRES:
            yield from chain(self.counted(genre), self.held_out(genre))

    def counted(self, genre: str) -> Iterator[str]:
        for paragraph in self.paragraphs(genre, held_out=False):
            yield from paragraph

    def held_out(self, genre: str) -> Iterator[str]:
        for paragraph in self.paragraphs(genre, held_out=True):
            yield from paragraph

    def paragraphs(self, genre: str, held_out: bool) -> Iterator[list[str]]:
        """The sentences of each paragraph of one part, in the corpus's order."""
        if genre not in self._read:
            parts = self._read[genre] = [], []
            for is_held_out, paragraph in self._divided(genre):
                parts[is_held_out].append(paragraph)
        return iter(self._read[genre][held_out])

    def _divided(self, genre: str) -> Iterator[tuple[bool, list[str]]]:
        if not (paths := sorted(self._folder.glob(GENRES[genre]))):
            raise SystemExit(f"{self._folder / GENRES[genre]}: no such corpus")
        seen: set[str] = set()
        for path in paths:
            for at, line in enumerate(_lines(path)):
                if line in seen:
                    continue
                seen.add(line)
                lot = at // BLOCK if self._whole_articles else zlib.crc32(line.encode()) // 7
                if kept := [each for each in sentences(line) if each not in self._measured]:
                    yield lot % ONE_IN == 0, kept


def _other_measures(folder: Path) -> Iterator[str]:
    """The corpus of reviews holds these too."""
    yield from _lines(folder / "informal.txt")
    yield from (line.split("\t")[1] for line in _lines(folder / "online.tsv"))
    for wrong, _, left, after, *_ in (line.split("\t") for line in _lines(folder / "reviews.tsv")):
        yield left + wrong + after


def _lines(path: Path) -> Iterator[str]:
    with (lzma.open if path.suffix == ".xz" else open)(path, "rt", encoding="utf-8", newline="\n") as file:
        yield from (line.removesuffix("\n") for line in file)
