"""Stands in for ispell and hunspell. Start reading at session.py."""

from therapist.hosts.pipe.session import LONGEST_LINE, WORD, Miss, Session, without_tex

__all__ = ["LONGEST_LINE", "WORD", "Miss", "Session", "without_tex"]
