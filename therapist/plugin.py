"""The public API for plugins. contracts/ has the hooks, what they are given, and what they return."""

from typing import TYPE_CHECKING

from therapist.contracts.automaton import Automaton, link
from therapist.contracts.formats import NO_LANGUAGE, FileFormat, Marked, Replacement, Spoken
from therapist.contracts.hookspecs import hookimpl
from therapist.contracts.pack import Morphology, Pack, Source
from therapist.contracts.parts import Filter, LanguageModel, Proposer, Recovery, Stemmer, Vocabulary, Witness
from therapist.contracts.proposals import Change, Choice, Profile, Proposal, Query
from therapist.contracts.protocols import Decision, Rivals, TableSet, Token
from therapist.contracts.readings import Edge, Reading
from therapist.contracts.results import Edit
from therapist.contracts.rewrites import Rewrite
from therapist.contracts.rows import Row
from therapist.contracts.rules import Analyser, Match, Rule
from therapist.contracts.script import Script
from therapist.documents.elements import html_languages
from therapist.documents.front_matter import front_matter_language, front_matter_marks
from therapist.documents.hypertext import escape_html, html_marks
from therapist.documents.markdown import mark_markdown, markdown_languages
from therapist.documents.markup import MARKDOWN
from therapist.documents.passages import Passage
from therapist.documents.signs import as_break, as_letter, as_nothing, as_word, embedded, laid_over
from therapist.documents.source_code import looks_like_code
from therapist.documents.tags import language_tag
from therapist.documents.text import Document
from therapist.files.encodings import Encoding
from therapist.files.progress import waiting
from therapist.learning.corrupt import most_edits
from therapist.lexicon.cache import cached, cached_automaton
from therapist.lexicon.counts import NumberTable, read_counts, summed_counts
from therapist.lexicon.dictionary import Lexicon
from therapist.lexicon.graph import Graph
from therapist.lexicon.hints import Hints, letter_counts, read_hints
from therapist.lexicon.packed import PackedTable
from therapist.lexicon.wordfreq_lists import wordfreq_bands, wordfreq_lists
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
    "Document",
    "Edge",
    "Edit",
    "Encoding",
    "FileFormat",
    "Filter",
    "Graph",
    "Hints",
    "Keyboard",
    "Language",
    "LanguageModel",
    "Match",
    "Lattice",
    "Lexicon",
    "MARKDOWN",
    "Marked",
    "NO_LANGUAGE",
    "Morphology",
    "NumberTable",
    "Pack",
    "PackedTable",
    "Passage",
    "Profile",
    "Proposal",
    "Proposer",
    "Query",
    "Reading",
    "Recovery",
    "Replacement",
    "Rewrite",
    "Rivals",
    "Row",
    "Rule",
    "Script",
    "Searcher",
    "Source",
    "Spoken",
    "Space",
    "Stemmer",
    "TableSet",
    "Tables",
    "Token",
    "Vocabulary",
    "Walkable",
    "Witness",
    "as_break",
    "as_letter",
    "as_nothing",
    "as_word",
    "cached",
    "cached_automaton",
    "embedded",
    "escape_html",
    "front_matter_language",
    "front_matter_marks",
    "hookimpl",
    "html_languages",
    "html_marks",
    "laid_over",
    "language_tag",
    "letter_counts",
    "link",
    "looks_like_code",
    "mark_markdown",
    "markdown_languages",
    "most_edits",
    "read_counts",
    "read_hints",
    "recase",
    "summed_counts",
    "waiting",
    "wordfreq_bands",
    "wordfreq_lists",
]
