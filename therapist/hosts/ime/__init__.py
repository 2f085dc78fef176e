"""The input method API. A `Session` takes keys and gives text and candidates; start reading at session.py."""

from therapist.hosts.ime.adviser import Adviser
from therapist.hosts.ime.session import Session, Update

__all__ = ["Adviser", "Session", "Update"]
