"""A linguist's rule holds: in `check`, `fix` and `suggest`, before any model, and with its id and note."""

import json
import unicodedata

import openpyxl
import pytest

from therapist import SettingsError, Therapist
from therapist.cli import main
from therapist.plugin import Filter, Rule, hookimpl

KOREAN = """id|typed|intended|right|unless|level|cost|note
|홈페이지|누리집|||style||다듬은 말
check|체크하다|점검하다|||error||다듬은 말
|노견|갓길||사료|error||다듬은 말
|익일|다음 날|배송||error||다듬은 말
|능금|사과|||error||흔한 말
|찰나다|체크하다|||error||돌고 도는 말
"""
ENGLISH = """id|typed|intended|left|level|cost|note
|utilize|use||error||Plain words.
|dog|cat||error||Round.
|cat|dog||error||And round.
|<word> ;|<word>;||error||No space.
|planes|plains|↔ grass bison|weigh|0|Flat land.
|banana|bandana||weigh|9|Hardly.
"""


def folder_with(folder, **tables):
    for name, text in tables.items():
        path = folder / f"{name.replace('_', '/', 1)}.tsv"
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text.replace("|", "\t"), "utf-8")
    return folder


@pytest.fixture(scope="module")
def mine(tmp_path_factory):
    return folder_with(tmp_path_factory.mktemp("mine"), ko_rules=KOREAN, en_rules=ENGLISH)


@pytest.fixture(scope="module")
def checker(mine, no_user_files):
    return Therapist(tables=mine)


def offers(checker, text):
    return [(found.text, found.candidates[0].text) for found in checker.check(text)]


def test_a_style_rule_is_flagged_and_never_applied(checker):
    (found,) = checker.check("우리 홈페이지로 오세요.")
    assert (found.candidates[0].text, found.rule, found.message) == ("누리집으로", "홈페이지", "다듬은 말")
    assert (found.kind, found.confident) == ("style", False)
    assert checker.suggest("홈페이지로")[0].text == "누리집으로"


@pytest.mark.parametrize(
    ("text", "fixed"),
    [
        ("서류를 체크했습니다.", "서류를 점검했습니다."),
        ("노견으로 달렸다.", "갓길로 달렸다."),
        ("노견에게 사료를 주었다.", None),
        ("익일 배송입니다. 익일 뵙겠습니다.", "다음 날 배송입니다. 익일 뵙겠습니다."),
        ("We Utilize it; see utilize.py", "We Use it; see utilize.py"),
        ("Open https://a.org/x now ; then go", "Open https://a.org/x now; then go"),
        ("The dog barks.", "The cat barks."),
    ],
)
def test_fix_applies_an_error_rule(checker, text, fixed):
    assert checker.fix(text) == (fixed or text)
    assert checker.fix(unicodedata.normalize("NFD", text)) == unicodedata.normalize("NFD", fixed or text)


def test_rules_read_their_own_corrections(checker):
    (found,) = checker.check("서류를 찰났다.")
    assert [edit.rule_id for edit in found.candidates[0].edits] == ["찰나다", "check"]
    assert found.candidates[0].text == "점검했다"


def test_a_rule_shares_its_words_with_other_methods(checker):
    assert offers(checker, "We have a problme ; sorry.") == [("problme", "problem"), (" ;", ";")]
    assert checker.fix("이것은 능금 입니다.") == "이것은 사과입니다."


def test_the_sentence_decides_a_weigh_rule(checker):
    (found,) = checker.check("Herds of bison roam the great planes of the west.")
    assert (found.candidates[0].text, found.rule) == ("plains", "planes")
    assert checker.check("The planes landed. I ate a banana.") == []


def test_explain_names_the_rule(checker):
    (verdict,) = checker.explain("utilize")
    assert [reason.name for reason in verdict.reasons[:2]] == ["error rule", "fix and error"]
    assert verdict.reasons[0].rule.endswith("en/rules.tsv:2")
    assert checker.lattice("We utilize it.").best()[0].text == "We use it."


class Mine:
    @hookimpl
    def therapist_rules(self, language):
        if language.code == "en":
            yield Rule("commence", "start", "error", id="plain-start", note="Plain words.")

    @hookimpl
    def therapist_filters(self):
        yield Filter("pompous", lambda sentence: "commence" in sentence)


def test_a_plugins_rule_holds_in_the_light_setting_and_against_a_filter():
    (found,) = Therapist("en", plugins=[Mine()], light=True, filters="pompous").check("We commence now.")
    assert (found.rule, found.confident) == ("plain-start", True)


def test_the_users_own_word_passes(mine, home):
    checker = Therapist("en", tables=mine, light=True)
    checker.words.add("utilize")
    assert checker.check("We utilize it.") == []


def test_a_rule_is_switched_off_by_its_id(mine):
    assert offers(Therapist("en", tables=mine, light=True, off="utilize"), "utilize a dog") == [("dog", "cat")]
    assert Therapist("en", tables=mine, light=True, off="rules").check("utilize a dog") == []
    assert Therapist("en", tables=mine, light=True, off="check").codes == ("en",)  # a Korean rule
    with pytest.raises(SettingsError, match="did you mean the rule utilize"):
        Therapist("en", tables=mine, off="utilise")


def test_a_workbook_of_rules_serves_the_command(tmp_path, capsys):
    book = openpyxl.Workbook()
    for row in (["입력", "의도", "수준", "설명"], ["utilize", "use", "권고", "Plain words."]):
        book.active.append(row)
    book.save(tmp_path / "rules.xlsx")
    (tmp_path / "a.txt").write_text("We utilize it.")
    flags = ["--lang", "en", "--light", "--tables", str(tmp_path), "--format", "json"]
    assert main(["check", str(tmp_path / "a.txt"), *flags]) == 1
    found = json.loads(capsys.readouterr().out)
    assert (found["rule"], found["message"], found["confident"]) == ("utilize", "Plain words.", False)


@pytest.mark.parametrize(
    ("tables", "off", "flagged"),
    [
        ({}, (), ["역활", "컨텐츠"]),
        ({}, "loanwords", ["역활"]),
        ({"ko_loanwords": "typed|intended|cost\n컨텐츠|콘텐츠|off"}, (), ["역활"]),
        ({"ko_norms": "# overlay: replace\ntyped|intended|cost"}, (), ["컨텐츠"]),
        (
            {"ko_confusions": "typed|intended|before|cost|cause\n사과|능금|#|1|nonstandard"},
            (),
            ["역활", "컨텐츠", "사과:능금"],
        ),
    ],
)
def test_a_table_in_the_old_form_means_the_same(tmp_path, tables, off, flagged):
    checker = Therapist("ko", tables=folder_with(tmp_path, **tables), off=off)
    assert [found.rule for found in checker.check("그 역활은 컨텐츠와 사과다.") if found.rule] == flagged


def test_an_old_row_of_norms_is_still_a_rewrite(tmp_path):
    folder_with(tmp_path, en_norms="typed|intended|before|after|cost\nzorb|table|#|#|1")
    assert Therapist("en", tables=tmp_path, light=True).fix("on the zorb") == "on the table"
