"""Fits the weights of ranking and of the decision step, on slips planted in text that the counts have not seen.

The text is full of names and terms, so the models learn what those look like. Real errors are added where a language
has some that measure nothing else. train.py calls it.
"""

import random
import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence

from slips import Error, Slips

from therapist.language import Language
from therapist.lattice.tokens import composed, stretches
from therapist.learning.weights import Evidence
from therapist.tables.pairs import Pair

PLANTED = 0.045  # about the share of words that get a slip; more would spoil each other's context
SHARPNESS = {"en": 1.1, "ko": 0.75}  # so that the planted slips cost about as much as people's do
RANKED = 3  # one slip in so many is also given to `suggest`, which scores more candidates
HASTY, NO_SPACE = 0.15, 0.4  # where writers run words together: the share of texts, and of their spaces
ALONE = 6  # and one in so many of those without its sentence


def prose(genres: Mapping[str, Sequence[Sequence[str]]], words: Mapping[str, int], seed: int) -> list[str]:
    """About so many words of each genre's paragraphs: half of them whole, and half sentence by sentence."""
    chance, texts = random.Random(seed), []
    for genre, most in words.items():
        size = 0
        for paragraph in chance.sample(genres[genre], len(genres[genre])):
            whole = " ".join(paragraph)
            lines = [whole] if chance.random() < 0.5 else paragraph
            texts += [composed(stretch)[0] for line in lines for _, stretch in stretches(line)]
            if (size := size + whole.count(" ") + 1) >= most:
                break
    return texts


def add_planted(
    evidence: Evidence,
    language: Language,
    texts: Iterable[str],
    seed: int,
    listed: dict[str, list[str]] | None = None,
    real: Callable[[str], list[Error]] = lambda text: [],
    names: bool = False,
    slipping: float = 1.0,
) -> None:
    """Each error counts for as much as makes errors the share of words that probabilities are calibrated for,
    times `slipping`.

    `real` finds the errors that a text has already. Such a text gets no more. With `names`, a word that the dictionary
    lacks is mostly a name, and gets none: no reader could tell it from another name.
    """
    slips = Slips(language, seed, SHARPNESS[language.code])
    planted = [
        (text, errors) if (errors := real(text)) else slips.planted(text, PLANTED, listed, names) for text in texts
    ]
    if language.tuning["run_together"]:
        chance = random.Random(seed)
        planted = [_run_together(*each, language, chance) if chance.random() < HASTY else each for each in planted]
    words = sum(len(language.script.word.findall(text)) for text, _ in planted)
    pairs = [Pair(t[start:end], right, t[:start], t[end:]) for t, errors in planted for start, end, right in errors]
    for text, errors in planted:
        evidence.add_planted(language, text, errors, slipping * language.tuning["errors_in_text"] * words / len(pairs))
    ranked = [pair._replace(left="", after="") if at % ALONE == 0 else pair for at, pair in enumerate(pairs[::RANKED])]
    evidence.add_errors(language, ranked, detection=0)


def _run_together(text: str, errors: list[Error], language: Language, chance: random.Random) -> tuple[str, list[Error]]:
    """Without some of its spaces. An error then spans its whole run of words."""
    right = {start: word for start, _, word in errors}
    new, wider, run, meant, done = "", [], 0, "", 0
    for word in language.script.word.finditer(text):
        between = text[done : word.start()]
        if between != " " or not meant or chance.random() >= NO_SPACE:
            wider += [(run, len(new), meant)] * (meant != new[run:])
            new += between
            run, meant = len(new), ""
        new, meant, done = new + word[0], meant + right.get(word.start(), word[0]), word.end()
    return new + text[done:], wider + [(run, len(new), meant)] * (meant != new[run:])


def other_errors(texts: Sequence[str], language: Language, seed: int) -> Iterator[Pair]:
    """What slips of letters do not make: a stray space, a typo in capitals, a held Shift, a missing capital."""
    slips = Slips(language, seed, SHARPNESS[language.code])
    for at, line in enumerate(texts[3::20]):
        if (word := re.search(r"(?<= )[a-z]{5,}(?= )", line)) and language.known(word[0]):
            cut, lost = random.Random(line).randrange(1, len(word[0]) - 1), at % 2  # it may stand for a letter
            yield Pair(f"{word[0][:cut]} {word[0][cut + lost :]}", word[0], line[: word.start()], line[word.end() :])
    for line in texts[::200]:
        if word := re.search(r"(?<= )[a-z]{5,}(?= )", line):
            yield Pair(slips.slip(word[0]).upper(), word[0].upper(), line[: word.start()], line[word.end() :])
    for word in filter(None, map(re.compile("[A-Z][a-z]{2,}").match, texts[1::40])):
        if language.known(word[0].lower()):
            yield Pair(word[0][:2].upper() + word[0][2:], word[0], "", word.string[word.end() :])
    for line in texts[2::4]:
        for word in language.script.word.finditer(line):
            if word[0].istitle() and language.known(word[0]) and not language.known(word[0].lower()):
                yield Pair(word[0].lower(), word[0], line[: word.start()], line[word.end() :])
                break
