"""Whether a first candidate's probability can be believed: of those said to be so probable, how many are right.

    python benchmarks/calibration.py TEST    # TEST is the held-out folder of split.py

Real errors are mixed with good prose, which is weighed so that one word in fifty is wrong. Every finding about letters
in the good prose counts as wrong, though some are its writers' errors.
"""

import argparse
from bisect import bisect_right
from collections.abc import Iterator
from pathlib import Path

from accuracy import CLEAN, plain, respells

from therapist import Therapist, corrected
from therapist.tables.pairs import read_pairs

ERRORS = {"ko": ["typos", "reviews", "web", "particles"], "en": ["ewt", "realword", "boundary"]}
BOUNDS = (0.0, 0.3, 0.6, 0.9, 0.985)  # the last takes in the rules of level `error`, which say 0.99


def findings(test: Path, code: str) -> Iterator[tuple[float, bool, float]]:
    """Each one's probability, whether it is right, and its weight."""
    therapist = Therapist(code, memory=False)
    pairs = [pair for name in ERRORS[code] for pair in read_pairs(test / code / f"{name}.tsv")]
    for pair in pairs:
        text, meant = pair.left + pair.wrong + pair.after, plain(pair.left + pair.right + pair.after).replace(" ", "")
        for found in therapist.check(text):
            if found.candidates and respells(found) and found.start <= len(pair.left) < found.end:
                yield found.candidates[0].probability, plain(corrected(text, [found])).replace(" ", "") == meant, 1.0
    lines = [line for name in CLEAN[code] for line in (test / code / f"{name}.txt").read_text("utf-8").splitlines()]
    language = therapist.language(code)
    weight = len(pairs) / language.tuning["errors_in_text"] / len(language.script.word.findall("\n".join(lines)))
    for found in (found for line in lines for found in therapist.check(line)):
        if found.candidates and respells(found):
            yield found.candidates[0].probability, False, weight


def main(test: Path) -> None:
    print("| Said | " + " | ".join(f"{code}: mean, right (findings)" for code in ERRORS) + " |")
    print("|---" * (1 + len(ERRORS)) + "|")
    found = {code: list(findings(test, code)) for code in ERRORS}
    for at, least in enumerate(BOUNDS, 1):
        cells = []
        for each in found.values():
            rows = [row for row in each if bisect_right(BOUNDS, row[0]) == at]
            total = sum(weight for *_, weight in rows) or 1
            said = sum(probability * weight for probability, _, weight in rows) / total
            right = sum(weight for _, hit, weight in rows if hit) / total
            cells.append(f"{said:.0%}, {right:.0%} ({len(rows)})")
        print(f"| From {least:.1%} | {' | '.join(cells)} |")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("test", type=Path)
    main(parser.parse_args().test)
