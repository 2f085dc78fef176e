"""Small seeded dictionaries that mix Hunspell's features, and the words on which look-up and libhunspell differ.

    python benchmarks/random_dictionaries.py 2000

They avoid the differences that docs/dictionaries.md lists.
"""

import argparse
import os
import random
import tempfile
from itertools import product
from pathlib import Path

from libhunspell import Hunspell

from therapist.plugin import Lexicon, Script

ROLES = {
    "!": "FORBIDDENWORD",
    "n": "NEEDAFFIX",
    "o": "ONLYINCOMPOUND",
    "k": "KEEPCASE",
    "x": "CIRCUMFIX",
    "c": "COMPOUNDFLAG",
    "b": "COMPOUNDBEGIN",
    "m": "COMPOUNDMIDDLE",
    "e": "COMPOUNDEND",
    "p": "COMPOUNDPERMITFLAG",
    "f": "COMPOUNDFORBIDFLAG",
    "u": "FORCEUCASE",
    "w": "WARN",
}
EXTRAS = [
    "FULLSTRIP",
    "FORBIDWARN",
    "COMPOUNDMORESUFFIXES",
    "CHECKCOMPOUNDDUP",
    "CHECKCOMPOUNDCASE",
    "CHECKCOMPOUNDTRIPLE",
    "COMPOUNDWORDMAX 3",
    "CHECKCOMPOUNDREP\nREP 2\nREP ab ba\nREP bb a",
    "CHECKCOMPOUNDPATTERN 3\nCHECKCOMPOUNDPATTERN ab b\nCHECKCOMPOUNDPATTERN a/1 /2\nCHECKCOMPOUNDPATTERN 0/2 .a",
    "COMPOUNDRULE 2\nCOMPOUNDRULE 12*\nCOMPOUNDRULE 21",
]
LOWER = ["".join(letters) for size in range(1, 8) for letters in product("ab", repeat=size)]
WORDS = [form for word in LOWER for form in (word, word.capitalize(), word.upper(), word[0] + word[1:].capitalize())]


def random_dictionary(seed: int) -> tuple[str, str]:
    """The text of an .aff file and of a .dic file."""
    chance = random.Random(seed)

    def text(least: int, most: int) -> str:
        return "".join(chance.choices("ab", k=chance.randint(least, most)))

    def some(flags: str, share: float) -> str:
        return "".join(flag for flag in flags if chance.random() < share)

    aff = ["SET UTF-8", *(f"{ROLES[flag]} {flag}" for flag in some("".join(ROLES), 0.6))]
    aff += [extra for extra in EXTRAS if chance.random() < 0.25]
    aff += chance.choice([["COMPOUNDMIN 1"], ["COMPOUNDMIN 2"], ["COMPOUNDMIN 1", "SIMPLIFIEDTRIPLE"]])
    for kind, flag, following in (("SFX", "A", "BP"), ("SFX", "B", "P"), ("PFX", "P", "A")):
        aff.append(f"{kind} {flag} {chance.choice('YYYN')} 2")
        for _ in range(2):
            more = some(following, 0.3) + some("nocbmefx", 0.12) + some("p", 0.5)
            more += "n" * (kind == "PFX" and "x" in more and "n" not in more)
            aff.append(f"{kind} {flag} {text(0, 1) or 0} {text(0, 2) or 0}{'/' * bool(more)}{more} {text(0, 1) or '.'}")
    if any(line.startswith("PFX P") and "x" in line for line in aff) and "NEEDAFFIX n" not in aff:
        aff.append("NEEDAFFIX n")
    dic = []
    for _ in range(chance.randint(3, 7)):
        word = text(1, 3)
        word = chance.choice([word] * 8 + [word.capitalize(), word.upper(), f"{word}B", f"{word} {text(1, 2)}"])
        flags = some("ABPcbme12", 0.4) + some("!nokfuw", 0.1)
        flags = flags.replace("P", "") if "o" in flags else flags
        if any(line.partition("/")[0] == word for line in dic):
            flags = flags.replace("1", "").replace("2", "")
        dic.append(word + "/" * bool(flags) + flags)
    return "\n".join([*aff, ""]), "\n".join([str(len(dic)), *dic, ""])


def differences(seed: int, folder: Path) -> list[str]:
    """The words, each after a + if only Therapist knows it and a - if only Hunspell does."""
    path = folder / f"{seed}.dic"
    for suffix, text in zip((".aff", ".dic"), random_dictionary(seed), strict=True):
        path.with_suffix(suffix).write_text(text, "utf-8")
    ours, theirs = Lexicon.load([path], Script("ab")).known, Hunspell(path).known
    return ["-+"[ours(word)] + word for word in WORDS if ours(word) != theirs(word)]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("count", type=int)
    count, differing = parser.parse_args().count, 0
    for seed in range(count):
        with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
            os.environ["THERAPIST_CACHE"] = folder
            if words := differences(seed, Path(folder)):
                differing += 1
                print(f"seed {seed}: {len(words)} words: {' '.join(words[:8])}", flush=True)
    print(f"{count - differing} of {count} dictionaries agree on all of {len(WORDS)} words")


if __name__ == "__main__":
    main()
