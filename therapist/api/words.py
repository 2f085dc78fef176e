"""Personal dictionaries and word lists."""

from therapist.lexicon.personal import PersonalDictionary, plain, words_in
from therapist.lexicon.word_list import entries_of, read_list

__all__ = [
    "PersonalDictionary",
    "entries_of",
    "plain",
    "read_list",
    "words_in",
]
