"""Fitting a pack's weights. Apart from learning.py, since it loads NumPy."""

from therapist.learning.weights import Evidence, fit, write_weights

__all__ = [
    "Evidence",
    "fit",
    "write_weights",
]
