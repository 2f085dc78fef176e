"""The public API for plugins. contracts/ has the hooks, what they are given, and what they return."""

from typing import TYPE_CHECKING

from therapist.contracts.automaton import Automaton, link
from therapist.contracts.formats import FileFormat
from therapist.contracts.hookspecs import hookimpl
from therapist.contracts.pack import Morphology, Pack, Source
from therapist.contracts.parts import Filter, LanguageModel, Proposer, Recovery, Stemmer, Vocabulary
from therapist.contracts.proposals import Change, Choice, Profile, Proposal, Query
from therapist.contracts.protocols import Decision, Rivals, TableSet, Token
from therapist.contracts.readings import Edge, Reading
from therapist.contracts.results import Edit
from therapist.contracts.rewrites import Rewrite
from therapist.contracts.rows import Row
from therapist.contracts.rules import Analyser, Rule
from therapist.contracts.script import Script
from therapist.learning.corrupt import most_edits
from therapist.lexicon.cache import cached, cached_automaton
from therapist.lexicon.counts import NumberTable, read_counts, summed_counts
from therapist.lexicon.dictionary import Lexicon
from therapist.lexicon.graph import Graph
from therapist.lexicon.hints import Hints, letter_counts, read_hints
from therapist.search.case import recase
from therapist.search.searcher import Searcher, Space, Walkable
from therapist.tables.folder import Tables
from therapist.tables.keyboards import Keyboard

# A type checker sees the documented protocols, and so holds a plugin to them. A running program gets the classes.
if TYPE_CHECKING:
    from therapist.contracts.protocols import Language, Lattice
else:
    from therapist.language import Language
    from therapist.lattice.graph import Lattice

__all__ = [
    "Analyser",
    "Automaton",
    "Change",
    "Choice",
    "Decision",
    "Edge",
    "Edit",
    "FileFormat",
    "Filter",
    "Graph",
    "Hints",
    "Keyboard",
    "Language",
    "LanguageModel",
    "Lattice",
    "Lexicon",
    "Morphology",
    "NumberTable",
    "Pack",
    "Profile",
    "Proposal",
    "Proposer",
    "Query",
    "Reading",
    "Recovery",
    "Rewrite",
    "Rivals",
    "Row",
    "Rule",
    "Script",
    "Searcher",
    "Source",
    "Space",
    "Stemmer",
    "TableSet",
    "Tables",
    "Token",
    "Vocabulary",
    "Walkable",
    "cached",
    "cached_automaton",
    "hookimpl",
    "letter_counts",
    "link",
    "most_edits",
    "read_counts",
    "read_hints",
    "recase",
    "summed_counts",
]
