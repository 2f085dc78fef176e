"""The public API for plugins. hookspecs.py lists the hooks, and parts.py what they return."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from therapist.learning.corrupt import most_edits as most_edits
    from therapist.search.searcher import Space as Space
    from therapist.search.walk import Graph as Graph
    from therapist.language import Language as Language
    from therapist.lattice.graph import Edge as Edge
    from therapist.lattice.graph import Lattice as Lattice
    from therapist.lattice.graph import Reading as Reading
    from therapist.lattice.tokens import Token as Token
    from therapist.lexicon.automaton import Automaton as Automaton
    from therapist.lexicon.automaton import link as link
    from therapist.lexicon.cache import cached as cached
    from therapist.lexicon.cache import cached_automaton as cached_automaton
    from therapist.lexicon.dictionary import Lexicon as Lexicon
    from therapist.lexicon.hints import Hints as Hints
    from therapist.lexicon.hints import letter_counts as letter_counts
    from therapist.lexicon.hints import read_hints as read_hints
    from therapist.plugin.hookspecs import hookimpl as hookimpl
    from therapist.plugin.pack import Morphology as Morphology
    from therapist.plugin.pack import Pack as Pack
    from therapist.plugin.pack import Source as Source
    from therapist.plugin.parts import Filter as Filter
    from therapist.plugin.parts import LanguageModel as LanguageModel
    from therapist.plugin.parts import Proposal as Proposal
    from therapist.plugin.parts import Proposer as Proposer
    from therapist.plugin.parts import Query as Query
    from therapist.plugin.parts import Recovery as Recovery
    from therapist.plugin.parts import Stemmer as Stemmer
    from therapist.plugin.parts import Vocabulary as Vocabulary
    from therapist.plugin.script import Script as Script
    from therapist.ranking.counts import NumberTable as NumberTable
    from therapist.ranking.counts import read_counts as read_counts
    from therapist.ranking.ranker import Choice as Choice
    from therapist.results import Edit as Edit
    from therapist.search.case import recase as recase
    from therapist.search.searcher import Searcher as Searcher
    from therapist.tables.folder import Row as Row
    from therapist.tables.folder import Tables as Tables
    from therapist.tables.keyboards import Keyboard as Keyboard
    from therapist.tables.rules import Rewrite as Rewrite

# Add an export here and above.
_EXPORTS = {
    "most_edits": "therapist.learning.corrupt",
    "Space": "therapist.search.searcher",
    "Graph": "therapist.search.walk",
    "Language": "therapist.language",
    "Edge": "therapist.lattice.graph",
    "Lattice": "therapist.lattice.graph",
    "Reading": "therapist.lattice.graph",
    "Token": "therapist.lattice.tokens",
    "Automaton": "therapist.lexicon.automaton",
    "link": "therapist.lexicon.automaton",
    "cached": "therapist.lexicon.cache",
    "cached_automaton": "therapist.lexicon.cache",
    "Lexicon": "therapist.lexicon.dictionary",
    "Hints": "therapist.lexicon.hints",
    "letter_counts": "therapist.lexicon.hints",
    "read_hints": "therapist.lexicon.hints",
    "hookimpl": "therapist.plugin.hookspecs",
    "Morphology": "therapist.plugin.pack",
    "Pack": "therapist.plugin.pack",
    "Source": "therapist.plugin.pack",
    "Filter": "therapist.plugin.parts",
    "LanguageModel": "therapist.plugin.parts",
    "Proposal": "therapist.plugin.parts",
    "Proposer": "therapist.plugin.parts",
    "Query": "therapist.plugin.parts",
    "Recovery": "therapist.plugin.parts",
    "Stemmer": "therapist.plugin.parts",
    "Vocabulary": "therapist.plugin.parts",
    "Script": "therapist.plugin.script",
    "NumberTable": "therapist.ranking.counts",
    "read_counts": "therapist.ranking.counts",
    "Choice": "therapist.ranking.ranker",
    "Edit": "therapist.results",
    "recase": "therapist.search.case",
    "Searcher": "therapist.search.searcher",
    "Row": "therapist.tables.folder",
    "Tables": "therapist.tables.folder",
    "Keyboard": "therapist.tables.keyboards",
    "Rewrite": "therapist.tables.rules",
}


def __getattr__(name: str) -> Any:
    if name not in _EXPORTS:
        raise AttributeError(name)
    return getattr(import_module(_EXPORTS[name]), name)
