"""`fix` applies an `error` rule, or turns a non-word into a word. It leaves everything else to the writer."""

import random
import shutil

import pytest

from therapist import Therapist
from therapist.plugin import Edit, Proposal, Recovery, hookimpl

SENTENCES = {
    "en": [
        "The committee will publish its report on line 2 of the agenda next Thursday.",
        "Several neighbours complained that the river had flooded their gardens again.",
        "We measured the pressure with a gauge that Okonkwo had borrowed from Tromsø.",
        "Please restart the server after you change the configuration of cURL.",
    ],
    "ko": [
        "구청은 지난 5년간 구민 여러분의 의견을 꾸준히 모아 왔습니다.",
        "어머니는 아침 일찍부터 시장에 나가 채소와 생선을 사 오셨다.",
        "캐버노(Kavanaugh) 대법관은 청문회에서 자신의 입장을 밝혔다.",
        "새로 설치한 프로그램이 제대로 작동하는지 먼저 확인해 주세요.",
    ],
}


def slipped(text, script, chance):
    """With one key changed, dropped, doubled or swapped in about every third word."""

    def slip(word):
        units = script.units(word[0])
        at, key = chance.randrange(len(units)), chance.choice(script.letters)
        changes = [
            key + units[at + 1 :],
            units[at + 1 :],
            units[at] + units[at:],
            units[at : at + 2][::-1] + units[at + 2 :],
        ]
        return script.compose(units[:at] + chance.choice(changes)) if chance.random() < 0.3 else word[0]

    return script.word.sub(slip, text)


@pytest.mark.parametrize("code", SENTENCES)
def test_whatever_is_typed_fix_only_turns_non_words_into_words(therapist, code):
    language, chance, applied = therapist.language(code), random.Random(7), 0
    for text in (slipped(sentence, language.script, chance) for sentence in SENTENCES[code] * 15):
        for found in therapist.check(text):
            new = found.candidates[0].text if found.confident else ""
            if not new or found.rule or new.replace(" ", "") == found.text.replace(" ", ""):
                continue
            applied += 1
            typed, written = (language.script.word.findall(each) for each in (found.text, new))
            assert not all(map(language.known, typed)), (text, found)
            assert all(language.known(word) or language.attested(word) for word in written), (text, found)
            assert not (found.text[0].isupper() and found.start), (text, found)
    assert applied > 20


@pytest.mark.parametrize("text", [text for texts in SENTENCES.values() for text in texts])
def test_right_text_stays(therapist, text):
    assert therapist.fix(text) == text


class Sure:
    """Is certain that one stretch of text is another."""

    def __init__(self, typed, intended):
        self.typed, self.intended = typed, intended

    @hookimpl
    def therapist_recoveries(self, language):
        def recover(lattice):
            start, edit = (
                lattice.text.index(self.typed),
                Edit("substitution", "test", self.typed, self.intended, 1.0, ""),
            )
            lattice.propose(start, start + len(self.typed), Proposal(self.intended, (edit,), odds=20.0))

        yield Recovery("sure", recover, order=1)


@pytest.mark.parametrize(
    ("code", "text", "typed", "intended", "reason"),
    [
        ("en", "It is a smal house.", "smal", "small", "sure"),
        ("en", "It came form here.", "form", "from", "fix and word"),
        ("en", "We asked Roni about it.", "Roni", "Ronnie", "fix and name"),
        ("en", "We use cURL here.", "cURL", "Curl", "fix and name"),
        ("en", "Roni sang. Roni danced.", "Roni", "Ronnie", "fix and name"),
        ("en", "He is a barón now.", "barón", "baron", "fix and foreign"),
        ("en", "It is a smal house.", "smal", "smaul", "fix and no word"),
        ("ko", "지난 5년간 일했다.", "년간", "연간", "fix and unit"),
        ("ko", "어제 뷔르겡 교수를 만났다.", "뷔르겡", "부르게", "fix and name"),
        ("ko", "어제 뷔르겡(Burgen)에 갔다.", "뷔르겡", "부르게", "fix and name"),
        ("ko", "그 목저이 무엇인가?", "목저이", "목저가", "fix and no word"),
    ],
)
def test_certainty_is_not_enough(code, text, typed, intended, reason):
    checker = Therapist(code, plugins=[Sure(typed, intended)], recoveries=["sure"])
    verdict = next(each for each in checker.explain(text) if each.flagged)
    assert reason in [each.name for each in verdict.reasons]
    assert (checker.fix(text) != text) == (reason == "sure")


@pytest.fixture(scope="module")
def with_kreme(therapist, tmp_path_factory):
    """The English pack with one more `error` rule, which has no condition of its own against names."""
    folder = shutil.copytree(therapist.packs["en"].folder, tmp_path_factory.mktemp("pack") / "en")
    (folder / "rules_more.tsv").write_text("typed\tintended\tlevel\nkreme\tcream\terror\n")
    return Therapist("ko+en", pack=[folder])


def test_a_users_own_rule_holds_in_a_name_too(tmp_path):
    (tmp_path / "en").mkdir()
    (tmp_path / "en" / "rules_house.tsv").write_text("typed\tintended\tlevel\nkreme\tcream\terror\n")
    assert Therapist("en", tables=[tmp_path]).fix('We sell "Kreme Puffs" here.') == 'We sell "Cream Puffs" here.'


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ("Add the kreme slowly.", "fix and error"),
        ("Kreme is added last.", "fix and error"),
        ('"Pass the kreme, please," she said.', "fix and error"),
        ("“네 역활이 크다.” 하고 말했다.", "fix and error"),
        ("We bought Kreme at the station.", "fix and name"),
        ("Kreme Puffs are on sale.", "fix and name"),
        ("They called it 'kreme of the crop' for years.", "fix and citation"),
        ('The poem ends, "and all was kreme."', "fix and citation"),
        ('He wrote, "the kreme is white / the night is long."', "fix and citation"),
        ("어제 『아버지의 역활』을 읽었다.", "fix and citation"),
        ("그 노래는 “내 역활을 다했다.”로 끝난다.", "fix and citation"),
        ("Write {kreme} in the template.", "fix and code"),
    ],
)
def test_a_rule_is_not_applied_to_what_is_not_the_writers(with_kreme, text, reason):
    (verdict,) = (each for each in with_kreme.explain(text) if each.flagged and each.finding.rule)
    assert reason in [each.name for each in verdict.reasons]
    assert verdict.finding.confident == (reason == "fix and error")


@pytest.mark.parametrize("word", ["tmpl", "strs", "cntrl", "funcs", "ctime", "qname", "imag", "trunc", "linux", "tung"])
def test_a_word_that_may_be_meant_is_not_rewritten(therapist, word):
    assert therapist.fix(f"Pass the {word} to the renderer.") == f"Pass the {word} to the renderer."


@pytest.mark.parametrize(
    "code", ["user.adress", "User.Adress", "$adress", "%(adress)s", "{{ adress }}", "adress=1", "{adress}"]
)
def test_code_in_prose_is_not_rewritten(therapist, code):
    assert therapist.fix(f"Set {code} and the adress.") == f"Set {code} and the address."
