"""Work grows with the text, and no faster. It is counted in calls and in characters analysed, never in seconds."""

import random
import sys

import pytest
from therapist_plugins.korean import analysis

KOREAN = "다단 안되요 할수있다 할수잇어요 됬다 역활 사람가 것 은 때 1개 ㄱ 학교 에서 먹을때 가치 확인 햇습니다"
ENGLISH = "the its form teh a to u recieve of alot it's then x-ray Paris el"
WORDS = {"ko": KOREAN.split(), "en": ENGLISH.split()}
JOINTS = [" ", ", ", " | ", "\t", " / ", " - ", ". "]
SHORT, LONG = 120, 480  # characters; both are read as one stretch


def work(therapist, text, monkeypatch):
    done, best = [0], analysis._best

    def count(frame, event, argument):
        done[0] += event in ("call", "c_call")

    def analysed(text, **options):
        done[0] += 50 * len(text)  # a character takes Kiwi about as long as so many calls
        return best(text, **options)

    with monkeypatch.context() as patch:
        patch.setattr(analysis, "_best", analysed)
        sys.setprofile(count)
        try:
            therapist.check(text)
        finally:
            sys.setprofile(None)
    return done[0]


def patterns():
    chance = random.Random(19)
    yield from (f"{word} " for words in WORDS.values() for word in words)
    for words in (WORDS["ko"], WORDS["en"], WORDS["ko"] + WORDS["en"]) * 8:
        joint = chance.choice(JOINTS)
        yield joint.join(chance.sample(words, chance.randint(1, 3))) + joint


@pytest.mark.parametrize("pattern", list(dict.fromkeys(patterns())))
def test_four_times_the_line_is_about_four_times_the_work(therapist, monkeypatch, pattern):
    therapist.check(pattern * 5)  # loads what the words need
    short, long = (work(therapist, pattern * (size // len(pattern)), monkeypatch) for size in (SHORT, LONG))
    assert long < 6.5 * short


def test_a_line_whose_words_are_all_special_forms_is_read(therapist):
    assert therapist.explain("ㄱㄱ  ㅋㅋ , ㅠㅠ")
