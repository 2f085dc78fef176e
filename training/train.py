"""Remakes everything in tables/*/generated from a data folder. It takes about half an hour and 6 GB.

    python training/train.py DATA [--lang ko en] [--only counts costs spacing weights]

Each step builds on those before it. Of the files of errors, only the part that split.py gives for training is read.
"""

import argparse
import tempfile
from collections.abc import Callable
from pathlib import Path

import english
import korean
from common_words import write_common_words
from sources import Sources
from split import split

STEPS: dict[str, dict[str, Callable[[Sources], None]]] = {
    "ko": {"counts": korean.counts, "costs": korean.costs, "spacing": korean.spacing, "weights": korean.weights},
    "en": {"counts": english.counts, "costs": english.costs, "weights": english.weights},
}

if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("data", type=Path)
    parser.add_argument("--lang", nargs="+", default=list(STEPS), choices=STEPS)
    parser.add_argument("--only", nargs="+", default=list(STEPS["ko"]), choices=STEPS["ko"])
    arguments = parser.parse_args()
    if "counts" in arguments.only:
        write_common_words()
    with tempfile.TemporaryDirectory() as scratch:
        split(arguments.data, Path(scratch))
        for code in arguments.lang:
            for name in (name for name in STEPS[code] if name in arguments.only):
                print(f"{code}: {name}", flush=True)
                STEPS[code][name](Sources(code, arguments.data, Path(scratch)))
