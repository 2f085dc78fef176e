"""How many look-up cases of Hunspell's own test suite agree, are refused by name, or are misread.

python benchmarks/hunspell_suite.py HUNSPELL/tests    # a checkout of Hunspell's source
"""

import argparse
import os
import tempfile
from collections import Counter
from pathlib import Path

from therapist import TherapistError
from therapist.plugin import Lexicon, Script


def words_of(path: Path) -> list[str]:
    data = path.read_bytes() if path.exists() else b""
    try:
        return data.decode("utf-8").split()
    except UnicodeDecodeError:
        return data.decode("latin-1").split()


def outcome(dic: Path, expected: dict[str, bool]) -> tuple[str, str]:
    try:
        known = Lexicon.load([dic], Script("a")).known
    except TherapistError as error:
        return "refused", str(error)
    wrong = ["+-"[good] + word for word, good in expected.items() if known(word) != good]
    return ("misread", f"{dic}: {' '.join(wrong)}") if wrong else ("agree", "")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("tests", type=Path)
    counts = Counter(agree=0, refused=0, misread=0)
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as cache:
        os.environ["THERAPIST_CACHE"] = cache
        for dic in sorted(parser.parse_args().tests.glob("*.dic")):
            good, wrong = (words_of(dic.with_suffix(suffix)) for suffix in (".good", ".wrong"))
            if good or wrong:
                kind, detail = outcome(dic, dict.fromkeys(good, True) | dict.fromkeys(wrong, False))
                counts[kind] += 1
                if detail:
                    print(f"{kind}: {detail}")
    print(", ".join(f"{count} {kind}" for kind, count in counts.items()), "of", counts.total())


if __name__ == "__main__":
    main()
