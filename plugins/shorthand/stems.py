"""Folds inflections and particles for `therapist harvest`: kubelets into kubelet, 쿠버네티스를 into 쿠버네티스."""

from collections.abc import Iterable
from functools import partial

from therapist.plugin import Language, Stemmer, hookimpl, read_counts

from ..korean.analysis import analyse
from ..korean.nouns import ENDINGS, FURTHER_NOUN, coda
from .suffixes import suffixes_of

SHORTEST = 3  # letters of an English base
# Sejong tags of what follows a noun: particles, the copula, the suffixes that make verbs, and endings.
AFTER_NOUN = ("J", "VCP", "XSV", "XSA", "E")
PLURAL = "들"


@hookimpl
def therapist_stemmers(language: Language) -> Iterable[Stemmer]:
    if language.code == "ko":
        endings = {key for key in read_counts(language.file(ENDINGS)) if not key.endswith(FURTHER_NOUN)}
        yield Stemmer("particles", partial(_without_particles, language, endings))
    elif suffixes_of(language).inflections:
        yield Stemmer("suffixes", partial(_without_suffixes, language))


def _without_suffixes(language: Language, word: str) -> list[str]:
    """The word comes first, for kubernetes is no plural. A known base is left out: the form is what is missing."""
    morphology, suffixes = language.pack.morphology, suffixes_of(language)
    for clitic in morphology.endings(word, language) if morphology else ():
        if word.endswith(clitic) and len(word) > len(clitic):
            word = word.removesuffix(clitic)
            break
    bases = {form.base for form in suffixes.analyses(word) if form.suffix in suffixes.inflections}
    new = sorted(base for base in bases if len(base) >= SHORTEST and not language.known(base))
    return [word, *sorted(new, key=language.word_cost)]


def _without_particles(language: Language, endings: set[str], word: str) -> list[str]:
    """The shortest stem comes first unless Kiwi, which knows that the 이 of 하와이 is no particle, has another."""
    stems = [word[:cut] for cut in range(2, len(word)) if f"{coda(word[:cut], language)} {word[cut:]}" in endings]
    if language.settings.light:
        return [*stems, word]
    following = (
        m.start for m in analyse(word)[0] if m.tag.startswith(AFTER_NOUN) or (m.form, m.tag) == (PLURAL, "XSN")
    )
    cut = next(following, 0)
    return list(dict.fromkeys([word[:cut] if cut > 1 else word, *stems, word]))
