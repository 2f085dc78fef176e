"""Divide a data folder into rows to learn from and rows to report on.

    python training/split.py DATA OUT    # writes OUT/train and OUT/test

Rows of one writer stay together. Where a file names no writers, rows with the same right word or sentence do.
"""

import argparse
import zlib
from collections.abc import Callable
from pathlib import Path

Key = Callable[[list[str]], str]
WRONG, RIGHT, LEFT, AFTER, SOURCE = range(5)


def share(key: Key, percent: int) -> Callable[[list[str]], bool]:
    return lambda row: zlib.crc32(key(row).lower().encode()) % 100 < percent


def by_writer(row: list[str]) -> str:
    return row[SOURCE]


def by_word(row: list[str]) -> str:
    return row[RIGHT]


def treebank_held_out(row: list[str]) -> bool:
    return row[SOURCE] != "ewt-train"


HELD_OUT: dict[str, Callable[[list[str]], bool]] = {
    "ko/typos.tsv": share(by_writer, 33),
    "ko/particles.tsv": share(by_writer, 33),
    "ko/spacing.tsv": share(by_writer, 33),
    "ko/reviews.tsv": share(by_writer, 40),
    "ko/web.tsv": lambda row: True,
    "ko/norms.tsv": share(by_word, 50),
    "ko/clean.txt": share(lambda row: row[0], 40),
    "ko/clean_technical.txt": share(lambda row: row[0], 40),
    "ko/clean_names.txt": share(lambda row: row[0], 50),
    "en/toefl.tsv": share(by_word, 30),
    "en/wikipedia.tsv": share(by_word, 30),
    "en/ewt.tsv": treebank_held_out,
    "en/realword.tsv": treebank_held_out,
    "en/boundary.tsv": treebank_held_out,
    "en/abbreviations.tsv": share(lambda row: row[LEFT] + row[WRONG] + row[AFTER], 30),
    "en/clean.txt": share(lambda row: row[0], 40),
    "en/clean_technical.txt": share(lambda row: row[0], 50),
}


def split(data: Path, out: Path) -> None:
    for name, held_out in HELD_OUT.items():
        lines = (data / name).read_text("utf-8").removesuffix("\n").split("\n")
        header = [lines.pop(0)] if name.endswith(".tsv") else []
        for part, wanted in (("train", False), ("test", True)):
            path = out / part / name
            path.parent.mkdir(parents=True, exist_ok=True)
            rows = [line for line in lines if held_out(line.split("\t")) == wanted]
            path.write_text("".join(f"{line}\n" for line in header + rows), "utf-8")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path)
    parser.add_argument("out", type=Path)
    split(**vars(parser.parse_args()))
