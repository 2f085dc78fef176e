"""The real-word paper's experiment: train on nine tenths of a novel, put errors into the last, and find them.

    python benchmarks/real_words.py NOVEL [--tune]

First the paper's method as written, then `check` with the trained model and the density as its `error_rate`. As in the
paper, only dictionary words are judged: a finding about an unknown word, such as a French name, is left out.
`--tune` trains on eight tenths and scores the ninth, which keeps the last unseen.
"""

import argparse
import tempfile
from bisect import bisect_left
from pathlib import Path

from therapist import Therapist
from therapist.learning.context import count_context
from therapist.learning.corrupt import SimilarWords, frequent_words, real_word_errors, with_errors
from therapist.lexicon.counts import write_counts
from therapist.plugin import Script
from therapist.ranking.context_keys import REACH
from therapist.ranking.trained import CoOccurrences

DENSITIES = (0.1, 0.01)
Found = list[tuple[int, int, str]]  # start, end, first candidate


def as_in_the_paper(text: str, model: CoOccurrences, similar: SimilarWords, script: Script) -> Found:
    matches = list(script.word.finditer(text))
    words, found = [match[0].lower().replace("’", "'") for match in matches], []
    for at, (word, match) in enumerate(zip(words, matches, strict=True)):
        context = words[max(0, at - REACH) : at] + words[at + 1 : at + 1 + REACH]
        score, best = max(((model.heuristic(word, rival, context), rival) for rival in similar[word]), default=(0, ""))
        if score:
            found.append((*match.span(), best))
    return found


def scores(found: Found, truth: list[tuple[int, int, str]]) -> str:
    hits = {}
    for start, end, first in found:
        at = bisect_left(truth, start + 1, key=lambda error: error[1])
        if at < len(truth) and truth[at][0] < end:
            hits[at] = first.lower().replace("’", "'") == truth[at][2].lower().replace("’", "'")
    return f"{len(hits) / len(found):.2f} | {len(hits) / len(truth):.2f} | {sum(hits.values()) / len(hits):.2f}"


def corrupted(good: str, similar: SimilarWords, density: float) -> tuple[str, Found]:
    errors, truth, grown = real_word_errors(good, [similar], density), [], 0
    for start, end, wrong in errors:
        truth.append((start + grown, start + grown + len(wrong), good[start:end]))
        grown += len(wrong) - (end - start)
    return with_errors(good, errors), truth


def main(novel: Path, tune: bool) -> None:
    whole = novel.read_text("utf-8")
    cut, end = (whole.rfind("\n", 0, len(whole) * tenths // 10) for tenths in ((8, 9) if tune else (9, 10)))
    script = Therapist("en").language("en").script
    similar = SimilarWords(frequent_words(whole, script), script)
    print("| Density | Method | Precision | Recall | Right correction |\n|---|---|---|---|---|")
    with tempfile.TemporaryDirectory() as scratch:
        write_counts(model := Path(scratch, "novel.model"), count_context(whole[:cut]), "Trained on a novel.")
        for density in DENSITIES:
            text, truth = corrupted(whole[cut:end], similar, density)
            paper = as_in_the_paper(text, CoOccurrences([model]), similar, script)
            print(f"| {density:.0%} | The paper's | {scores(paper, truth)} |", flush=True)
            findings = Therapist("en", model=model, error_rate=density, memory=False).check(text)
            ours = [
                (f.start, f.end, f.candidates[0].text if f.candidates else "") for f in findings if f.kind != "spelling"
            ]
            print(f"| {density:.0%} | Therapist | {scores(ours, truth)} |", flush=True)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("novel", type=Path)
    parser.add_argument("--tune", action="store_true")
    main(**vars(parser.parse_args()))
