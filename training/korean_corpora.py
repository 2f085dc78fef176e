"""The Korean corpora as sentences by genre, each in a part to count and a part that is held out.

    corpora = Corpora(data / "ko")
    for sentence in corpora.counted("encyclopedia"): ...

Errors are planted in the held-out part, so that a model meets text that its counts have not seen. Neither part has
a sentence of the clean files.
"""

import lzma
import re
import zlib
from collections.abc import Iterator
from pathlib import Path

GENRES = {
    "dictionary": "corpus.txt",  # edited; mostly a learners' dictionary's examples, definitions and phrases
    "encyclopedia": "corpus/wikipedia-*.txt.xz",  # full of names, and has real errors
    "conversation": "corpus/conversation.txt.xz",  # not proofread, and often wrongly spaced
    "translated": "corpus/translated.txt.xz",  # edited speech and prose
}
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
        lines = (line for path in folder.glob("clean*.txt") for line in _lines(path))
        self._measured = {sentence for line in lines for sentence in sentences(line)}

    def counted(self, genre: str) -> Iterator[str]:
        for paragraph in self.paragraphs(genre, held_out=False):
            yield from paragraph

    def held_out(self, genre: str) -> Iterator[str]:
        for paragraph in self.paragraphs(genre, held_out=True):
            yield from paragraph

    def paragraphs(self, genre: str, held_out: bool) -> Iterator[list[str]]:
        """The sentences of each paragraph of one part, in the corpus's order."""
        if not (paths := sorted(self._folder.glob(GENRES[genre]))):
            raise SystemExit(f"{self._folder / GENRES[genre]}: no such corpus")
        for path in paths:
            for at, line in enumerate(_lines(path)):
                lot = at // BLOCK if self._whole_articles else zlib.crc32(line.encode()) // 7
                wanted = (lot % ONE_IN == 0) == held_out
                if wanted and (kept := [each for each in sentences(line) if each not in self._measured]):
                    yield kept


def _lines(path: Path) -> Iterator[str]:
    with (lzma.open if path.suffix == ".xz" else open)(path, "rt", encoding="utf-8", newline="\n") as file:
        yield from (line.removesuffix("\n") for line in file)
