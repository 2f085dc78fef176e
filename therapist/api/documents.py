"""Documents as passages of prose, and corrections back into them."""

from therapist.documents.markup import KINDS, kind_of, prose
from therapist.documents.passages import MASK, Passage, Place
from therapist.documents.reading import read_document
from therapist.documents.text import Corrections, Document

__all__ = [
    "Corrections",
    "Document",
    "KINDS",
    "MASK",
    "Passage",
    "Place",
    "kind_of",
    "prose",
    "read_document",
]
