"""Substitution replaces letters by their proxies: those confused with them by rule, eye, ear or finger."""

from collections.abc import Iterator

from therapist.plugin import Keyboard, Language, Rewrite, hookimpl

CAUSES = {
    "orthography": "orthography",
    "norms": "orthography",
    "loanwords": "loanword",
    "figure": "figure",
    "pronunciation": "pronunciation",
}


@hookimpl
def therapist_rewrites(language: Language) -> Iterator[Rewrite]:
    for table, cause in CAUSES.items():
        yield from language.tables.rewrites(table, therapy="substitution", cause=cause)
    yield from Keyboard(language.tables, language.source.layout).substitutions()
