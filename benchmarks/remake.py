"""Remakes every published figure, and the chart. It takes about half an hour, and wants an idle machine.

    python benchmarks/remake.py DATA [--only accuracy speed]

docs/results.md says what DATA holds and what must be installed.
"""

import argparse
import subprocess
import sys
import tempfile
from pathlib import Path

HERE = Path(__file__).parent


def experiments(data: Path, test: Path) -> list[list[object]]:
    korean, english = test / "ko/clean.txt", test / "en/clean.txt"
    novel = data / "en/corpus/les-miserables.txt"
    return [
        ["accuracy", test, "--chart", HERE.parent / "docs/accuracy.svg"],
        ["calibration", test],
        ["speed", test],
        ["start_up"],
        ["rule_cost", "ko", korean],
        ["rule_cost", "en", english],
        ["keystrokes", *test.glob("ko/clean*.txt"), "--errors", test / "ko/typos.tsv", "--words", "700"],
        ["one_slip", test],
        ["real_words", novel],
        ["noise", novel],
        ["ocr", "en", english, "--cache", test / "scans"],
        ["ocr", "ko", korean, "--cache", test / "scans"],
        ["input_mode", korean, english],
        ["agreement", "ko", data / "ko/clean.txt", data / "ko/clean_technical.txt"],
        ["agreement", "en", data / "en/clean.txt"],
        ["languages", "es", "fr", "de", "ru", "--words", "3000"],
    ]


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path)
    parser.add_argument("--only", nargs="+", metavar="SCRIPT")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        subprocess.run([sys.executable, HERE.parent / "training/split.py", arguments.data, scratch], check=True)
        for name, *rest in experiments(arguments.data, Path(scratch, "test")):
            if not arguments.only or name in arguments.only:
                print(f"\n## {name}\n", flush=True)
                subprocess.run([sys.executable, HERE / f"{name}.py", *map(str, rest)], check=True)
