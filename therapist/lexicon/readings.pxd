# The C types of readings.py. Nothing here changes what it computes.
cimport cython

@cython.locals(ends=int[::1], count=Py_ssize_t, mark=int, at=Py_ssize_t)
cdef object _ends(bytes data)
