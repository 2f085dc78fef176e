"""The filter "kiwi": it rejects a reading in which two morphemes meet that Korean never puts side by side."""

from collections.abc import Iterable
from functools import partial
from itertools import pairwise

from therapist.plugin import Filter, Language, hookimpl

from .analysis import analyse
from .patterns import fits, label, single_patterns

Ban = tuple[frozenset[str], frozenset[str]]


@hookimpl
def therapist_filters(language: Language) -> Iterable[Filter]:
    if language.code == "ko":
        rows = language.tables.rows("grammar", ("left", "right"))
        bans = [(single_patterns(row, "left"), single_patterns(row, "right")) for row in rows]
        yield Filter("kiwi", partial(_accepts, bans))


def _accepts(bans: list[Ban], sentence: str) -> bool:
    return not any(
        any(fits(name, one) for name in left) and any(fits(name, other) for name in right)
        for one, other in pairwise(map(label, analyse(sentence)[0]))
        for left, right in bans
    )
