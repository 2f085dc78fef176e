# The C types of hashing.py. Nothing here changes what it computes.
cimport cython

@cython.locals(size=size_t, slot=size_t, code=cython.uint, key=str, keys=cython.uint[::1], values=float[::1])
cpdef dict hashed(object numbers)


cdef class Slots:
    cdef const unsigned int[::1] keys
    cdef const float[::1] numbers
    cdef size_t mask

    @cython.locals(code=cython.uint, slot=size_t)
    cpdef object get(self, str key)


cdef class Buckets:
    cdef const unsigned int[::1] starts
    cdef const unsigned short[::1] keys, values

    cpdef object get(self, str key)

    @cython.locals(code=cython.uint, wanted=cython.uint, low=Py_ssize_t, high=Py_ssize_t, at=Py_ssize_t)
    cpdef object of_bytes(self, object key)
