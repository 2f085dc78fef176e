"""How often a word typed in the wrong mode is repaired, and how often good prose is taken for one.

python benchmarks/input_mode.py KOREAN.txt ENGLISH.txt...
"""

import random
import sys
from pathlib import Path

from therapist_plugins.korean.composition import HANGUL, Word, load_layout

from therapist import Therapist

SAMPLE = 300
LAYOUT = load_layout("dubeolsik")
KEYS = {jamo: key for key, (jamo, _) in reversed(LAYOUT.letters.items())}


def in_other_mode(word: str, chance: random.Random | None) -> str:
    """With `chance`, two neighbouring keys are swapped as well."""
    keys = "".join(KEYS.get(unit, unit) for unit in HANGUL.units(word))
    if chance:
        at = chance.choice([at for at in range(len(keys) - 1) if keys[at] != keys[at + 1]] or [0])
        keys = keys[:at] + keys[at + 1] + keys[at] + keys[at + 2 :]
    if not word.isascii():
        return keys
    typed = Word(LAYOUT)
    for key in keys:
        typed.press(key)
    return typed.text


def main() -> None:
    therapist, chance = Therapist(memory=False), random.Random(1)
    for path in map(Path, sys.argv[1:]):
        text = path.read_text("utf-8")
        alarms = [found.text for found in therapist.check(text) if found.kind == "input-mode"]
        print(f"{path}: {len(alarms)} false alarms in {len(text.split())} words", *alarms)
        words = [w for w in text.split() if w.isalpha() and w == w.lower() and therapist.known(w)]
        for name, shortest, typo in (("4 keys or more", 4, None), ("7 or more, with a swap", 7, chance)):
            sample = chance.choices([word for word in words if len(HANGUL.units(word)) >= shortest], k=SAMPLE)
            findings = [therapist.check(in_other_mode(word, typo)) for word in sample]
            firsts = [found[0].candidates[0].text if found and found[0].candidates else "" for found in findings]
            print(f"  {name}: {sum(map(str.__eq__, firsts, sample)) / SAMPLE:.1%} repaired")


if __name__ == "__main__":
    main()
