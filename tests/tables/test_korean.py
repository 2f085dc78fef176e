"""The Korean rules leave right sentences to the writer, and still mend the errors that they are for."""

import pytest

from therapist import Therapist

# For each way in which a rule can fit by chance: a right sentence, and the error that it looks like.
PAIRS = {
    "a verb that modifies a noun": ("신문을 익은 사과 밑에 깔았다.", "아침에 신문을 익었다.", "아침에 신문을 읽었다."),
    "a verb that is quoted": ("담요를 덥다고 치웠다.", "담요를 덥고 누웠다.", "담요를 덮고 누웠다."),
    "a literal sense": ("앓던 이를 들어냈다.", "그가 속내를 들어냈다.", "그가 속내를 드러냈다."),
    "another sense of the neighbour": ("접속 기록을 갱신했다.", "대회 기록을 갱신했다.", "대회 기록을 경신했다."),
    "another verb's form": ("원두를 곱게 갈려고 한다.", "도서관에 갈려고 한다.", "도서관에 가려고 한다."),
    "a bound noun of its own": ("알면서도 모른 체 돌아섰다.", "신을 신은 체로 잤다.", "신을 신은 채로 잤다."),
    "an ending of its own": ("탓하지 않되 잊지도 마라.", "거기 가면 않되.", "거기 가면 안 돼."),
    "a noun like an ending": ("보리를 석 되 주세요.", "이제 먹어도 되?", "이제 먹어도 돼?"),
    "a verb like a loanword": ("영수증을 떼러 왔다.", "가방에 뺏지를 달았다.", "가방에 배지를 달았다."),
    "a noun like a verb": ("올해의 간지를 적었다.", "발바닥을 간지르고 달아났다.", "발바닥을 간질이고 달아났다."),
    "a noun like an adverb": ("참으로 다행이 아닐 수 없다.", "다행이 기차는 늦게 왔다.", "다행히 기차는 늦게 왔다."),
    "a stem that ends in ㅅ": ("두 섬을 잇는 다리다.", "다리 위에 잇어요.", "다리 위에 있어요."),
    "a brand": ("편의점에서 설레임을 샀다.", "마음에 설레임이 가득하다.", "마음에 설렘이 가득하다."),
}


@pytest.fixture(scope="module")
def korean(no_user_files):
    return Therapist("ko")


def levels(korean, text):
    return {match.rule.level for match in korean.language("ko").rules.matches(text)}


@pytest.mark.parametrize("right, wrong, mended", PAIRS.values(), ids=PAIRS)
def test_an_error_rule_tells_the_error_from_what_looks_like_it(korean, right, wrong, mended):
    assert "error" not in levels(korean, right)
    assert korean.fix(wrong) == mended


@pytest.mark.parametrize("text", ["가재미를 구웠다.", "오래비가 왔다.", "바세린을 발랐다.", "자랑스런 딸이다."])
def test_dialect_and_forms_used_on_purpose_are_advice(korean, text):
    assert [found.kind for found in korean.check(text)] == ["style"]
    assert korean.fix(text) == text


@pytest.mark.parametrize("text", ["만두소를 버무렸다.", "진작 떠날 걸 그랬다.", "짜장면이 맨날 이쁘다."])
def test_no_rule_matches_a_standard_form(korean, text):
    assert not levels(korean, text)


def test_switching_off_a_narrowed_rule_switches_off_its_weighed_part(korean):
    parts = {"갱신-경신", "갱신-경신-weighed"}
    assert parts <= korean.language("ko").rules.rules.keys()
    assert parts.isdisjoint(Therapist("ko", off=["갱신-경신"]).language("ko").rules.rules)


@pytest.mark.parametrize(
    "typed, standard",
    [("날씨도 좋구 바람도 분다.", "좋고"), ("잘 먹었어용.", "먹었어요"), ("갠적으로 반대한다.", "개인적으로")],
)
def test_chat_spellings_are_advice_from_one_table(korean, typed, standard):
    assert [(found.kind, found.candidates[0].text) for found in korean.check(typed)] == [("style", standard)]
    assert korean.fix(typed) == typed
    assert not levels(Therapist("ko", off=["rules_colloquial"]), typed)


@pytest.mark.parametrize("text", ["마을입구 옆의 배수구", "한국어용 글꼴", "그대여, 오라.", "지하 식당"])
def test_a_noun_that_ends_like_a_chat_spelling_is_left(korean, text):
    assert "style" not in levels(korean, text)
