"""The Korean corpora as sentences by genre, each in a part to count and a part that is held out.

    corpora = Corpora(data / "ko")
    for sentence in corpora.counted("encyclopedia"): ...

Errors are planted in the held-out part, so that a model meets text that its counts have not seen. A paragraph's own
checksum decides its part, so a repeated one is never in both. Neither part has a sentence of the clean files.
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
SENTENCE_END = re.compile(r"(?<=[가-힣)][.?!]) +")


def is_held_out(paragraph: str) -> bool:
    return zlib.crc32(paragraph.encode()) // 7 % 25 == 0


def sentences(paragraph: str) -> list[str]:
    return [sentence for sentence in SENTENCE_END.split(paragraph.strip()) if sentence]


class Corpora:
    def __init__(self, folder: Path) -> None:
        """`folder` is the ko folder of the whole data, not of a part that split.py wrote."""
        self._folder = folder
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
            for line in _lines(path):
                if is_held_out(line) == held_out and (kept := [s for s in sentences(line) if s not in self._measured]):
                    yield kept


def _lines(path: Path) -> Iterator[str]:
    with (lzma.open if path.suffix == ".xz" else open)(path, "rt", encoding="utf-8", newline="\n") as file:
        yield from (line.removesuffix("\n") for line in file)
