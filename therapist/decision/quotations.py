"""Where a line cites a title, a verse or another's phrase, whose spelling is not the writer's to mend."""

import re
from collections.abc import Sequence

TITLE = re.compile("「[^「」]+」|『[^『』]+』|《[^《》]+》|〈[^〈〉]+〉|｢[^｢｣]+｣|≪[^≪≫]+≫|<[^\x00-\x7f][^<>]{0,40}>")
QUOTATION = re.compile(
    r"""“[^“”]+” | „[^„“”]+[“”] | «[^«»]+» | (?<!\w)"(?!\s)[^"]+"
    | ‘(?:[^‘’]|(?<=[a-z])’(?=[a-z]))+’ | (?<!\w)'(?!\s)(?:[^']|(?<=[a-z])'(?=[a-z]))+'(?![A-Za-z])""",
    re.VERBOSE,
)
SPEECH = re.compile(r"[.,!?…~—。]\s*.\Z")  # what somebody says ends like a sentence
VERSES = " / "


class Quotations:
    def __init__(self, cues: Sequence[re.Pattern[str]]) -> None:
        """`cues` find the words with which a sentence introduces a title or a verse."""
        self._cues = cues

    def cite(self, text: str, start: int, end: int) -> bool:
        """Whether a stretch lies in a citation. Speech, as in a story, is the writer's own text."""
        if any(title.start() < start and end <= title.end() for title in TITLE.finditer(text)):
            return True
        for quotation in QUOTATION.finditer(text):
            if quotation.start() < start and end <= quotation.end():
                if not SPEECH.search(quotation[0]) or VERSES in quotation[0]:
                    return True
                around = QUOTATION.sub('""', text)
                return any(cue.search(around) for cue in (TITLE, *self._cues))
        return False
