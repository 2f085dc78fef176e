import pytest


@pytest.mark.parametrize(
    ("text", "premature"),
    [
        ("We recei", True),
        ("We recieve", False),
        ("많은 사람ㅇ", True),
        ("그 역활을", False),
        ("나는 학교 에", True),
        ("나는 학교 에서", False),
        ("dkssudgktpdy", False),
    ],
)
def test_a_finding_is_premature_while_the_word_may_come_right(therapist, text, premature):
    [found] = therapist.check(text)
    assert therapist.premature(found) is premature
