"""Makes the file of words that the English dictionary lacks, from SCOWL and the lists of terms."""

from collections.abc import Callable, Iterator
from pathlib import Path

from english_counts import CREDIT
from english_packages import scowl, terms
from therapist_plugins.english.listed import FILE, write_listed

UNCOMMON, RARE = 70, 80  # SCOWL's sizes: what a large dictionary has, and what word games allow


def write_english_lists(folder: Path, known: Callable[[str], bool]) -> None:
    write_listed(folder / FILE, ((word, name) for word, name in _entries() if not known(word.lower())), CREDIT)


def _entries() -> Iterator[tuple[str, str]]:
    for word, size in scowl():
        if word.endswith("'s"):
            continue
        if word.islower():
            yield word, "uncommon words" if size <= UNCOMMON else "rare words" if size <= RARE else "obscure words"
        else:
            yield word, "names" if size <= RARE else "obscure names"
    yield from ((word, "terms") for word in terms())
