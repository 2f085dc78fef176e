"""The time for each keystroke in an input method session, and from a keystroke to its candidates.

python benchmarks/keystrokes.py KOREAN.txt
"""

import statistics
import sys
import time
from pathlib import Path

from therapist_plugins.korean.composition import HANGUL, load_layout

from therapist import Settings
from therapist.hosts.ime import Session

KEYSTROKES = 500
INTERVAL = 0.005  # seconds between keys while the checker loads


def report(name: str, seconds: list[float]) -> None:
    median, p99 = statistics.median(seconds), statistics.quantiles(seconds, n=100, method="inclusive")[-1]
    print(f"{name:28} median {median * 1e3:7.3f} ms   p99 {p99 * 1e3:7.3f} ms   longest {max(seconds) * 1e3:7.3f} ms")


def press(session: Session, key: str) -> float:
    start = time.perf_counter()
    session.press(key)
    _ = session.preedit
    return time.perf_counter() - start


def main() -> None:
    key_of = {jamo: key for key, (jamo, _) in reversed(load_layout("dubeolsik").letters.items())}
    words = HANGUL.word.findall(Path(sys.argv[1]).read_text("utf-8"))
    keys = [key_of.get(unit, " ") for unit in HANGUL.units(" ".join(words))[:KEYSTROKES]]
    loading, loaded, advice = [], [], []
    with Session(Settings(memory=False)) as session:
        for key in keys:
            loading.append(press(session, key))
            if session.wait(INTERVAL):
                break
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


if __name__ == "__main__":
    main()
