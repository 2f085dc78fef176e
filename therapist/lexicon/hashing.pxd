# The C types of hashing.py. Nothing here changes what it computes.
cimport cython

@cython.locals(size=size_t, slot=size_t, code=cython.uint, key=str, keys=cython.uint[::1], values=float[::1])
cpdef dict hashed(object numbers)
