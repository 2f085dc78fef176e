"""An input method session, key by key: how often it flags right text, what it still catches, and how long it takes.

    python benchmarks/keystrokes.py RIGHT.txt... [--errors PAIRS.tsv...] [--words N]

Korean words drawn from each text are typed after their context, and the checker is awaited after every key.
"Any finding" is what a session that never waits for the word would flag.
"""

import argparse
import random
import statistics
import time
from pathlib import Path

from therapist_plugins.korean.composition import HANGUL, load_layout

from therapist import Settings, Therapist
from therapist.hosts.ime import Session
from therapist.hosts.ime.session import CONTEXT
from therapist.tables.pairs import read_pairs

KEY_OF = {jamo: key for key, (jamo, _) in reversed(load_layout("dubeolsik").letters.items())}
KEYSTROKES = 500  # that are timed
INTERVAL = 0.005  # seconds between keys while the checker loads


def keys_of(text: str) -> list[str]:
    return [KEY_OF.get(unit, " ") for unit in HANGUL.units(text)]


def any_finding(therapist: Therapist, before: str, word: str) -> bool:
    before = before[-CONTEXT:]
    return any(found.end > len(before) and found.candidates for found in therapist.check(before + word))


def flagged_after(session: Session, keys: list[str]) -> bool:
    for key in keys:
        session.press(key)
    session.wait()
    return session.flagged


def row(name: str, *columns: list[bool]) -> None:
    shares = (f"{100 * sum(column) / len(column):.1f}" for column in columns)
    print(f"| {name} | {len(columns[0]):,} | {' | '.join(shares)} |", flush=True)


def alarms(therapist: Therapist, session: Session, path: Path, size: int) -> None:
    lines = path.read_text("utf-8").splitlines()
    words = [(line[: word.start()], word[0]) for line in lines for word in HANGUL.word.finditer(line)]
    flagged, found, disturbed = [], [], []
    for before, word in random.Random(0).sample(words, min(size, len(words))):
        session.reset(before)
        for key in (keys := keys_of(word)):
            flagged.append(flagged_after(session, [key]))
            found.append(any_finding(therapist, before, session.word))
        disturbed.append(any(flagged[-len(keys) :]) or flagged_after(session, [" "]))
    row(path.name, found, flagged, disturbed)


def catches(therapist: Therapist, session: Session, path: Path) -> None:
    found, at_last_key, at_end, offered = [], [], [], []
    for pair in read_pairs(path):
        text = pair.left + pair.wrong
        words = [word for word in HANGUL.word.finditer(text) if word.end() == len(text)]
        if not words or HANGUL.compose(HANGUL.units(words[0][0])) != words[0][0]:  # these keys cannot type it
            continue
        before, word = text[: words[0].start()], words[0][0]
        session.reset(before)
        found.append(any_finding(therapist, before, word))
        at_last_key.append(flagged_after(session, keys_of(word)))
        at_end.append(at_last_key[-1] or flagged_after(session, [" "]))
        kept = text.removesuffix(session.replaced)
        offered.append(at_end[-1] and pair.left + pair.right in [kept + each.text for each in session.candidates])
    row(path.name, found, at_last_key, at_end, offered)


def report(name: str, seconds: list[float]) -> None:
    median, p99 = statistics.median(seconds), statistics.quantiles(seconds, n=100, method="inclusive")[-1]
    print(f"{name:28} median {median * 1e3:7.3f} ms   p99 {p99 * 1e3:7.3f} ms   longest {max(seconds) * 1e3:7.3f} ms")


def press(session: Session, key: str) -> float:
    start = time.perf_counter()
    session.press(key)
    _ = session.preedit
    return time.perf_counter() - start


def times(path: Path) -> None:
    keys = keys_of(" ".join(HANGUL.word.findall(path.read_text("utf-8"))))[:KEYSTROKES]
    loading, loaded, advice = [], [], []
    with Session(Settings(memory=False)) as session:
        for key in keys:
            loading.append(press(session, key))
            if session.wait(INTERVAL):
                break
        session.wait()
        session.reset()
        for key in keys:
            start = time.perf_counter()
            loaded.append(press(session, key))
            if session.word:
                session.wait()
                advice.append(time.perf_counter() - start)
    report("a key, while models load", loading)
    report("a key", loaded)
    report("from a key to candidates", advice)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("texts", type=Path, nargs="+")
    parser.add_argument("--errors", type=Path, nargs="+", default=[])
    parser.add_argument("--words", type=int, default=1000, help="drawn from each text")
    args = parser.parse_args()
    times(args.texts[0])
    therapist = Therapist(memory=False)
    with Session(therapist) as session:
        print(
            "\n| Right text | Keys | Any finding, % | Flagged, % | Words flagged at any time, % |\n" + "|---" * 5 + "|"
        )
        for path in args.texts:
            alarms(therapist, session, path, args.words)
        if args.errors:
            print("\n| Errors | Rows | Any finding, % | Flagged at the last key | By the space | Right one offered |")
            print("|---" * 6 + "|")
        for path in args.errors:
            catches(therapist, session, path)


if __name__ == "__main__":
    main()
