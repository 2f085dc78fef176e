"""Takes an unknown capitalised word for a name when it follows a title, or stands beside another like it; in a
language with a table of surnames, a word that begins with one and comes before a title (김서준 씨).

Other names are left to ranking, which knows that a capital speaks for the word as typed.
"""

from collections.abc import Iterable
from itertools import pairwise

from therapist.plugin import Language, Lattice, Recovery, Token, hookimpl


@hookimpl
def therapist_recoveries(language: Language) -> Iterable[Recovery]:
    titles = tuple(row["title"] for row in language.tables.rows("titles", ("title",)))
    full_names = [row.pattern("pattern") for row in language.tables.rows("surnames", ("pattern",))]

    def recover(lattice: Lattice) -> None:
        for first, second in pairwise(lattice.words(language)):
            between = lattice.text[first.end : second.start] if not (first.known and second.known) else ""
            if between == " " and second.text.startswith(titles) and not first.known:
                if any(pattern.fullmatch(first.text) for pattern in full_names):
                    lattice.accept(first.start, first.end, "name")
                continue
            titled = first.text in titles and between in (" ", ". ", "-")
            particle = titled and not first.known and second.text.istitle()  # it is part of the name: al-Qaeda
            if particle or _may_be_name(second) and (titled or _may_be_name(first) and between in (" ", "-")):
                lattice.accept(first.start, second.end, "name")

    if not language.settings.strict:
        yield Recovery("names", recover, order=30, local=True)


def _may_be_name(token: Token) -> bool:
    return not token.known and token.text[0].isupper() and not token.text.isupper()
