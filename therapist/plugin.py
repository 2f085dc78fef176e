"""The public API for plugins. framework/hookspecs.py lists the hooks, and framework/parts.py what they return."""

from therapist.framework.hookspecs import hookimpl
from therapist.framework.pack import Morphology, Pack, Source
from therapist.framework.parts import Filter, LanguageModel, Proposal, Proposer, Query, Recovery, Stemmer, Vocabulary
from therapist.framework.script import Script
from therapist.language import Language
from therapist.lattice.graph import Edge, Lattice, Reading
from therapist.lattice.tokens import Token
from therapist.learning.corrupt import most_edits
from therapist.lexicon.automaton import Automaton, link
from therapist.lexicon.cache import cached, cached_automaton
from therapist.lexicon.dictionary import Lexicon
from therapist.lexicon.hints import Hints, letter_counts, read_hints
from therapist.ranking.counts import NumberTable, read_counts, summed_counts
from therapist.ranking.ranker import Choice
from therapist.results import Edit
from therapist.search.case import recase
from therapist.search.searcher import Searcher, Space
from therapist.search.walk import Graph
from therapist.tables.folder import Row, Tables
from therapist.tables.keyboards import Keyboard
from therapist.tables.rules import Rewrite

__all__ = [
    "Automaton",
    "Choice",
    "Edge",
    "Edit",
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
    "Proposal",
    "Proposer",
    "Query",
    "Reading",
    "Recovery",
    "Rewrite",
    "Row",
    "Script",
    "Searcher",
    "Source",
    "Space",
    "Stemmer",
    "Tables",
    "Token",
    "Vocabulary",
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
