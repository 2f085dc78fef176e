# The C types of words.py. Nothing here changes what it computes.
cimport cython


@cython.final
cdef class Words:
    cdef object find
    cdef dict rivals

    @cython.locals(tokens=list, rivals=list)
    cpdef list tokens(self, str text)
