"""Readings that correct nothing but help a parser: equivalent phrases, and other ways to read punctuation."""

import re
from collections.abc import Iterable

from therapist.plugin import Language, Lattice, Recovery, hookimpl

SECOND_BEST = -0.001  # the text as typed stays the first reading


@hookimpl
def therapist_recoveries(language: Language) -> Iterable[Recovery]:
    marks = [row.pattern("pattern") for row in language.tables.rows("punctuation", ("pattern",))]
    phrases = [
        (
            re.compile(r"(?<!\w)" + r"\s+".join(map(re.escape, row["phrase"].split())) + r"(?!\w)", re.I),
            row["equivalent"],
        )
        for row in language.tables.rows("equivalences", ("phrase", "equivalent"))
    ]

    def punctuation(lattice: Lattice) -> None:
        for match in (match for pattern in marks for match in pattern.finditer(lattice.text) if match[0]):
            cut = match.start(1) if match.lastindex else match.end()
            parts = (match.string[match.start() : cut], match.string[cut : match.end()])
            if match.lastindex or language.known(match[0].rstrip(".")):  # with/avoid is no word
                lattice.read(match.start(), match.end(), [part for part in parts if part], "word", SECOND_BEST)

    def equivalences(lattice: Lattice) -> None:
        for pattern, equivalent in phrases:
            for match in pattern.finditer(lattice.text.replace("’", "'")):
                written = equivalent[:1].upper() + equivalent[1:] if match[0][:1].isupper() else equivalent
                lattice.read(match.start(), match.end(), written.split(), "equivalent", SECOND_BEST, written)

    yield Recovery("punctuation", punctuation, order=90, corrects=False)
    yield Recovery("equivalences", equivalences, order=91, corrects=False)
