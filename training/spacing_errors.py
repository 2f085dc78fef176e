"""Plants wrong spaces in Korean sentences, where and as often as people put them. korean_spacing.py calls it."""

import random
from dataclasses import dataclass, field

from hgtk import const, letter
from therapist_plugins.korean.hangul import SYLLABLES
from therapist_plugins.korean.spacing_gaps import Gap, Sentence

# How much oftener than others each rule of the table `spacing` is broken, where it applies. These are estimates.
RUN_ON = {
    "after-particle": 0.3,
    "after-ending": 0.6,
    "words": 1,
    "modifier": 1,
    "adverb": 1,
    "determiner": 2,
    "predicate": 3,
    "nouns": 1.5,
    "list": 3,
    "auxiliary": 5,
    "title": 6,
    "relation": 8,
    "bound-noun": 8,
    "bound-after-noun": 10,
    "obligation": 10,
    "auxiliary-after-derived": 25,
    "unit": 12,
    "negation": 12,
}
SET_APART = {
    "ending": 0.03,
    "word": 0.04,
    "particle": 0.2,
    "suffix": 1,
    "copula": 2,
    "prefix": 2,
    "verb-suffix": 2.5,
    "light-verb": 4,
    "passive": 4,
    "feeling": 6,
    "compound": 15,
}
SHORT_WORD = 3  # a word of one syllable is run on this much oftener than RUN_ON says, up to
MOST = 8
LOOKS_LIKE_A_WORD = 3  # 때 부터, 할 지, 상관 없다
LIKE_A_WORD = ("부터", "까지", "보다", "처럼", "만큼", "마다", "조차", "마저", "밖에", "뿐", "대로", "이라고", "라고")
DETERMINERS = ("이", "그", "저", "지난", "첫", "매", "별")  # 이 때, 그 중, 지난 주
AFTER_A_LONG_NOUN = 15  # 업데이트 하다
LIKE_A_SUFFIX, LIKE_A_SUFFIX_RATE = ("데", "지", "시", "간", "내", "중", "거", "바", "듯"), 25  # 하는데, 사용시
# The shares of sentences: typed without a fault, with one wrong space, carelessly, with a clause run on, with a typo.
HABITS = {"none": 0.08, "one": 0.55, "careless": 0.2, "clause": 0.07, "typo": 0.1}
CARELESS = 0.07  # a careless writer's chance of breaking a rule, for each unit above
FINALS = ("", "", *"ㄱㄴㄹㅁㅂㅅㅆㅇ")


@dataclass(eq=False)
class Planted:
    text: str
    wrong: dict[int, str] = field(default_factory=dict)  # the broken rules, by the ends of their gaps


def plant(sentence: Sentence, edited: bool, chance: random.Random) -> Planted:
    """Text that was not `edited` has errors of its own, so only gaps that follow their rule are broken there."""
    text = sentence.text
    gaps = [gap for gap in sentence.gaps(0, len(text)) if edited or not gap.breaks_its_rule]
    (habit,) = chance.choices(list(HABITS), list(HABITS.values()))
    if not gaps or habit == "none":
        return Planted(text)
    if habit == "typo":
        return Planted(_mistyped(text, chance.choice(gaps).end, chance))
    rates = [_rate(gap, sentence) for gap in gaps]
    if habit == "clause":
        spaces = [gap for gap in gaps if gap.spaced]
        return _broken(text, spaces[chance.randrange(len(spaces) or 1) :][: chance.randint(2, 7)])
    if habit == "careless":
        return _broken(text, [gap for gap, rate in zip(gaps, rates, strict=True) if chance.random() < CARELESS * rate])
    return _broken(text, chance.choices(gaps, rates))


def _rate(gap: Gap, sentence: Sentence) -> float:
    text, (_, before, morpheme, _) = sentence.text, sentence.around(gap)
    name, left, right = gap.rule.name, text[gap.first : gap.start], text[gap.end : gap.last]
    if gap.spaced:
        if morpheme.tag == "NNB" and morpheme.form in LIKE_A_SUFFIX:
            return LIKE_A_SUFFIX_RATE
        rate = RUN_ON.get(name, 1)
        return max(rate, min(rate * SHORT_WORD, MOST)) if 1 in (len(left), len(right)) else rate
    if name == "particle" and morpheme.form in LIKE_A_WORD:
        return LOOKS_LIKE_A_WORD * (3 if before.tag == "ETN" or morpheme.form in ("뿐", "만큼") else 1)  # 하기 보다
    if name in ("verb-suffix", "light-verb") and len(left) > 2:
        return AFTER_A_LONG_NOUN
    if name == "word" and left in DETERMINERS and morpheme.tag in ("NNG", "NP", "MAG") and len(morpheme.form) < 4:
        return LOOKS_LIKE_A_WORD / 2
    if name == "word" and morpheme.tag[0] == "E" and right[0] in "지데수걸게거뿐듯바망" and _like_a_modifier(left):
        return LOOKS_LIKE_A_WORD
    if name == "word" and morpheme.tag in ("NNG", "VV", "VA", "MAG") and gap.start - morpheme.start > 1:
        return LOOKS_LIKE_A_WORD / (1 if morpheme.end - gap.start > 1 or morpheme.tag != "NNG" else 6)
    return SET_APART.get(name, LOOKS_LIKE_A_WORD)  # the others are compounds that Kiwi takes for two words


def _like_a_modifier(word: str) -> bool:
    return SYLLABLES.get(word[-1]) in ("ㄴ", "ㄹ")


def _broken(text: str, gaps: list[Gap]) -> Planted:
    planted, done = Planted(""), 0
    for gap in gaps:
        planted.text += text[done : gap.start] + ("" if gap.spaced else " ")
        planted.wrong[len(planted.text)], done = gap.rule.name, gap.end
    planted.text += text[done:]
    return planted


def _mistyped(text: str, at: int, chance: random.Random) -> str:
    parts = list(letter.decompose(text[at]))
    slot = chance.randrange(3)
    parts[slot] = chance.choice((const.CHO, const.JOONG, FINALS)[slot])
    return text[:at] + letter.compose(*parts) + text[at + 1 :]
