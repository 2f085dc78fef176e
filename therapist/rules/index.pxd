# The C types of index.py. Nothing here changes what it computes.
cimport cython


@cython.locals(words=list, piece=str)
cdef list _words(str units)


@cython.final
cdef class Entry:
    cdef readonly object order, rule, pattern, conditions, gate
    cdef list needles
    cdef bint has_number, doubles

    @cython.locals(needle=str)
    cdef bint may_be_in(self, str units, bint digit, bint doubled) except -1


@cython.final
cdef class Clues:
    cdef readonly dict words, beginnings, parts, signs, by_start

    @cython.locals(entries=list, closed=str, at=Py_ssize_t, end=Py_ssize_t, part=str)
    cdef list of(self, str word)


@cython.final
cdef class Index:
    cdef Clues clues
    cdef set entries
    cdef dict by_word
    cdef list by_sign
    cdef readonly object grammar, covering

    cdef list own(self, list entries)

    @cython.locals(clued=dict, entries=list, entry=Entry, sign=str, digit=bint, doubled=bint, word=str, last=str)
    cpdef list possible(self, str units)
