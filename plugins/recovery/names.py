"""Takes an unknown capitalised word for a name when it follows a title, or stands beside another like it.

Other names are left to ranking, which knows that a capital speaks for the word as typed.
"""

from collections.abc import Iterable
from itertools import pairwise

from therapist.plugin import Language, Lattice, Recovery, Token, hookimpl


@hookimpl
def therapist_recoveries(language: Language) -> Iterable[Recovery]:
    titles = {row["title"] for row in language.tables.rows("titles", ("title",))}

    def recover(lattice: Lattice) -> None:
        for first, second in pairwise(lattice.words(language)):
            if _may_be_name(second):
                between = lattice.text[first.end : second.start]
                if first.text in titles and between in (" ", ". ") or _may_be_name(first) and between in (" ", "-"):
                    lattice.accept(first.start, second.end, "name")

    if not language.settings.strict:
        yield Recovery("names", recover, order=30, local=True)


def _may_be_name(token: Token) -> bool:
    return not token.known and token.text[0].isupper() and not token.text.isupper()
