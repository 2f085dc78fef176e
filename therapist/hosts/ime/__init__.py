"""The input method API. A `Session` takes keys and gives text and candidates; start reading at session.py.

A `Keyboard` gives a desktop's keys their meaning, and protocol.py speaks both as JSON lines.
"""

from therapist.hosts.ime.adviser import Adviser
from therapist.hosts.ime.keyboard import Keyboard
from therapist.hosts.ime.session import Session, Update

__all__ = ["Adviser", "Keyboard", "Session", "Update"]
