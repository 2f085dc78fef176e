"""The IBus engine. engine.py puts a `Keyboard` in IBus's terms, and service.py connects it to ibus-daemon.

It speaks IBus's D-Bus interfaces through jeepney, which is pure Python: PyGObject would need a compiler and the
system's headers in every virtual environment.
"""
