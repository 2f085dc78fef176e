# The C types of model.py. Nothing here changes what it computes.
cimport cython

@cython.locals(surprisals=list, at=Py_ssize_t, size=Py_ssize_t)
cdef list _with_next(list fits, list starts, object spans)
