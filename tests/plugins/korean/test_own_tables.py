"""A user's tables outrank the pack's rules and rows."""

import pytest

from therapist import Therapist

SPACING = "name|left|right|spacing\n"


@pytest.fixture
def korean(tmp_path):
    def with_table(name, text, **settings):
        (tmp_path / f"{name}.tsv").write_text(text.replace("|", "\t"), "utf-8")
        return Therapist("ko", tables=tmp_path, **settings)

    return with_table


def changes(therapist, text):
    return [found.candidates[0].text for found in therapist.check(text)]


@pytest.mark.parametrize("light", [False, True])
@pytest.mark.parametrize(
    ("row", "text"),
    [
        ("ETM|때/NNG|either", "밥을 먹을때 조용히 해라."),
        ("ETM|때/NNG|join", "일을 할때는 집중한다."),
        ("*|때문/NNB|either", "요청때문에 늦었다."),
        ("그/MM|곳/NNG|split", "그 곳에 갔다."),
    ],
)
def test_a_row_of_spacing_accepts_what_a_rule_flags(row, text, light, korean):
    assert Therapist("ko", light=light).check(text)
    mine = korean("spacing", f"{SPACING}mine|{row}\n", light=light)
    assert mine.check(text) == []
    assert changes(mine, "우리는 다음주에 만난다.") == ["다음 주에"]


def test_a_row_of_spacing_flags_what_the_pack_accepts(korean):
    (found,) = korean("spacing", f"{SPACING}mine|ETM|때/NNG|join\n").check("밥을 먹을 때 조용히 해라.")
    assert (found.candidates[0].text, found.confident) == ("먹을때", False)


def test_an_untouched_copy_of_spacing_changes_nothing(korean, therapist):
    table = therapist.language("ko").file("spacing.tsv").read_text("utf-8")
    text = "그 곳에서 다음주에 만나자. 밥을 먹을때 나도 할수있다."
    assert changes(korean("spacing", f"# overlay: replace\n{table}"), text) == changes(therapist, text) != []


def test_with_spacing_off_no_rule_moves_a_space_between_words():
    assert changes(Therapist("ko", off="spacing"), "밥을 먹을때 메세지를 보냈다.") == ["메시지를"]


def test_a_users_own_rule_is_not_overruled(korean):
    korean("rules", "typed|intended|level\n먹을때|먹을 때|error\n")
    assert changes(korean("spacing", f"{SPACING}mine|ETM|때/NNG|either\n"), "밥을 먹을때 웃었다.") == ["먹을 때"]


def test_a_term_that_no_corpus_has_is_suggested(korean):
    mine = korean("terms", "word\n쿼렌틱스\n플럭소미터\n")
    assert [mine.suggest(word)[0].text for word in ("쿼랜틱스", "플럭소미타가")] == ["쿼렌틱스", "플럭소미터가"]
    assert changes(mine, "새 쿼렌틱수를 설치했다.") == ["쿼렌틱스를"]


def test_no_rule_flags_a_term(korean, therapist):
    text = "다음주에 컨텐츠를 만든다."
    assert changes(therapist, text) == ["다음 주에", "콘텐츠를"]
    assert korean("terms", "word\n다음주\n컨텐츠\n").check(text) == []
