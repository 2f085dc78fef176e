"""The text of an office file, a paragraph on each line, and where in the file a person finds each."""

import codecs
import re
from array import array
from bisect import bisect_right
from collections.abc import Iterator

from therapist.documents.office.container import chunks, spool
from therapist.documents.passages import MASK

MARGINS = frozenset({"header", "footer", "master page"})  # on every page, so under no heading
# Korean documents seldom use heading styles. They number their chapters and articles: 제2장 총칙, 제3조(목적), Ⅱ. 현황.
NUMBERED = re.compile(
    r"\s*(제 ?\d+ ?[편장절관]\s.{1,40}(?<![.\d])$|제 ?\d+ ?조(?:의 ?\d+)? ?\([^()]{1,30}\)|[Ⅰ-Ⅻ]\..{1,40}$)"
)
LONGEST_HEADING = 40  # characters that are shown
MOST_PLACES = 3  # of tables in tables


class Transcript:
    """Both wait in spools, for a workbook can have millions of cells."""

    def __init__(self) -> None:
        self.length = 0
        self._text, self._places = spool(), spool()
        self._starts, self._ends = array("I"), array("Q", [0])  # of each new place: in the text, and in its spool
        self._heading = self._place = ""

    def add(self, text: str, places: tuple[str, ...], is_heading: bool, in_body: bool) -> None:
        under = ""
        if in_body and MARGINS.isdisjoint(places):
            numbered = NUMBERED.match(text)
            if title := _title(text if is_heading else numbered[1] if numbered else ""):
                self._heading = title
            is_title = is_heading or numbered and not text[numbered.end() :].strip()
            under = self._heading and f"{'heading' if title and is_title else 'under'} {self._heading}"
        place = ", ".join(filter(None, (under, *places[-MOST_PLACES:])))
        if place != self._place:
            self._place = place
            self._starts.append(self.length)
            self._ends.append(self._ends[-1] + self._places.write(place.encode()))
        self._text.write(f"{text}\n".encode())
        self.length += len(text) + 1

    def texts(self) -> Iterator[str]:
        return codecs.iterdecode(chunks(self._text), "utf-8")

    def where(self, offset: int) -> str:
        index = bisect_right(self._starts, offset)
        return b"".join(chunks(self._places, self._ends[index - 1], self._ends[index])).decode() if index else ""


def _title(text: str) -> str:
    title = " ".join(text[: 4 * LONGEST_HEADING].replace(MASK, "").split())
    return title if len(title) <= LONGEST_HEADING else f"{title[: LONGEST_HEADING - 1]}…"
