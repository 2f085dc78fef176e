# The C types of states.py. Nothing here changes what it computes.
cimport cython

cdef int DEEPEST, ROOM, LOW_BITS


@cython.final
cdef class States:
    cdef int[::1] _first, _arcs, _tag, _below, _hash, _table, _stack, _retagged, _retagged_in
    cdef int _count, _top, _retaggings
    cdef long long _most
    cdef list _tags, _folded
    cdef dict _tag_numbers, _unions

    @cython.locals(at=Py_ssize_t)
    cpdef int after(self, str string, int state, Py_ssize_t start=*) except -1

    @cython.locals(arc=int)
    cpdef str initials(self, int state, object bits)

    @cython.locals(arc=int, before=int)
    cpdef int follow(self, int state, str string) except -1

    @cython.locals(
        order=int[::1], numbers=int[::1], places=int[::1], tag_of=int[::1], first=int[::1], labels=int[::1],
        targets=int[::1], tags=list, linked=list, count=int, number=int, arcs=int, state=int, base=int, arc=int, target=int,
    )
    cpdef tuple flat(self, int start, object links=*)

    cdef int _number(self, object tag) except -1
    cdef int _push(self, int label, int target) except -1

    @cython.locals(size=int, code=cython.longlong, at=int, slot=Py_ssize_t, state=int, start=int, below=int)
    cdef int _made(self, int tag, int base) except -1

    @cython.locals(start=int, at=int)
    cdef bint _has_arcs(self, int state, int base, int size) except -1

    @cython.locals(state=int, slot=Py_ssize_t)
    cdef int _grow(self) except -1

    @cython.locals(
        pair=cython.longlong, base=int, left=int, right=int, left_end=int, right_end=int, label=int, ours=int, theirs=int,
        tag=int, state=int,
    )
    cdef int _either(self, int one, int other, int depth) except -1

    @cython.locals(base=int, here=int, string=str, probe=str, label=Py_UCS4, stop=Py_ssize_t, beyond=Py_ssize_t, middle=Py_ssize_t)
    cdef int _span(self, list strings, list values, Py_ssize_t low, Py_ssize_t high, int depth) except -1

    @cython.locals(base=int, tag=int, same=bint, arc=int, target=int)
    cdef int _retag(self, int state, object change, object needed, int folded, dict tags, int depth) except -1

    @cython.locals(base=int, arc=int, target=int)
    cdef int _passing(self, int state, list allowed, int depth, dict done) except -1
