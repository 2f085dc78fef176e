"""Transmigration undoes a transposition: tranpsosition, 직우너."""

from collections.abc import Iterator

from therapist.plugin import Language, Rewrite, hookimpl


@hookimpl
def therapist_rewrites(language: Language) -> Iterator[Rewrite]:
    yield from language.tables.rewrites("transmigration", therapy="transmigration", cause="transmigration")
