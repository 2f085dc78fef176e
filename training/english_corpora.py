"""The English corpora as sentences by genre: the part that is counted, and the part that is held out."""

import lzma
import re
import zlib
from collections.abc import Iterable, Iterator, Set
from functools import cache
from pathlib import Path

from english_packages import READERS, scowl, terms

# The two novels are left out, because benchmarks use them.
FILES = {
    "encyclopedia": ("wikipedia.txt.xz", "wiki.txt"),
    "fiction": ("fiction.txt.xz",),
    "news": ("news.txt.xz",),
    "technical": ("technical.txt.xz",),
}
GENRES = (*FILES, *READERS)
UNEDITED = ("mail", "reviews")
# A sentence of a package's text is taken only if it looks so, which leaves out code, tables, headings and signatures.
PROSE = re.compile(r"""["“(]?[A-Z](?=.*[a-z] [a-z].* )[A-Za-z0-9 ,;:'’"“”()$%&.!?–—-]+[.!?]["”)]?""")
SMALL_WORD = re.compile(r"(?<![\w'’.-])[a-z]+(?![\w'’-])")
CAREFUL_SIZE = 70  # of SCOWL; its larger lists have many a misspelling by chance
MEASURES = ("clean.txt", "clean_technical.txt")
NO_TITLE = "".join(rf"(?<!\b{title}\. )" for title in ("Mr", "Mrs", "Ms", "Dr", "St", "vs", "[A-Z]", r"e\.g", r"i\.e"))
BETWEEN_SENTENCES = re.compile(rf" (?<=[.!?”\"] )(?<![^.!?][”\"] ){NO_TITLE}(?=[\"“‘(]?[A-Z])")
WORD = re.compile(r"[^\W_]+")
RUN, STRIDE = 8, 3  # words; so a shared run of ten is always seen


def is_held_out(paragraph: str) -> bool:
    """One paragraph in 25. The paragraph is a line without its line break."""
    return zlib.crc32(paragraph.encode()) // 7 % 25 == 0


def sentences(paragraph: str) -> list[str]:
    return BETWEEN_SENTENCES.split(paragraph)


def paragraphs(data: Path, genre: str) -> Iterator[str]:
    if genre in READERS:
        yield from _packaged(genre)
    for name in FILES.get(genre, ()):
        with (lzma.open if name.endswith(".xz") else open)(data / "en/corpus" / name, "rt", encoding="utf-8") as file:
            yield from filter(None, (line.rstrip("\n") for line in file))


@cache
def _packaged(genre: str) -> list[str]:
    found = (" ".join(filter(PROSE.fullmatch, sentences(" ".join(each.split())))) for each in READERS[genre]())
    return [each for each in found if each and (genre not in UNEDITED or is_careful(each, _words()))]


def is_careful(paragraph: str, words: Set[str]) -> bool:
    """Who misspells words confuses them too, and the model must not learn that. One strange word may be a term."""
    return len(set(SMALL_WORD.findall(paragraph)) - words) <= 1


@cache
def _words() -> Set[str]:
    return {word for word, size in scowl() if size <= CAREFUL_SIZE}.union(terms()) - {"i", "cant", "wont"}


def held_out(data: Path) -> dict[str, list[str]]:
    """Edited sentences that the counts have not seen, and that are not in the clean files."""
    fresh = _Fresh(_measures(data))
    edited = (genre for genre in GENRES if genre not in UNEDITED)
    return {genre: fresh.among(filter(is_held_out, paragraphs(data, genre))) for genre in edited}


def counted(data: Path) -> dict[str, list[str]]:
    """Each sentence once, and none that repeats a held-out or clean one: the news tells each story three times."""
    parts = {genre: list(paragraphs(data, genre)) for genre in GENRES}
    fresh = _Fresh([*_measures(data), *(each for part in parts.values() for each in part if is_held_out(each))])
    return {genre: fresh.among(each for each in part if not is_held_out(each)) for genre, part in parts.items()}


def _measures(data: Path) -> list[str]:
    return [line for name in MEASURES for line in (data / "en" / name).read_text("utf-8").splitlines()]


class _Fresh:
    """Keeps the sentences that have not come before, and share no long run of words with the reserved paragraphs."""

    def __init__(self, reserved: Iterable[str]) -> None:
        self._seen: set[str] = set()
        self._runs: set[tuple[str, ...]] = set()
        for paragraph in reserved:
            for sentence in sentences(paragraph):
                words = WORD.findall(sentence.lower())
                self._seen.add(" ".join(words))
                self._runs.update(_runs(words, 1))

    def among(self, paragraphs: Iterable[str]) -> list[str]:
        kept = []
        for paragraph in paragraphs:
            for sentence in sentences(paragraph):
                words = WORD.findall(sentence.lower())
                if (key := " ".join(words)) not in self._seen and self._runs.isdisjoint(_runs(words, STRIDE)):
                    self._seen.add(key)
                    kept.append(sentence)
        return kept


def _runs(words: list[str], stride: int) -> Iterator[tuple[str, ...]]:
    return zip(*(words[at::stride] for at in range(RUN)), strict=False)
