"""What a Hunspell dictionary tells of its language beside the words: its letters, and the slips that it expects."""

import json
import re
from collections import Counter
from dataclasses import dataclass
from pathlib import Path

from therapist.contracts.script import JOINERS
from therapist.lexicon.affixes import UNDECODED, read_affixes
from therapist.lexicon.cache import Arrays, cached
from therapist.lexicon.dictionary import COMPILER
from therapist.lexicon.stems import files_of, read_dictionary

GROUP = re.compile(r"\(([^()]+)\)|(.)")


@dataclass(frozen=True)
class Hints:
    """Each hint starts with the number of its line in the .aff file."""

    replacements: list[tuple[int, str, str]]  # REP: typed and intended; ^ and $ are the word's edges, _ a space
    related: list[tuple[int, list[str]]]  # MAP: letters that stand in for each other
    keys: list[tuple[int, str]]  # KEY: a row of neighbouring keys


def read_hints(aff: Path) -> Hints:
    affixes = read_affixes(aff, hints_only=True)
    replacements, related = (
        [line for line in affixes.lists.get(name, ()) if not UNDECODED.search("".join(line.fields[:2]))]
        for name in ("REP", "MAP")
    )
    return Hints(
        [(number, fields[0], fields[1]) for number, fields in replacements],
        [(number, [long or short for long, short in GROUP.findall(fields[0])]) for number, fields in related],
        [(affixes.values["KEY"].number, row) for row in affixes.value("KEY").split("|") if row],
    )


def letter_counts(dictionary: Path) -> dict[str, int]:
    """How often each character stands in the entries and affixes, in lower case."""
    files = files_of(dictionary)

    def build() -> Arrays:
        affixes, stems = read_dictionary(files)
        added = [text for table in (affixes.prefixes, affixes.suffixes) for texts in table.values() for text in texts]
        written = [pair[1] for pair in affixes.listed("OCONV")]
        read = "".join([affixes.value("IGNORE"), *(pair[0] for pair in affixes.listed("ICONV"))])
        written += [joiner for joiner in JOINERS if joiner in read]
        return {
            "counts": json.dumps(Counter("".join([*(word for word, _ in stems), *added, *written]).lower())).encode()
        }

    counts: dict[str, int] = json.loads(
        bytes(cached(f"letters-{dictionary.stem}", [*files, COMPILER], build)["counts"])
    )
    return counts
