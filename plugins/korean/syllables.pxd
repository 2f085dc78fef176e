# The C types of syllables.py. Nothing here changes what it computes.
cimport cython

cpdef str simplified(str text)


@cython.final
cdef class Syllables:
    cdef object _get, _apart, _between

    @cython.locals(history=str, data=bytes, costs=list, start=Py_ssize_t, end=Py_ssize_t, cost=long)
    cpdef list costs(self, str before, str text)

    cpdef list between(self, str before, str word, str after)
