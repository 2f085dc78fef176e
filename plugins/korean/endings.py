"""The table `particles`: what may follow a noun, by the sound that the noun ends in."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from therapist.plugin import Language, Row

from .hangul import SYLLABLES

SOUNDS = ("consonant", "vowel", "rieul")
LOOK_BACK = 40  # characters of a number or a Latin word that tell how it is read


@dataclass(frozen=True)
class Particle:
    """One row, with one of its additions."""

    forms: dict[str, list[str]]  # by sound, the usual one first
    row: Row

    def cost(self, typed: str) -> float:
        return self.row.number("cost" if typed in self.forms["consonant"] else "vowel_cost")


class Endings:
    def __init__(self, language: Language) -> None:
        rows = language.tables.rows("particles", SOUNDS)
        particles = [particle for row in rows for particle in particles_of(row)]
        plain = {sound: [form for each in particles for form in each.forms[sound]] for sound in SOUNDS}
        plurals = [row["consonant"] for row in rows if row.yes("plural")]
        stacked = [plural + form for plural in plurals for form in plain[sound_of(plural)] if form not in plurals]
        self.after = {sound: dict.fromkeys(forms + stacked) for sound, forms in plain.items()}
        self.checked = {
            form: each for each in particles if each.row["cost"] for forms in each.forms.values() for form in forms
        }
        for form, particle in self.checked.items():
            particle.cost(form)  # a bad number is reported now, not in the middle of a text
        self._lengths = sorted(set(map(len, self.checked)), reverse=True)
        self._readings = [_reading(row) for row in reversed(language.tables.rows("readings", ("pattern", "sounds")))]

    def split(self, word: str) -> Iterator[tuple[str, str, Particle]]:
        """A word as a stem and the longest checked particle that it ends in, if there is one."""
        for length in self._lengths:
            if len(word) > length and (particle := self.checked.get(word[-length:])):
                yield word[:-length], word[-length:], particle
                return

    def sounds(self, text: str, ending: str = "") -> tuple[str, ...]:
        """The sounds that a text may end in when it is read aloud before an ending: all of them, if nobody can tell."""
        if text[-1:] in SYLLABLES:
            return (sound_of(text),)
        for pattern, row in self._readings:
            if pattern.search(text[-LOOK_BACK:]):
                return SOUNDS if ending in row["nouns"].split() else tuple(row["sounds"].split())
        return SOUNDS


class Nouns:
    """The pack's morphology: a word that a user adds takes every particle, and the copula."""

    def endings(self, stem: str, language: Language) -> list[str]:
        table = endings_of(language)
        return list(dict.fromkeys(ending for sound in table.sounds(stem) for ending in table.after[sound]))

    def takes(self, stem: str, rest: str, language: Language) -> bool:
        table = endings_of(language)
        return any(rest in table.after[sound] for sound in table.sounds(stem))


def endings_of(language: Language) -> Endings:
    return language.shared("endings", lambda: Endings(language))


def sound_of(word: str) -> str:
    final = SYLLABLES.get(word[-1])
    return "rieul" if final == "ㄹ" else "consonant" if final else "vowel"


def particles_of(row: Row) -> Iterator[Particle]:
    if not row["consonant"]:
        raise row.error("consonant", "write the form that follows a final consonant")
    cells = {sound: (row[sound] or row["consonant"]).split() for sound in SOUNDS}
    for more in ("", *row["then"].split()):
        yield Particle({sound: [form + more for form in forms] for sound, forms in cells.items()}, row)


def _reading(row: Row) -> tuple[re.Pattern[str], Row]:
    if not row["sounds"] or not set(row["sounds"].split()) <= set(SOUNDS):
        raise row.error("sounds", f"write one or more of {', '.join(SOUNDS)}")
    try:
        return re.compile(f"(?:{row.pattern('pattern').pattern})\\Z"), row
    except re.error as error:
        raise row.error("pattern", f"{error.msg}; give a flag to a group, as in (?i:abc)") from error
