"""How long `check` takes to start, with an empty cache and a full one, as a ratio to Kiwi's own start.

    python benchmarks/start_up.py

Run it on an idle machine. On a busy one read the processor time, which counts the second process too.
"""

import argparse
import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

LETTER = Path(__file__).parents[1] / "examples" / "letter.txt"
KIWI = [sys.executable, "-c", "from kiwipiepy import Kiwi; Kiwi().tokenize('이 일은 나도 할 수 있다.')"]
CHECK = [sys.executable, "-m", "therapist", "check"]
OTHERS = {"de": "Die Strase ist lang.", "es": "La cancion es muy bonita."}


def timed(command: list[str], cache: str = "", text: str = "") -> tuple[float, float]:
    """The seconds by the clock, and those of the processor."""
    before, start = os.times(), time.perf_counter()
    run = subprocess.run(command, input=text.encode(), capture_output=True, env=os.environ | {"THERAPIST_CACHE": cache})
    took, after = time.perf_counter() - start, os.times()
    if run.returncode not in (0, 1) or b"Traceback" in run.stderr:
        raise SystemExit(run.stderr.decode(errors="replace"))
    return took, after.children_user + after.children_system - before.children_user - before.children_system


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--runs", type=int, default=3)
    runs: dict[str, list[tuple[float, float]]] = {}
    timed(KIWI)  # so that its files are in memory for every run
    for _ in range(parser.parse_args().runs):
        with tempfile.TemporaryDirectory() as cache:
            works = {"`Kiwi()` and one sentence": (KIWI, "")}
            works |= {f"`check letter.txt`, {state} cache": ([*CHECK, str(LETTER)], "") for state in ("empty", "full")}
            works |= {
                f"`check --lang {code}`, empty cache": ([*CHECK, "--lang", code], OTHERS[code]) for code in OTHERS
            }
            for name, (command, text) in works.items():
                runs.setdefault(name, []).append(timed(command, cache, text))
    medians = {name: [statistics.median(each) for each in zip(*times, strict=True)] for name, times in runs.items()}
    kiwi = next(iter(medians.values()))
    print("| Work | Seconds | Times Kiwi's | Processor seconds | Times Kiwi's |\n|---|---|---|---|---|")
    for name, times in medians.items():
        cells = (
            f"{ours:.1f} | {ours / theirs:.2f}" if theirs else " | " for ours, theirs in zip(times, kiwi, strict=True)
        )
        print(f"| {name} | {' | '.join(cells)} |")


if __name__ == "__main__":
    main()
