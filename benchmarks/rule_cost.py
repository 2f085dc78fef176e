"""How much slower `check` is with every rule on than with none, in CPU time, on text that it has not seen.

python benchmarks/rule_cost.py ko clean.txt
"""

import argparse
import time
from pathlib import Path

from therapist import Therapist

BATCH = 100  # lines; more than the analyser remembers, so that neither side profits from the other


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("language")
    parser.add_argument("text", type=Path)
    parser.add_argument("--lines", type=int, default=1000, help="how many to time, after one batch that warms up")
    arguments = parser.parse_args()
    lines = arguments.text.read_text("utf-8").splitlines()[: arguments.lines + BATCH]
    if len(lines) <= BATCH:
        parser.error(f"{arguments.text} needs more than {BATCH} lines")
    sides = {"on": Therapist(arguments.language), "off": Therapist(arguments.language, off=["rules"])}
    seconds = dict.fromkeys(sides, 0.0)
    for number, at in enumerate(range(0, len(lines), BATCH)):
        for side in sorted(sides, reverse=number % 2 == 1):  # in turns, so that both meet the same load
            began = time.process_time()
            for line in lines[at : at + BATCH]:
                sides[side].check(line)
            seconds[side] += (time.process_time() - began) * (number > 0)
    words = sum(len(line.split()) for line in lines[BATCH:])
    on, off = seconds["on"], seconds["off"]
    print(f"{words:,} words: {on:.2f} s with rules, {off:.2f} s without, {on / off - 1:.0%} slower")


if __name__ == "__main__":
    main()
