"""Languages without a pack, beside libhunspell: agreement of look-up, and ranking of seeded injected typos.

    python benchmarks/languages.py es fr de ru
    python benchmarks/languages.py --typos 0 it nl sv

Look-up is compared on words drawn from wordfreq's list, or else from the dictionary's entries: as they are,
capitalised, in upper case and with a slip. Typos are made in words drawn evenly from the commonest that both accept.
"""

import argparse
import random
import time
import unicodedata

from agreement import compare
from libhunspell import Hunspell

from therapist import Therapist, TherapistError
from therapist.lexicon.stems import read_dictionary

COMMONEST = 30_000


def slip(word: str, letters: str, chance: random.Random) -> str:
    """One substitution, deletion, insertion, transposition, doubling or lost accent, each as likely."""
    at, other = chance.randrange(len(word)), chance.choice(letters)
    head, letter, tail = word[:at], word[at], word[at + 1 :]
    slips = [other + tail, tail, other + letter + tail, tail[:1] + letter + tail[1:], letter * 2 + tail]
    plain = "".join(unicodedata.normalize("NFD", each)[0] for each in word)
    return chance.choice([head + rest for rest in slips] + [plain] * (plain != word))


def measure(code: str, size: int, typos: int) -> None:
    chance, therapist = random.Random(1), Therapist(code, memory=False)
    language = therapist.language(code)
    start = time.process_time()
    lexicon = language.lexicon
    print(f"{code}: {lexicon.paths[0].name} loaded in {time.process_time() - start:.1f} s", flush=True)
    if language.pack.frequencies:
        import wordfreq

        listed = wordfreq.top_n_list(language.pack.frequencies.partition(":")[2], 5 * COMMONEST)
    else:
        listed = [word for word, _ in read_dictionary(lexicon.paths)[1]]
    listed = list(filter(language.script.word.fullmatch, listed))
    letters = "".join(listed[:COMMONEST])
    drawn = chance.sample(listed, min(size, len(listed)))
    forms = {form for word in drawn for form in (word, word.capitalize(), word.upper(), slip(word, letters, chance))}
    print(compare(code, lexicon, sorted(forms - {""})), flush=True)
    if not typos:
        return
    reference, pairs = Hunspell(lexicon.paths[0]), list[tuple[str, str]]()
    while len(pairs) < typos:
        word = chance.choice(listed[:COMMONEST])
        word = word if reference.known(word) else word.capitalize()
        typed = slip(word, letters, chance)
        if len(word) > 3 and reference.known(word) and lexicon.known(word) and not reference.known(typed):
            pairs.append((typed, word))
    systems = {"Therapist": lambda w: [c.text for c in therapist.suggest(w)], "Hunspell": reference.suggest}
    for name, suggest in systems.items():
        answers = [(suggest(typed), word) for typed, word in pairs]
        first, three = (100 * sum(word in found[:top] for found, word in answers) / typos for top in (1, 3))
        print(f"{code}: {name} puts the word first for {first:.1f}% of {typos} typos, in the first three {three:.1f}%")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("codes", nargs="+")
    parser.add_argument("--words", type=int, default=5000)
    parser.add_argument("--typos", type=int, default=200)
    args = parser.parse_args()
    for code in args.codes:
        try:
            measure(code, args.words, args.typos)
        except TherapistError as error:
            print(f"{code}: refused: {error}", flush=True)


if __name__ == "__main__":
    main()
