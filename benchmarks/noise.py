"""Carter's experiment: how much of the uncertainty among spelling candidates does the sentence remove?

    python benchmarks/noise.py TEXT [--lang en] [--sentences 3000] [--filters link-grammar]

Sentences of up to ten dictionary words pass through 1% character noise. As in the paper, the candidates of an unknown
token are the dictionary words (or pairs of words) that the fewest simple errors reach, two at most; only tokens with
several candidates, the right one among them, count; and without context all candidates are equally likely.

The paper's parser keeps or rejects a candidate, and the entropy left is log2 of the number kept. A language model
rejects nothing, so the entropy left here is -log2 of the probability that it gives the right candidate. That is the
same number for a model that keeps the right one and is even among those kept, and it punishes a confident mistake.
"""

import argparse
import math
import random
import re
from collections.abc import Iterator, Sequence
from pathlib import Path
from statistics import mean

from therapist import Therapist
from therapist.files.decoding import read_text
from therapist.learning.corrupt import character_errors
from therapist.plugin import Language

LONGEST, DENSITY = 10, 0.01


def short_sentences(text: str, language: Language) -> list[str]:
    sentences = dict.fromkeys(part.strip() for part in re.split(r"(?<=[.!?])\s+|\n", text))
    plain = (
        s for s in sentences if re.fullmatch(r"[^\W\d_](?:[^\W\d_]|[ ,'])+[.!?]", s) and 2 < len(s.split()) <= LONGEST
    )
    return [s for s in plain if all(map(language.known, language.script.word.findall(s)))]


def one_error(units: str, keys: str) -> Iterator[str]:
    for at in range(len(units) + 1):
        head, tail = units[:at], units[at:]
        yield from (head + tail[1:], head + tail[1:2] + tail[:1] + tail[2:])
        yield from (head + key + rest for key in keys for rest in (tail, tail[1:]))


def candidates(token: str, language: Language) -> list[str]:
    """Listed words in lower case; no rare ones of one or two letters, or every token would split."""
    script, lexicon, listed = language.script, language.lexicon, language.shared("listed words", language.frequencies)

    def is_word(word: str) -> bool:
        if not (word in listed and lexicon.spellings(word)):
            return False
        return len(script.units(word)) > 2 or language.word_cost(word) <= language.tuning["fragment"]

    reached = {script.units(token).lower()}
    for _ in range(2):
        reached = {further for units in reached for further in one_error(units, script.letters + " ")}
        if found := sorted({text for text in map(script.compose, reached) if all(map(is_word, text.split(" ")))}):
            return found
    return []


def surprise(costs: Sequence[float], right: int) -> float:
    """In bits."""
    least = min(costs)
    return (costs[right] - least + math.log(sum(math.exp(least - cost) for cost in costs))) / math.log(2)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("text", type=Path, help="good prose that no model was trained on")
    parser.add_argument("--lang", default="en")
    parser.add_argument("--sentences", type=int, default=3000)
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--filters", nargs="*", default=[], help="also measure these, exactly as the paper does")
    args = parser.parse_args()
    language = Therapist(args.lang, filters=args.filters).language(args.lang)
    sentences = short_sentences(read_text(args.text).text, language)
    sentences = random.Random(args.seed).sample(sentences, min(args.sentences, len(sentences)))
    text = "\n".join(sentences)
    errors = character_errors(text, [language.script], DENSITY, args.seed)
    sizes, bits, firsts, kept = [], dict[str, list[float]](), dict[str, int](), []
    for error in errors:
        # The noise is in one token of a sentence at a time; the punctuation after it is context.
        good, wrong = (each.rstrip(",.!?") for each in (text[error.start : error.end], error.wrong))
        if not wrong or all(map(language.known, wrong.split())) or not re.fullmatch(r"[\w' ]+", good):
            continue
        rivals = candidates(wrong, language)
        if len(rivals) < 2 or good.lower() not in rivals:
            continue
        right = rivals.index(good.lower())
        before, after = text[: error.start].rpartition("\n")[2], text[error.start + len(good) :].partition("\n")[0]
        sizes.append(len(rivals))
        for name, costs in (
            ("word frequency alone", [language.word_cost(rival) for rival in rivals]),
            ("the language model, in the sentence", language.context_costs(before, rivals, after)),
        ):
            bits.setdefault(name, []).append(surprise(costs, right))
            firsts[name] = firsts.get(name, 0) + (min(costs) == costs[right])
        if args.filters and language.grammar.accept(before + good + after):
            kept.append(
                (
                    len(rivals),
                    1 + sum(language.grammar.accept(before + r + after) for r in rivals if r != good.lower()),
                )
            )
    if not sizes:
        raise SystemExit(f"{args.text}: too few short sentences to measure on")
    start = mean(map(math.log2, sizes))
    print(f"{len(sentences)} sentences, {len(errors)} corrupted tokens, {len(sizes)} with several candidates")
    print(f"{mean(sizes):.2f} candidates each, {start:.2f} bits (the paper: 4.57, 1.92 bits; 0.54 left, 72% removed)")
    for name, left in bits.items():
        removed, first = 1 - mean(left) / start, firsts[name] / len(sizes)
        print(f"{name}: {mean(left):.2f} bits left, {removed:.0%} removed; right candidate first {first:.0%}")
    if kept:
        whole, left_over = (mean(map(math.log2, column)) for column in zip(*kept, strict=True))
        print(f"the filters, on the {len(kept)} sentences that they accept: {1 - left_over / whole:.0%} removed")


if __name__ == "__main__":
    main()
