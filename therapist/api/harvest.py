"""Finding the new words of a corpus."""

from therapist.learning.harvest import COLUMNS, WORD, Entry, add_words, cells, harvest, read_list, write_list

__all__ = [
    "COLUMNS",
    "Entry",
    "WORD",
    "add_words",
    "cells",
    "harvest",
    "read_list",
    "write_list",
]
