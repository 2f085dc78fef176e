"""Word error rate of real Tesseract output, as read and after `fix`, with the default source and with "ocr".

    python benchmarks/ocr.py en clean.txt --cache scans

Clean lines are drawn as a poor scan and read back. `--confusions` lists what Tesseract misreads instead: use it on
other lines than those you measure on. Needs tesseract with the language's data, the fonts below, Pillow and RapidFuzz.
"""

import argparse
import hashlib
import io
import os
import random
import re
import subprocess
import sys
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np
from PIL import Image, ImageDraw, ImageFilter, ImageFont
from rapidfuzz.distance import Levenshtein

from therapist import Therapist, TherapistError
from therapist.files.atomic import write_bytes
from therapist.files.decoding import read_text


class Scan(NamedTuple):
    model: str  # Tesseract's name for the language
    font: str
    height: int  # of the letters, in pixels
    lines: str  # which lines are drawn: those that the font and the model cover


SCANS = {
    "en": Scan("eng", "LiberationSerif-Regular.ttf", 12, r"[A-Za-z ,.'?!]{40,110}"),
    "ko": Scan("kor", "NanumMyeongjo.ttf", 15, r"[가-힣 ,.?!]{20,50}"),
}
OVERSAMPLING = 3
BLUR = 0.6  # pixels
NOISE = 12  # grey levels
MARGIN = 8  # pixels
WORD = re.compile(r"\w+(?:'\w+)*")  # punctuation is not a spelling corrector's to repair


def scanned(line: str, scan: Scan, noise: np.random.Generator) -> Image.Image:
    font = ImageFont.truetype(scan.font, scan.height * OVERSAMPLING)
    margin = MARGIN * OVERSAMPLING
    _, _, right, bottom = map(int, font.getbbox(line))
    page = Image.new("L", (right + 2 * margin, bottom + 2 * margin), "white")
    ImageDraw.Draw(page).text((margin, margin), line, font=font, fill="black")
    grey = np.asarray(page.reduce(OVERSAMPLING).filter(ImageFilter.GaussianBlur(BLUR)))
    return Image.fromarray((grey + noise.normal(0, NOISE, grey.shape)).clip(0, 255).astype(np.uint8))


def read_back(lines: Sequence[str], scan: Scan, seed: int, cache: Path) -> list[str]:
    """What Tesseract makes of each line. The cache is keyed on the images themselves."""
    noise = np.random.default_rng(seed)
    first, *rest = (scanned(line, scan, noise) for line in lines)
    pages = io.BytesIO()
    first.save(pages, "TIFF", save_all=True, append_images=rest)
    kept = cache / f"{scan.model}-{hashlib.sha256(pages.getvalue()).hexdigest()[:16]}.txt"
    if not kept.exists():
        command = ["tesseract", "-", "-", "-l", scan.model, "--psm", "7", "-c", "preserve_interword_spaces=1"]
        done = subprocess.run(
            command, input=pages.getvalue(), capture_output=True, env=os.environ | {"OMP_THREAD_LIMIT": "1"}
        )
        if done.returncode:
            raise TherapistError(f"tesseract failed: {done.stderr.decode(errors='replace').strip()}")
        write_bytes(kept, done.stdout)
    return [" ".join(page.split()) for page in kept.read_text("utf-8").split("\f")[: len(lines)]]


def words(line: str) -> list[str]:
    return WORD.findall(line.replace("’", "'"))


def word_errors(clean: Sequence[str], read: Sequence[str]) -> int:
    return sum(Levenshtein.distance(words(right), words(line)) for right, line in zip(clean, read, strict=True))


def differences(read: Sequence[str], clean: Sequence[str]) -> Iterator[tuple[Sequence[str], Sequence[str]]]:
    """The stretches in which two sequences differ, neighbouring edits taken together."""
    at = to = 0
    for block in Levenshtein.opcodes(read, clean).as_matching_blocks():
        if (block.a, block.b) != (at, to):
            yield read[at : block.a], clean[to : block.b]
        at, to = block.a + block.size, block.b + block.size


def confusions(clean: Sequence[str], read: Sequence[str], units: Callable[[str], str]) -> Counter[str]:
    return Counter(
        f"{typed}>{intended}"
        for right, line in zip(clean, read, strict=True)
        for typed, intended in differences(units("_".join(words(line))), units("_".join(words(right))))
    )


def run(args: argparse.Namespace) -> None:
    scan = SCANS[args.lang]
    usable = sorted({line for line in read_text(args.text).text.splitlines() if re.fullmatch(scan.lines, line)})
    if not 0 < args.lines <= len(usable):
        raise TherapistError(f"{args.text}: --lines is {args.lines}, and {len(usable)} lines match {scan.lines}")
    clean = random.Random(args.seed).sample(usable, args.lines)
    read = read_back(clean, scan, args.seed, args.cache)
    if args.confusions:
        script = Therapist(args.lang).language(args.lang).script
        for confusion, count in confusions(clean, read, script.units).most_common():
            print(count, confusion, sep="\t")
        return
    total = sum(len(words(line)) for line in clean)
    print(f"{len(clean)} lines, {total} words")
    for name, lines in {
        "as read": read,
        "fix": list(map(Therapist(args.lang).fix, read)),
        "fix --source ocr": list(map(Therapist(args.lang, source=("ocr",)).fix, read)),
    }.items():
        errors = word_errors(clean, lines)
        print(f"{name:18}{errors:5} errors {errors / total:7.1%}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("lang", choices=SCANS)
    parser.add_argument("text", type=Path, help="clean text, a sentence a line")
    parser.add_argument("--cache", type=Path, required=True, help="a folder for Tesseract's output")
    parser.add_argument("--lines", type=int, default=150)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--confusions", action="store_true", help="list what is misread, commonest first")
    try:
        run(parser.parse_args())
    except (TherapistError, OSError) as error:
        sys.exit(str(error))


if __name__ == "__main__":
    main()
