# The C types of tagged.py. Nothing here changes what it computes.
cimport cython


@cython.final
cdef class TaggedForms:
    cdef readonly list tags
    cdef list suggested
    cdef const int[::1] tag_of, first, labels, target

    @cython.locals(low=int, high=int, code=int, arc=int)
    cdef int step(self, int state, Py_UCS4 unit) except -2

    @cython.locals(unit=Py_UCS4)
    cdef int follow(self, int state, str units) except -2

    @cython.locals(state=int)
    cpdef object tag(self, str units)

    @cython.locals(at=Py_ssize_t, found=list)
    cpdef list beginning(self, str units, int state=*, Py_ssize_t start=*)

    @cython.locals(at=Py_ssize_t, state=int, after=int, found=list)
    cpdef list spaced(self, str units)

    cpdef list cased(self, str word, object cases)

    @cython.locals(following=int, case=str, units=str)
    cdef object _cased(self, str word, object cases, list letters, Py_ssize_t at, int state, list found)
