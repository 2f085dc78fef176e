"""How findings and candidates are printed."""

import json
import shutil
import unicodedata
from collections.abc import Iterable, Iterator
from dataclasses import asdict, astuple

from therapist import Candidate, Finding
from therapist.api.documents import MASK, Place
from therapist.cli.excerpts import Sighting
from therapist.cli.terminal import CONTROL, printable, styled

MARGIN = "    "
NARROWEST = 40  # columns


def json_line(record: dict[str, object]) -> str:
    """Hangul stays readable; whatever could steer a terminal is escaped."""
    line = json.dumps(record, ensure_ascii=False, default=asdict)
    return CONTROL.sub(lambda found: f"\\u{ord(found[0]):04x}", line)


def location(name: str, place: Place) -> str:
    return styled(f"{name}:{place.line}:{place.column}:", "bold")


def finding_line(name: str, place: Place, found: Finding) -> str:
    start = f"{location(name, place)} {styled(found.text, 'red')}"
    if not found.candidates:
        return f"{start} {styled(f'({found.message})', 'dim')}"
    texts = ", ".join(styled(candidate.text, "green") for candidate in found.candidates)
    return f"{start} -> {texts} {styled(f'({causes(found.candidates[0]) or found.kind})', 'dim')}"


def surroundings(seen: Sighting) -> str:
    return ": ".join(filter(None, (seen.where, seen.prose().in_words())))


def marked_line(seen: Sighting) -> Iterator[str]:
    """The finding's line, cut to the terminal's width, and under it a mark and the reason."""
    from wcwidth import wcswidth

    def fitted(letters: Iterable[str], room: int) -> list[str]:
        kept = []
        for letter in letters:
            kept.append(printable(" " if letter == "\t" else "…" if letter == MASK else letter))
            if (room := room - wcswidth(kept[-1])) < 1:
                return [*kept[:-1], "…"]
        return kept

    excerpt, width = seen.line(), max(shutil.get_terminal_size().columns, NARROWEST) - len(MARGIN)
    # Composed, a syllable is cut and measured as one.
    before, text, after = (unicodedata.normalize("NFC", part) for part in astuple(excerpt))
    size = max(wcswidth(printable(text)), 1)
    before = "".join(reversed(fitted(reversed(before.lstrip()), (width - size) * 2 // 3)))
    after = "".join(fitted(after.rstrip(), width - size - wcswidth(before)))
    if seen.where:
        yield MARGIN + styled(seen.where, "cyan")
    yield f"{MARGIN}{before}{styled(text, 'red')}{after}"
    mark = f"{MARGIN}{' ' * wcswidth(before)}{styled('^' * size, 'red')}"
    reason, rule = printable(seen.found.message), f"[{seen.rule}]"
    fits = wcswidth(f"{before} {reason} {printable(rule)}") + size <= width
    yield f"{mark}{' ' if fits else chr(10) + MARGIN}{reason} {styled(rule, 'dim')}"


def causes(candidate: Candidate) -> str:
    return ", ".join(dict.fromkeys(filter(None, (edit.cause or edit.therapy for edit in candidate.edits))))


def candidate_line(candidate: Candidate) -> str:
    why = styled(f"  ({causes(candidate)})", "dim") if causes(candidate) else ""
    return f"{styled(candidate.text, 'green')}  {candidate.probability:.1%}{why}"


def explanation(candidate: Candidate) -> Iterator[str]:
    """A line for each slip, and one for what each signal added to the score."""
    for edit in candidate.edits:
        slip = f"{_shown(edit.typed)} -> {_shown(edit.intended)}"
        facts = f"{edit.therapy}, {edit.cause}, cost {edit.cost:.1f}, {edit.rule or 'no table row'}"
        yield printable(f"{slip}: {facts}{f': {edit.note}' if edit.note else ''}")
    if parts := [f"{name} {value:+.2f}" for name, value in candidate.parts.items() if round(value, 2)]:
        yield styled(f"score: {', '.join(parts)}", "dim")


def _shown(units: str) -> str:
    return f'"{units}"' if not units or " " in units else units
