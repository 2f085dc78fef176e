"""Means's five classes of abbreviation, from the most plausible to the least."""

MISSING_VOWELS = "missing vowels"
GOOD_TRUNCATION = "good truncation"
GOOD_CONTRACTION = "good contraction"
BAD_TRUNCATION = "bad truncation"
BAD_CONTRACTION = "bad contraction"
CLASSES = (MISSING_VOWELS, GOOD_TRUNCATION, GOOD_CONTRACTION, BAD_TRUNCATION, BAD_CONTRACTION)
BAD = (BAD_TRUNCATION, BAD_CONTRACTION)


def abbreviates(short: str, word: str) -> bool:
    """Whether `short` is some of the letters of `word`, in their order."""
    at = 0
    for letter in short:
        if not (at := word.find(letter, at) + 1):
            return False
    return len(short) < len(word)


def classify(short: str, word: str, vowels: str) -> str:
    """The class of an abbreviation of `word`."""
    if _lacks_only_vowels(short, word, vowels):
        return MISSING_VOWELS
    onset = next((word[:at] for at, letter in enumerate(word) if letter in vowels), word)
    if word.startswith(short):
        cut = word[len(short) :]
        mid_syllable = short[-1] in vowels and cut[0] not in vowels  # hesi for hesitation
        syllable = len({letter in vowels for letter in cut}) == 2
        return GOOD_TRUNCATION if short.startswith(onset) and syllable and not mid_syllable else BAD_TRUNCATION
    gap = len(word) - len(short)
    for start in range(max(len(onset), 1), len(short)):
        if word[:start] + word[start + gap :] == short:
            between_consonants = word[start - 1] not in vowels and word[start + gap] not in vowels
            if between_consonants and any(letter in vowels for letter in word[start : start + gap]):
                return GOOD_CONTRACTION
    return BAD_CONTRACTION


def _lacks_only_vowels(short: str, word: str, vowels: str) -> bool:
    """Adjacent vowels go together (cont is no such form of count), and a consonant left double may be single (prbl)."""
    matched, start = {0}, 0  # the lengths of `short` that the word so far can give
    while start < len(word) and matched:
        end, vowel = start + 1, word[start] in vowels
        while vowel and end < len(word) and word[end] in vowels:
            end += 1
        piece, start = word[start:end], end
        kept = {at + len(piece) for at in matched if short.startswith(piece, at)}
        matched = kept | (matched if vowel else {at for at in matched if at and short[at - 1] == piece})
    return len(short) in matched
