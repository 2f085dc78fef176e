"""Documents as passages of prose, and corrections back into them."""

from therapist.documents.ignoring import Ignores
from therapist.documents.kinds import format_named, format_of, formats_of, may_be_prose
from therapist.documents.languages import Prose, ProseChecker
from therapist.documents.markup import KINDS, blanked, kind_of, prose
from therapist.documents.passages import MASK, Passage, Place
from therapist.documents.reading import read_document, text_document
from therapist.documents.text import Corrections, Document

__all__ = [
    "Corrections",
    "Document",
    "Ignores",
    "KINDS",
    "MASK",
    "Passage",
    "Place",
    "Prose",
    "ProseChecker",
    "blanked",
    "format_named",
    "format_of",
    "formats_of",
    "kind_of",
    "may_be_prose",
    "prose",
    "read_document",
    "text_document",
]
