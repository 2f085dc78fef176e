"""How often plain look-up agrees with libhunspell, on the distinct words of text files and the same dictionary.

python benchmarks/agreement.py ko clean.txt
"""

import argparse
import time
from collections.abc import Sequence
from pathlib import Path

from libhunspell import Hunspell

from therapist import Therapist
from therapist.plugin import Lexicon


def compare(name: str, lexicon: Lexicon, words: Sequence[str]) -> str:
    reference = Hunspell(lexicon.paths[0])
    start = time.process_time()
    verdicts = list(map(lexicon.known, words))
    each = (time.process_time() - start) / len(words) * 1e6
    others = ["-+"[ours] + word for word, ours in zip(words, verdicts, strict=True) if ours != reference.known(word)]
    return (
        f"{name}: {100 - 100 * len(others) / len(words):.3f}% of {len(words)} words, {sum(verdicts)} of them known, "
        f"{each:.1f} µs each; {len(others)} differ (+ known only here): {' '.join(others[:12])}"
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("code")
    parser.add_argument("files", nargs="+", type=Path)
    args = parser.parse_args()
    pack = Therapist(args.code).packs[args.code]
    words = sorted({word for path in args.files for word in pack.script.word.findall(path.read_text("utf-8"))})
    for variant, path in pack.dictionaries.items():
        print(compare(variant, Lexicon.load([path], pack.script), words), flush=True)


if __name__ == "__main__":
    main()
