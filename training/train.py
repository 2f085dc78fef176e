"""Remakes everything in tables/*/generated from a data folder. It takes about half an hour on two cores, and 12 GB.

    python training/train.py DATA [--lang ko en] [--only counts costs spacing weights]

Each step builds on those before it. Of the files of errors, only the part that split.py gives for training is read.
"""

import argparse
import multiprocessing
import tempfile
from collections.abc import Callable, Collection
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import english
import korean
from common_words import write_common_words
from sources import Sources
from split import split
from threadpoolctl import threadpool_limits

from therapist.lazy import no_collection

STEPS: dict[str, dict[str, Callable[[Sources], None]]] = {
    "ko": {"counts": korean.counts, "costs": korean.costs, "spacing": korean.spacing, "weights": korean.weights},
    "en": {"counts": english.counts, "costs": english.costs, "weights": english.weights},
}


def train(sources: Sources, steps: Collection[str]) -> None:
    for name in (name for name in STEPS[sources.code] if name in steps):
        print(f"{sources.code}: {name}", flush=True)
        with threadpool_limits(1), no_collection():  # with one thread, sums are the same on any number of cores
            STEPS[sources.code][name](sources)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("data", type=Path)
    parser.add_argument("--lang", nargs="+", default=list(STEPS), choices=STEPS)
    parser.add_argument("--only", nargs="+", default=list(STEPS["ko"]), choices=STEPS["ko"])
    arguments = parser.parse_args()
    if "counts" in arguments.only:
        write_common_words()
    spawn = multiprocessing.get_context("spawn")
    with tempfile.TemporaryDirectory() as scratch, ProcessPoolExecutor(len(arguments.lang), spawn) as processes:
        split(arguments.data, Path(scratch))
        languages = [Sources(code, arguments.data, Path(scratch)) for code in arguments.lang]
        for running in [processes.submit(train, sources, arguments.only) for sources in languages]:
            running.result()
