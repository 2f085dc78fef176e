# The C types of ngrams.py. Nothing here changes what it computes.
cimport cython

cdef int FORMS, BIGRAMS, TRIGRAMS


@cython.final
cdef class Ngrams:
    cdef const unsigned int[::1] forms, bigram_starts, trigram_starts, trigrams
    cdef const unsigned short[::1] numbers, form_uses, bigrams, narrow
    cdef const unsigned char[::1] middle, broad
    cdef const signed char[::1] word_backoffs, bigram_backoffs, bigram_fits, trigram_fits
    cdef const signed char[::1] narrow_fits, middle_fits, broad_fits
    cdef long long narrows, middles, broads

    @cython.locals(at=cython.longlong)
    cpdef object number(self, str token)

    @cython.locals(at=Py_ssize_t)
    cpdef object uses(self, str word)

    @cython.locals(key=cython.longlong)
    cpdef int order(self, long long second, long long last, long long word) except -1

    cdef Py_ssize_t find(self, str form) except -2

    @cython.locals(at=cython.longlong, there=cython.longlong)
    cdef Py_ssize_t search(self, int part, long long key, long long low, long long high) except -2

    @cython.locals(middles=cython.longlong, broads=cython.longlong, fits=list, at=cython.longlong, backoff=int, middle_row=cython.longlong, broad_row=cython.longlong)
    @cython.locals(word=cython.longlong, fit=int, following=int, key=cython.longlong)
    cdef list along(self, long long third, long long second, long long last, object words)
