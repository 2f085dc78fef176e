"""The ispell pipe protocol (`ispell -a`): a line of text in, a line for each word and an empty line out.

    ^a wrod        *
                   & wrod 2 3: word, wood

The protocol knows only single words, so a finding that spans a space is reported by its unknown words alone.
"""

import re
import unicodedata
from bisect import bisect_right
from collections.abc import Callable, Iterator
from typing import TYPE_CHECKING, NamedTuple

from therapist.api.documents import MASK
from therapist.hosts.guard import Guard

if TYPE_CHECKING:
    from therapist import Therapist
    from therapist.hosts.pipe.additions import Additions

LONGEST_LINE = 1 << 20  # bytes; a longer line is passed unchecked
LETTERS = r"(?:[^\W\d_][\u0300-\u036f]*)+"
WORD = re.compile(rf"{LETTERS}(?:['’]{LETTERS})*")
BREAK = re.compile(rf"[\s{MASK}]")
TEX = re.compile(
    r"\\(?:begin|end|label|\w{0,9}ref|cite\w{0,9}|input|include\w{0,9}|usepackage|documentclass|bibliography\w{0,9}|url)"
    r"\*?(?:\[[^]]{0,200}\])?\{[^}]{0,500}\}|\\[A-Za-z@]+|\\.|\$[^$]{1,500}\$"
)


class Miss(NamedTuple):
    start: int
    text: str
    guesses: list[str]


def without_tex(line: str) -> str:
    return TEX.sub(lambda match: MASK * len(match[0]), line)


class Session:
    """One client's conversation. `shortest` is ispell's -W: words of that length or less always pass."""

    def __init__(
        self,
        therapist: "Therapist",
        prose: Callable[[str], str] = str,
        shortest: int = 0,
        additions: "Additions | None" = None,
    ) -> None:
        self._therapist, self._additions = therapist, additions
        self._guard = Guard()
        self._prose = self._usual_prose = prose
        self._shortest = shortest
        self._terse = False
        self._accepted: set[str] = set()
        self._unsaved: list[str] = []

    def answer(self, line: str) -> list[str]:
        """The lines to send back. A command gets none."""
        argument = unicodedata.normalize("NFC", line[1:].strip())
        match line[:1]:
            case "*" | "&":
                word = argument if line[0] == "*" else argument.lower()
                self._accepted.add(word.partition("/")[0])
                self._unsaved += filter(None, [word])
            case "@":
                self._accepted.add(argument.partition("/")[0])
            case "#":
                self._save()
            case "!" | "%":
                self._terse = line[0] == "!"
            case "+":
                self._prose = without_tex if argument in ("", "tex") else str
            case "-":
                self._prose = str if self._usual_prose is without_tex else self._usual_prose
            case "~" | "`":
                pass
            case "$" if line.startswith("$$"):
                self._store_replacement(line)
            case _:
                return self.verdicts(line)
        return []

    def misses(self, line: str) -> list[Miss]:
        prose = self._prose(" " + line[1:] if line.startswith("^") else line)
        misses: list[Miss] = []
        for finding in self._guard.check(self._therapist, prose):
            if BREAK.search(finding.text):
                misses += self._unknown_words(prose, finding.start, finding.end)
            elif finding.text:
                misses.append(Miss(finding.start, finding.text, [each.text for each in finding.candidates]))
        if additions := self._additions:
            forbidden = [word.span() for word in WORD.finditer(prose) if additions.forbids(word[0])]
            misses += [miss for span in forbidden for miss in self._unknown_words(prose, *span)]
            misses = sorted({miss.start: miss for miss in misses}.values())
            misses = [miss._replace(guesses=list(filter(additions.may_suggest, miss.guesses))) for miss in misses]
        return [miss for miss in misses if not self._passes(miss.text)]

    def misspelled(self, line: str) -> list[str]:
        """For -l. Its reader marks a word wherever it stands, so a known word that is wrong here is left out."""
        return [miss.text for miss in self.misses(line) if self._unknown(miss.text)]

    def words(self, line: str) -> list[str]:
        return WORD.findall(self._prose(line))

    def is_right(self, word: str) -> bool:
        """For -G. A likely name is not reported as wrong, but is not known to be right."""
        return self._passes(word) or not self._unknown(word)

    def verdicts(self, line: str) -> list[str]:
        """The answer to a line that is no command."""
        misses = self.misses(line)
        verdicts = {miss.start: _verdict(miss) for miss in misses}
        if not self._terse:
            starts = [miss.start for miss in misses]
            for word in WORD.finditer(self._prose(line)):
                at = bisect_right(starts, word.end() - 1) - 1
                if at < 0 or misses[at].start + len(misses[at].text) <= word.start():
                    verdicts[word.start()] = "*"
        return [*(verdicts[start] for start in sorted(verdicts)), ""]

    def _unknown_words(self, line: str, start: int, end: int) -> Iterator[Miss]:
        for word in WORD.finditer(line, start, end):
            if self._unknown(word[0]):
                before, after = line[: word.start()], line[word.end() :]
                candidates = self._guard.call(self._therapist.suggest, word[0], before, after) or []
                yield Miss(word.start(), word[0], [candidate.text for candidate in candidates])

    def _unknown(self, word: str) -> bool:
        if self._additions and self._additions.forbids(word):
            return True
        return self._guard.call(self._therapist.known, word.replace("’", "'")) is False

    def _passes(self, word: str) -> bool:
        word = unicodedata.normalize("NFC", word)
        forms = (word, word.lower(), word.capitalize() if word.isupper() else word)
        if len(word) <= self._shortest or not self._accepted.isdisjoint(forms):
            return True
        language = self._therapist.language_of(word)
        if not (self._additions and language) or self._additions.forbids(word):
            return False
        return bool(self._guard.call(self._additions.knows, word, language))

    def _save(self) -> None:
        project = self._therapist.settings.words is not None
        for word in self._unsaved:  # one at a time, so that a word which is refused costs no other
            self._guard.call(self._therapist.words.add, word, project=project)
        self._unsaved.clear()

    def _store_replacement(self, line: str) -> None:
        """Aspell's `$$ra typed,chosen`: the one way in which a client tells what the user picked."""
        typed, comma, chosen = line.removeprefix("$$ra ").partition(",")
        if comma and line.startswith("$$ra "):
            self._guard.call(self._therapist.remember, typed.strip(), chosen.strip())


def _verdict(miss: Miss) -> str:
    guesses = [guess for guess in miss.guesses if ", " not in guess]  # which would read as two
    if not guesses:
        return f"# {miss.text} {miss.start}"
    return f"& {miss.text} {len(guesses)} {miss.start}: {', '.join(guesses)}"
