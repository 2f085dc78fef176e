"""Speed beside the peers, start-up, peak memory, and how `check` scales. Run it on an idle machine.

python benchmarks/speed.py TEST    # TEST is the held-out folder of split.py
"""

import argparse
import os
import random
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

from peers import Aspell, Hunspell, KiwiTypos, SymSpell

from therapist import Therapist
from therapist.tables.pairs import read_pairs

SAMPLE = 300
RUNS = 3
COMMAND = [sys.executable, "-m", "therapist"]
LOAD_KIWI = "from kiwipiepy import Kiwi; Kiwi().tokenize('가')"
LOAD_SYMSPELL = (
    "import symspellpy as s; s.SymSpell().load_dictionary(s.__path__[0] + '/frequency_dictionary_en_82_765.txt', 0, 1)"
)


def seconds(call: Callable[..., object], *arguments: object) -> float:
    start = time.perf_counter()
    call(*arguments)
    return time.perf_counter() - start


def process(command: list[str], **environment: str) -> tuple[float, float]:
    """The seconds and the peak megabytes of a whole process."""
    # A child's peak starts at its parent's size, so a small process starts it.
    timer = (
        "import os, subprocess, sys, time; start = time.perf_counter();"
        "child = subprocess.Popen(sys.argv[1:], stdout=subprocess.DEVNULL); _, status, usage = os.wait4(child.pid, 0);"
        "print(time.perf_counter() - start, usage.ru_maxrss / 1024); sys.exit(status not in (0, 256))"
    )
    run = subprocess.run(
        [sys.executable, "-c", timer, *command], stdout=subprocess.PIPE, check=True, env=os.environ | environment
    )
    took, peak = map(float, run.stdout.split())
    return took, peak


def start_up(command: list[str]) -> float:
    return statistics.median(process(command)[0] for _ in range(RUNS))


def row(*cells: str) -> None:
    print(f"| {' | '.join(cells)} |", flush=True)


def beside_peers(test: Path, code: str, errors: str, suggester: type, checker: type) -> None:
    pairs = list({pair.wrong: pair for pair in read_pairs(test / code / f"{errors}.tsv")}.values())
    pairs = random.Random(0).sample(pairs, min(len(pairs), SAMPLE))
    lines = (test / code / "clean.txt").read_text("utf-8").splitlines()
    cells = []
    for system in (Therapist(code), suggester(code)):
        system.suggest("redy" if code == "en" else "됬다", " ", " ")
        times = sorted(1000 * seconds(system.suggest, pair.wrong, pair.left, pair.after, 10) for pair in pairs)
        cells.append(f"{statistics.median(times):.2f} / {times[len(times) * 99 // 100]:.1f} ms")
    row(f"{code} `suggest` on {errors}, median / p99", cells[0], f"{suggester.__name__} {cells[1]}")
    words, rates = len(Therapist(code).language(code).script.word.findall("\n".join(lines))), []
    for system in (Therapist(code), checker(code)):
        system.check("It is redy." if code == "en" else "준비가 됬다.")
        rates.append(f"{words / sum(seconds(system.check, line) for line in lines):,.0f}")
    row(f"{code} `check`, words a second", rates[0], f"{checker.__name__} {rates[1]}")


def main(test: Path) -> None:
    row("Work", "Therapist", "Peer")
    row("---", "---", "---")
    Therapist().warm_up()
    Therapist(light=True).warm_up()
    beside_peers(test, "ko", "typos", Hunspell, KiwiTypos)
    beside_peers(test, "en", "toefl", Aspell, SymSpell)
    row("`--help`", f"{start_up([*COMMAND, '--help']):.2f} s", "")
    for code, word, peer, load in (("en", "redy", "symspellpy", LOAD_SYMSPELL), ("ko", "됬다", "Kiwi", LOAD_KIWI)):
        ours, theirs = start_up([*COMMAND, "suggest", word]), start_up([sys.executable, "-c", load])
        row(f"First {code} suggestion, warm cache", f"{ours:.2f} s", f"{peer} loads in {theirs:.2f} s")
    with tempfile.TemporaryDirectory() as scratch:
        for code, word in (("en", "redy"), ("ko", "됬다")):
            row(
                f"First {code} suggestion, empty cache",
                f"{process([*COMMAND, 'suggest', word], THERAPIST_CACHE=scratch)[0]:.0f} s",
                "",
            )
        path = Path(scratch, "text.txt")
        texts = ((test / code / "clean.txt").read_text("utf-8") for code in ("ko", "en"))
        prose = "".join(line for text in texts for line in text.splitlines(keepends=True)[:SAMPLE])
        inputs = {
            "both languages": (prose, []),
            "both languages, light": (prose, ["--light"]),
            "one line without a space": ("나는밥을먹고학교에갔다." * 900, []),
        }
        for name, (text, flags) in inputs.items():
            cells = []
            for times in (1, 10):
                path.write_text(text * times, "utf-8")
                cells.append("{:.1f} s, {:.0f} MB".format(*process([*COMMAND, "check", *flags, str(path)])))
            row(f"`check`, {name}: {len(text):,} characters, then ten times that", "; ".join(cells), "")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("test", type=Path)
    main(parser.parse_args().test)
