"""Fill-in undoes a deletion: deleton, 새략."""

from collections.abc import Iterator

from therapist.plugin import Language, Rewrite, hookimpl


@hookimpl
def therapist_rewrites(language: Language) -> Iterator[Rewrite]:
    yield from language.tables.rewrites("fill_in", therapy="fill-in", cause="fill_in")
