"""How the syllables around a gap are usually spaced: log odds of a space, for all gaps of a sentence at once.

Each window of letters around a gap has a weight, found by its hash, and the weights add up. One set of weights says
what people write, names and errors included. A second corrects it to what edited text has.
"""

import gzip
import zlib
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from therapist import TherapistError

FORMAT = b"# format: 1\n"
WRITTEN_BITS, EDITED_BITS = 22, 21  # of a hash, for each set of weights
UNIT = 0.1  # nats in a stored weight
SIDE = 4  # letters on each side of a gap
# Letters before and after the gap. Bare windows ignore the other spaces, which may be wrong too.
BARE = ((1, 1), (2, 0), (0, 2), (2, 1), (1, 2), (2, 2), (3, 1), (1, 3), (3, 2), (2, 3))
SPACED = (
    (1, 0),
    (0, 1),
    (1, 1),
    (2, 0),
    (0, 2),
    (2, 1),
    (1, 2),
    (2, 2),
    (3, 0),
    (0, 3),
    (3, 1),
    (4, 0),
    (0, 4),
    (4, 1),
)
ALIKE = (("a", "z", "a"), ("A", "Z", "a"), ("0", "9", "0"), ("\u4e00", "\u9fff", "\u4e00"))  # each counts as one letter
MARGIN = "\n" * (SIDE + 1)

Flags = NDArray[np.bool_]
Numbers = NDArray[np.int64]


def _alphabet() -> NDArray[np.uint16]:
    alphabet = np.arange(1 << 16, dtype=np.uint16)
    for first, last, letter in ALIKE:
        alphabet[ord(first) : ord(last) + 1] = ord(letter)
    return alphabet


def _multipliers() -> NDArray[np.uint64]:
    """A row for each letter and each other space around a gap, a column for each window; 0 outside the window."""
    factors = np.zeros((4 * SIDE, len(BARE + SPACED)), np.uint64)
    for window, (before, after) in enumerate(BARE + SPACED):
        letters = range(SIDE - before, SIDE + after)
        for row in (*letters, *(2 * SIDE + at for at in letters if window >= len(BARE))):
            factors[row, window] = pow(3, 1009 * (4 * SIDE * window + row + 1), 1 << 64)
    return factors


ALPHABET, MULTIPLIERS = _alphabet(), _multipliers()
LETTERS = np.arange(-SIDE, SIDE)
SPACES = LETTERS + (LETTERS >= 0)  # the gap's own space is left out


def letters_of(text: str) -> tuple[NDArray[np.uint16], Flags, Numbers]:
    """The text without its spaces, between margins: the letters, whether a space precedes each, and their offsets."""
    codes = np.frombuffer(f"{MARGIN}{text}{MARGIN}".encode("utf-32-le", "surrogatepass"), np.uint32)
    offsets = np.flatnonzero(codes != ord(" "))
    return ALPHABET.take(codes[offsets], mode="clip"), codes[offsets - 1] == ord(" "), offsets - len(MARGIN)


def syllables(letters: NDArray[np.uint16]) -> Numbers:
    return np.flatnonzero((letters >= ord("가")) & (letters <= ord("힣")))


def slots(letters: NDArray[np.uint16], spaced: Flags, gaps: Numbers) -> Numbers:
    """For the gap before each of some letters, where the weights of its windows lie."""
    around = np.concatenate((letters[gaps[:, None] + LETTERS], spaced[gaps[:, None] + SPACES]), axis=1, dtype=np.uint64)
    return (around @ MULTIPLIERS >> np.uint64(64 - WRITTEN_BITS)).view(np.int64)


@dataclass(frozen=True)
class Usage:
    written: NDArray[np.int8]
    edited: NDArray[np.int8]

    def against(self, text: str) -> dict[int, tuple[float, float]]:
        """By each syllable's offset, the log odds of the other spacing before it: as people write, and as edited."""
        letters, spaced, offsets = letters_of(text)
        found = slots(letters, spaced, gaps := syllables(letters))
        unit = np.where(spaced[gaps], -UNIT, UNIT)
        written = self.written[found].sum(axis=1) * unit
        edited = written + self.edited[found >> WRITTEN_BITS - EDITED_BITS].sum(axis=1) * unit
        return dict(zip(offsets[gaps].tolist(), zip(written.tolist(), edited.tolist(), strict=True), strict=True))

    def packed(self, note: str) -> bytes:
        return gzip.compress(FORMAT + f"# {note}\n".encode() + self.written.tobytes() + self.edited.tobytes(), mtime=0)


def read_usage(path: Path) -> Usage:
    weights = np.empty((1 << WRITTEN_BITS) + (1 << EDITED_BITS), np.int8)
    try:
        with gzip.open(path) as file:
            if file.readline(len(FORMAT)) != FORMAT:
                raise TherapistError(f"{path}:1: the format mark is missing, or newer than this Therapist reads")
            file.readline(1 << 12)
            pieces = np.split(weights, 96)  # in pieces, so that no second copy is held
            if sum(file.readinto(piece.data) for piece in pieces) != len(weights) or file.read(1):
                raise EOFError
    except (OSError, EOFError, zlib.error) as error:
        cause = getattr(error, "strerror", None) or "damaged, or not a file of spacing weights"
        raise TherapistError(f"{path}: {cause}") from error
    return Usage(weights[: 1 << WRITTEN_BITS], weights[1 << WRITTEN_BITS :])
