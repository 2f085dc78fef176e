# The C types of letters.py. Nothing here changes what it computes.
cimport cython

cdef int START, NOTHING, END, FEWEST, ROOM
cdef double DISCOUNT


@cython.final
cdef class Grams:
    cdef int size
    cdef int[::1] unit, length, count, shorter, child, sibling

    @cython.locals(gram=int, at=Py_ssize_t)
    cdef object add(self, str word, int order)

    @cython.locals(before=int, after=int, shorter=int, gram=int)
    cdef int longer(self, int context, int unit) except -1


@cython.locals(
    grams=Grams, totals=int[::1], kinds=int[::1], states=int[::1], chances=double[::1], spare=double[::1], lower=double,
    context=int, gram=int, following=int, contexts=list, first=list, final=list, label=list, target=list, weight=list,
)
cpdef object letter_model(object words, int order)

cdef object _weight(double chance)
