# The C types of graph.py. Nothing here changes what it computes.
cimport cython

cdef int EMPTY, BACKOFF, NEVER, LONGEST, MOST_DEPTH, HEAVIEST


@cython.final
cdef class Graph:
    cdef const int[::1] first, final, label, target, weight
    cdef int again

    @cython.locals(states=Py_ssize_t, arcs=Py_ssize_t, state=Py_ssize_t, arc=Py_ssize_t)
    cdef bint sound(self) except -1

    @cython.locals(best=int, code=int, matched=bint, backoff=int, arc=int, label=int)
    cdef int rest(self, str units, int at, int state, int depth, dict known) except? -1

    @cython.locals(key=cython.longlong)
    cdef int jump(self, str units, int at, long long state, int depth, dict known) except? -1
