"""Accuracy with default settings, beside Hunspell, Aspell and SymSpell.

    python benchmarks/accuracy.py TEST [--chart docs/accuracy.svg]    # TEST is the held-out folder of split.py

top1, top3: the right word's place in `suggest`, case aside. repaired: the first candidates of the findings that touch
the error give the right text. alarms: findings in 100 words of good prose; word alarms are about more than spaces, and
rewrites are those of them that `fix` applies unasked.
"""

import argparse
import random
from pathlib import Path
from typing import NamedTuple

from peers import Aspell, Hunspell, SymSpell, WordByWord

from therapist import Finding, Therapist, corrected
from therapist.tables.pairs import Pair, read_pairs

RANKED = {"ko": ["typos", "reviews", "web", "norms"], "en": ["toefl", "wikipedia", "ewt", "abbreviations"]}
REPAIRED = {"ko": ["typos", "reviews", "web", "particles", "spacing"], "en": ["ewt", "boundary", "realword"]}
LETTERS_ONLY = ("reviews", "web")  # their corrections leave wrong spaces as they are
CLEAN = {"ko": ["clean", "clean_technical", "clean_names"], "en": ["clean", "clean_technical"]}
PEERS = {"ko": [Hunspell], "en": [Hunspell, Aspell, SymSpell]}
PEER_ROWS = 150  # Hunspell takes a tenth of a second for a Korean word

Checker = Therapist | WordByWord


class Outcome(NamedTuple):
    repaired: bool
    letters: bool  # are right, whatever the spaces
    sure: bool  # `fix` would apply it unasked


def plain(text: str) -> str:
    return text.casefold().replace("’", "'")


def top(checker: Checker, pairs: list[Pair]) -> tuple[float, float]:
    lists = [[plain(c.text) for c in checker.suggest(p.wrong, p.left, p.after, 10)] for p in pairs]
    first, three = (sum(plain(p.right) in texts[:n] for p, texts in zip(pairs, lists, strict=True)) for n in (1, 3))
    return 100 * first / len(pairs), 100 * three / len(pairs)


def respells(finding: Finding) -> bool:
    return not finding.candidates or finding.candidates[0].text.replace(" ", "") != finding.text.replace(" ", "")


def repairs(checker: Checker, pairs: list[Pair]) -> list[Outcome]:
    outcomes = []
    for pair in pairs:
        text = pair.left + pair.wrong + pair.after
        found = checker.unknown(text) if isinstance(checker, WordByWord) else checker.check(text)
        found = [f for f in found if f.start < len(pair.left + pair.wrong) and f.end > len(pair.left)]
        for finding in found if isinstance(checker, WordByWord) else ():
            finding.candidates = checker.suggest(finding.text)
        made, meant = plain(corrected(text, found)), plain(pair.left + pair.right + pair.after)
        sure = bool(found) and all(finding.confident for finding in found)
        outcomes.append(Outcome(bool(found) and made == meant, made.replace(" ", "") == meant.replace(" ", ""), sure))
    return outcomes


def percent(hits: list[bool]) -> float:
    return 100 * sum(hits) / max(len(hits), 1)


def measure(test: Path, code: str) -> dict[str, tuple[float, float]]:
    """Prints a table, and returns our top1 and the best peer's for each file."""
    ours, light = Therapist(code, memory=False), Therapist(code, memory=False, light=True)
    peers = [peer(code) for peer in PEERS[code]]
    print(f"\n| {code} | Rows | Therapist | Light | {' | '.join(peer.__name__ for peer in PEERS[code])} |")
    print("|---" * (4 + len(peers)) + "|")

    def row(name: str, rows: int, cells: list[str]) -> None:
        print(f"| {name} | {rows:,} | {' | '.join(cells + [''] * (2 + len(peers) - len(cells)))} |", flush=True)

    def errors(name: str) -> tuple[list[Pair], list[Pair]]:
        pairs = read_pairs(test / code / f"{name}.tsv")
        return pairs, random.Random(0).sample(pairs, min(len(pairs), PEER_ROWS if code == "ko" else len(pairs)))

    firsts = {}
    for name in RANKED[code]:
        pairs, sample = errors(name)
        tops = [top(ours, pairs), top(light, pairs), *(top(peer, sample) for peer in peers)]
        row(f"{name}, top1 / top3", len(pairs), [f"{first:.1f} / {three:.1f}" for first, three in tops])
        firsts[f"{code} {name}"] = tops[0][0], max(first for first, _ in tops[2:])
    applied: list[list[bool]] = [[], []]
    for name in REPAIRED[code]:
        pairs, sample = errors(name)
        outcomes = [repairs(ours, pairs), repairs(light, pairs), *(repairs(peer, sample) for peer in peers)]
        row(f"{name}, repaired", len(pairs), [f"{percent([o.repaired for o in each]):.1f}" for each in outcomes])
        if name in LETTERS_ONLY:
            cells = [f"{percent([o.letters for o in each]):.1f}" for each in outcomes]
            row(f"{name}, repaired but for spaces", len(pairs), cells)
        for hits, each in zip(applied, outcomes, strict=False):
            hits += [o.letters if name in LETTERS_ONLY else o.repaired for o in each if o.sure]
    row("fix on those errors, right", len(applied[0]), [f"{percent(hits):.1f}" for hits in applied])
    for name in CLEAN[code]:
        lines = (test / code / f"{name}.txt").read_text("utf-8").splitlines()
        words = sum(len(ours.language(code).script.word.findall(line)) for line in lines)
        finders = [ours.check, light.check, *(peer.unknown for peer in peers)]
        found = [[finding for line in lines for finding in find(line)] for find in finders]
        row(f"{name}, alarms", len(lines), [f"{100 * len(each) / words:.2f}" for each in found])
        letters = [[*filter(respells, each)] for each in found[:2]]
        row(f"{name}, word alarms", len(lines), [f"{100 * len(each) / words:.2f}" for each in letters])
        sure = [sum(finding.confident for finding in each) for each in letters]
        row(f"{name}, rewrites", len(lines), [f"{100 * count / words:.3f}" for count in sure])
    return firsts


def draw(firsts: dict[str, tuple[float, float]], path: Path) -> None:
    import matplotlib

    matplotlib.rcParams |= {"svg.fonttype": "none", "svg.hashsalt": "therapist", "font.family": "sans-serif"}
    from matplotlib.figure import Figure

    axes = Figure(figsize=(7, 4), layout="constrained").subplots()
    for side, (label, colour) in enumerate((("Therapist", "#1f6f8b"), ("Best peer", "#b8b8b8"))):
        places = [at + 0.4 * side - 0.2 for at in range(len(firsts))]
        bars = axes.barh(places, [each[side] for each in firsts.values()], 0.4, label=label, color=colour)
        axes.bar_label(bars, fmt="%.0f", padding=3, fontsize=8)
    axes.set(yticks=range(len(firsts)), yticklabels=list(firsts), xlim=(0, 100), xlabel="Right word first, percent")
    axes.invert_yaxis()
    axes.spines[["top", "right"]].set_visible(False)
    axes.figure.legend(loc="outside upper center", ncols=2, frameon=False)
    axes.figure.savefig(path, metadata={"Date": None})


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("test", type=Path)
    parser.add_argument("--chart", type=Path)
    arguments = parser.parse_args()
    results = measure(arguments.test, "ko") | measure(arguments.test, "en")
    if arguments.chart:
        draw(results, arguments.chart)
