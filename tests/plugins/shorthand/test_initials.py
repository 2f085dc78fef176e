import pytest


@pytest.mark.parametrize(("initials", "word"), [("ㄱㅅㅎㄴㄷ", "감사합니다"), ("ㄳ", "감사"), ("ㄷㅎㅁㄱ", "대한민국")])
def test_suggest(therapist, initials, word):
    assert therapist.suggest(initials)[0].text == word


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("오늘 ㄱㅅㅎㄴㄷ ㅋㅋㅋ ㅠㅠ", "오늘 감사합니다 ㅋㅋㅋ ㅠㅠ"),
        ("ㄱㅅㅋㅋ ㅊㅋㅊㅋ", "감사ㅋㅋ 축하 축하"),
        ("ㄷㅎㅁㄱ에서 살았다", "대한민국에서 살았다"),
        ("ㄱ. 이름은 ㄱㄴㄷ 순서로", "ㄱ. 이름은 ㄱㄴㄷ 순서로"),
    ],
)
def test_expand(therapist, text, expected):
    assert therapist.expand(text) == expected


def test_check_leaves_conventional_initials(therapist):
    assert therapist.check("오늘 ㄱㅅㅎㄴㄷ ㅇㅋ ㅈㅅ") == []
