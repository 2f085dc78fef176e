# The C types of tries.py. Nothing here changes what it computes.
cimport cython

cdef int NO_COST

@cython.locals(
    longest=Py_ssize_t, number=Py_ssize_t, depth=Py_ssize_t, at=Py_ssize_t, states=int, size=int, state=int, arc=int,
    cost=int, word=str, before=str, shared=int[::1], next_state=int[::1], first=int[::1], final=int[::1], label=int[::1],
    target=int[::1], weight=int[::1], least=int[::1], path=int[::1],
)
cpdef tuple trie_arrays(list words, const int[::1] costs, int not_final)

@cython.locals(at=Py_ssize_t, view=int[::1])
cpdef object shifted(const int[::1] numbers, int by)

@cython.locals(at=Py_ssize_t)
cpdef list places_below(const int[::1] numbers, int bound)
