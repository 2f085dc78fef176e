"""Culling undoes an insertion: inseertion, 삽ㅇ입, or a neighbouring key struck as well."""

from collections.abc import Iterator

from therapist.plugin import Keyboard, Language, Rewrite, hookimpl


@hookimpl
def therapist_rewrites(language: Language) -> Iterator[Rewrite]:
    yield from language.tables.rewrites("culling", therapy="culling", cause="culling")
    yield from Keyboard(language.tables, language.source.layout).extra_neighbours()
