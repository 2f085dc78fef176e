"""The hooks. A plugin is a module or object in the entry point group "therapist" with some of these functions.

Each hook returns or yields any number of things. Plugins are asked in the order of their names, so that the order of
installation changes nothing, and an application's own come last. A hook that takes a language is called once for
each, when it is first used; a plugin that serves one language checks `language.code`.
"""

from collections.abc import Iterable

import pluggy

from therapist.contracts.formats import FileFormat
from therapist.contracts.pack import Pack
from therapist.contracts.parts import Filter, LanguageModel, Proposer, Recovery, Stemmer, Vocabulary, Witness
from therapist.contracts.protocols import Language
from therapist.contracts.rewrites import Rewrite
from therapist.contracts.rules import Analyser, Rule

hookspec = pluggy.HookspecMarker("therapist")
hookimpl = pluggy.HookimplMarker("therapist")


class Hooks:
    @hookspec
    def therapist_packs(self, missing: tuple[str, ...]) -> Iterable[Pack]:
        """Language packs. Called with no codes, then again with those that were asked for and no pack has."""
        return ()

    @hookspec
    def therapist_formats(self) -> Iterable[FileFormat]:
        """Kinds of file, and how to find their prose. Where two claim a file, the last one counts."""
        return ()

    @hookspec
    def therapist_rewrites(self, language: Language) -> Iterable[Rewrite]:
        """A therapy: weighted rewrites for the search. Where two make the same change, the cheaper counts."""
        return ()

    @hookspec
    def therapist_rules(self, language: Language) -> Iterable[Rule]:
        """Rules, as a rules table has them. They lie over the pack's, and under the user's."""
        return ()

    @hookspec
    def therapist_analysers(self, language: Language) -> Iterable[Analyser]:
        """How the language's words inflect, so that one rule covers every form. The last one counts."""
        return ()

    @hookspec
    def therapist_vocabularies(self, language: Language) -> Iterable[Vocabulary]:
        """Places beside the dictionary where the search may find candidates."""
        return ()

    @hookspec
    def therapist_proposers(self, language: Language) -> Iterable[Proposer]:
        """Therapies that are no rewrite: they propose whole words, which are ranked with the search's."""
        return ()

    @hookspec
    def therapist_models(self, language: Language) -> Iterable[LanguageModel]:
        """Language models. Their costs add up, so a second one gives a correction. Not called in the light setting."""
        return ()

    @hookspec
    def therapist_witnesses(self, language: Language) -> Iterable[Witness]:
        """Sources of further signals for the fitted models, such as what a name looks like in this language."""
        return ()

    @hookspec
    def therapist_recoveries(self, language: Language) -> Iterable[Recovery]:
        """Methods that add readings to a sentence's lattice, run by `order` unless the user sets another."""
        return ()

    @hookspec
    def therapist_filters(self, language: Language) -> Iterable[Filter]:
        """Parsers and semantic checks that reject readings. One runs when the `filters` setting names it."""
        return ()

    @hookspec
    def therapist_stemmers(self, language: Language) -> Iterable[Stemmer]:
        """How `therapist harvest` folds a word's inflections and particles into one entry. The last one counts."""
        return ()
