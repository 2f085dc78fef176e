"""The experiment of Lea, Lee and Lee: real Korean errors of one slip whose right word is in the dictionary.

    python benchmarks/one_slip.py TEST    # TEST is the held-out folder of split.py

As in the paper, a word that is itself in the dictionary is no misspelling, and the dictionary sifts the candidates.
The last row drops both of those conditions.
"""

import argparse
from dataclasses import replace
from pathlib import Path

from therapist import Therapist
from therapist.evaluation.accuracy import Evaluation, evaluate
from therapist.tables.pairs import read_pairs

ONE_SLIP = ("substitution", "deletion", "insertion", "transposition")


def main(test: Path) -> None:
    therapist = Therapist("ko", memory=False)
    pairs = [pair for name in ("typos", "reviews", "web") for pair in read_pairs(test / "ko" / f"{name}.tsv")]
    outcomes = evaluate(therapist, [pair for pair in pairs if therapist.known(pair.right)]).outcomes
    every = Evaluation([outcome for outcome in outcomes if outcome.type in ONE_SLIP])
    sifted = []
    for outcome in (outcome for outcome in every.outcomes if not therapist.known(outcome.pair.wrong)):
        pair = outcome.pair
        texts = [c.text for c in therapist.suggest(pair.wrong, pair.left, pair.after, 10) if therapist.known(c.text)]
        sifted.append(replace(outcome, rank=texts.index(pair.right) + 1 if pair.right in texts else None))
    paper = Evaluation(sifted)
    groups = {"All, as in the paper": paper}
    groups |= {
        f"{aspect.capitalize()}: {name}": group
        for aspect in ("type", "cause")
        for name, group in paper.by(aspect).items()
    }
    groups["All, real words too, unsifted"] = every
    print("| Errors | Rows | top1 | top3 |\n|---|---|---|---|")
    for name, group in groups.items():
        print(f"| {name} | {len(group.outcomes)} | {100 * group.share(1):.1f} | {100 * group.share(3):.1f} |")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("test", type=Path)
    main(parser.parse_args().test)
