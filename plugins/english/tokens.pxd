# The C types of tokens.py. Nothing here changes what it computes.
cimport cython

@cython.locals(tokens=list, starts=list, size=Py_ssize_t, end=Py_ssize_t)
cpdef tuple cut(str text, Py_ssize_t at=*, Py_ssize_t most=*)

cpdef str spelling(str token)

cpdef str shape(str token)
