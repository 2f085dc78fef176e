# The C types of patterns.py. Nothing here changes what it computes.
cimport cython


@cython.final
cdef class Site:
    cdef readonly object start, end, first, last, head, tail, found


cdef bint _is_letter(str units, Py_ssize_t at) except -1
