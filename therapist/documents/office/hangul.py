"""What .hwp and .hwpx have in common."""

import re
from locale import windows_locale

from therapist.documents.office.marks import UNMARKED, Marks, language_marks

TRACKING = 1  # in the flags of the settings for tracked changes, while changes are recorded
KOREAN = 1042  # every style's language, unless someone has set another
DIRECTION = re.compile(r"Direction:wstring:\d+:")


def style_marks(language: int) -> Marks:
    """A style gives its language as Windows numbers it."""
    tag = "" if language == KOREAN else windows_locale.get(language, "").replace("_", "-")
    return language_marks(tag, tag, tag) if tag else UNMARKED


def guide_in(command: str) -> str:
    """The guide text in the command of a click-here field (누름틀)."""
    return command[found.end() :].partition(" HelpState:")[0] if (found := DIRECTION.search(command)) else ""
