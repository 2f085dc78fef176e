# The C types of patterns.py. Nothing here changes what it computes.
cimport cython


@cython.final
cdef class Site:
    cdef readonly object start, end, first, last, head, tail, found
