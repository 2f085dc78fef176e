import itertools
import random

import pytest
from therapist_plugins.recovery.asking import AskTheUser
from therapist_plugins.recovery.dictionaries import AnotherDictionary

from therapist import Therapist, corrected
from therapist.plugin import Filter, Lattice, Recovery, Tables, hookimpl


def test_readings_come_best_first_and_are_all_there():
    for seed in range(40):
        rng, lattice = random.Random(seed), Lattice("abcdefgh", [])
        for number in range(7):
            start = rng.randrange(7)
            lattice.read(start, rng.randint(start + 1, 8), [str(number)], "test", rng.uniform(-3, 3), str(number))
        edges = sorted(lattice.alternatives, key=lambda edge: edge.start)
        paths = [path for size in range(8) for path in itertools.combinations(edges, size)]
        scores = [
            sum(e.score for e in path) for path in paths if all(a.end <= b.start for a, b in itertools.pairwise(path))
        ]
        assert [reading.score for reading in lattice.readings()] == pytest.approx(sorted(scores, reverse=True))
        lattice.prune(1.0)
        assert [r.score for r in lattice.readings() if r.score >= max(scores) - 1] == pytest.approx(
            sorted((score for score in scores if score >= max(scores) - 1), reverse=True)
        )


def test_overlapping_corrections_are_all_held(therapist):
    readings = [reading.text.lower() for reading in therapist.lattice("Th m n worked").best(200)]
    assert "the man worked" in readings
    assert "the men worked" in readings


def test_punctuation_is_read_both_ways(therapist):
    readings = [reading.words for reading in therapist.lattice("Mr. King's vendors deal with/avoid").readings()]
    assert ["Mr", ".", "King's", "vendors", "deal", "with", "/", "avoid"] in readings
    assert ["Mr.", "King", "'s", "vendors", "deal", "with", "/", "avoid"] in readings


def test_an_equivalent_phrase_is_a_reading_and_no_finding(therapist):
    text = "What number of employees have cars?"
    assert [reading.text for reading in therapist.lattice(text).best(2)] == [text, "How many employees have cars?"]
    assert therapist.check(text) == []


@pytest.mark.parametrize("code", ["en", "ko"])
def test_every_special_form_protects_its_example(code):
    checker = Therapist(code, strict=True, light=True)
    language = checker.language(code)
    general = language.tables.rows("special_forms") + Tables(
        [language.pack.folder.parent / "general"], language.script
    ).rows("special_forms")
    assert len(general) > 15
    for row in general:
        text = f"{'see' if code == 'en' else '여기'} {row['example']} "
        (edge, *_) = (edge for edge in checker.lattice(text).edges if edge.role == row["name"])
        assert row["example"].startswith(edge.text), row.where
        assert len(edge.text) >= len(row["example"]) - 1, row.where
        assert checker.check(text) == [], row.where


def test_a_word_is_checked_up_to_a_special_form(therapist):
    assert therapist.fix("맡은 역활을ㅋㅋㅋ") == "맡은 역할을ㅋㅋㅋ"


def test_gibberish_is_flagged_and_names_are_not(therapist):
    assert [found.text for found in therapist.check("Dr. Adeyemi typed xkqzjvwpf in Ouagadougou.")] == ["xkqzjvwpf"]


def test_strict_flags_every_unknown_word_but_fixes_no_more():
    strict, text = Therapist(strict=True), "Ms. Okonkwo는 쿠버네티스로 배포했다."
    assert [found.text for found in strict.check(text)] == ["Okonkwo", "쿠버네티스로"]
    assert strict.fix(text) == text


def test_a_repeated_term_passes_more_readily(therapist):
    def odds(uses):
        (edge, *_) = therapist.lattice("The machine needs a widgit. " + "Take a widgit. " * uses).alternatives
        return edge.score

    assert odds(7) < odds(0) - 2


def test_phrases_narrow_the_candidates(tmp_path):
    (tmp_path / "phrases.txt").write_text("# cardiology\nend diastolic volume\nend data\n")
    checker = Therapist("en", phrases=tmp_path / "phrases.txt")
    assert checker.fix("The end dia volum rises.") == "The end diastolic volume rises."
    assert checker.suggest("dia", "the end ", " volum")[0].text == "diastolic"
    assert checker.check("The end date is near.") == []


def test_another_dictionary_accepts_its_words(tmp_path):
    (tmp_path / "more.txt").write_text("adress\n")
    assert Therapist("en", plugins=[AnotherDictionary(tmp_path / "more.txt")]).check("my adress") == []


@pytest.mark.parametrize(
    ("order", "asked", "candidates"),
    [
        (["spelling", "ask"], [], {"address"}),
        (["ask", "spelling"], ["adress"], {"home"}),
        (["spelling+ask"], ["adress"], {"home"}),
    ],
)
def test_recoveries_can_be_reordered_and_combined(order, asked, candidates):
    questions = []
    checker = Therapist("en", plugins=[AskTheUser(lambda word, _: questions.append(word) or "home")], recoveries=order)
    (found,) = checker.check("Send it to my adress.")
    assert questions == asked
    assert {candidate.text for candidate in found.candidates} & {"home", "address"} == candidates


def test_a_recovery_can_be_switched_off():
    assert Therapist("en", off="real-words").check("I got a letter form my sister.") == []


class Judge:
    def __init__(self, accepts):
        self.accepts = accepts

    @hookimpl
    def therapist_filters(self):
        yield Filter("judge", self.accepts)


def test_a_filter_chooses_among_readings_and_is_ignored_if_it_takes_none(therapist):
    text = "She fed the smal dog."
    first, second = (candidate.text for candidate in therapist.check("It is a wnderfull hous.")[1].candidates[:2])
    choosy = Therapist("en", plugins=[Judge(lambda sentence: sentence.endswith(f" {second}."))], filters="judge")
    assert choosy.check("It is a wnderfull hous.")[1].candidates[0].text == second != first
    never = Therapist("en", plugins=[Judge(lambda sentence: False)], filters="judge")
    assert corrected(text, never.check(text)) == "She fed the small dog."


def test_a_broken_recovery_is_named_and_the_rest_go_on():
    class Broken:
        @hookimpl
        def therapist_recoveries(self):
            yield Recovery("shaky", lambda lattice: 1 / 0, order=1)

    with pytest.warns(UserWarning, match="shaky.*ZeroDivisionError"):
        assert Therapist("en", plugins=[Broken()]).fix("my adress") == "my address"


@pytest.mark.parametrize(
    ("text", "meant"),
    [
        ("We crossed the dessert on a camel, through the sand.", "We crossed the desert on a camel, through the sand."),
        ("It is better then that.", "It is better than that."),
        ("I did it my self.", "I did it myself."),
        ("감기가 빨리 낳기를 바란다.", "감기가 빨리 낫기를 바란다."),
        ("가든지 말던지 마음대로 해라.", "가든지 말든지 마음대로 해라."),
        ("학생으로써 해야 할 일이다.", "학생으로서 해야 할 일이다."),
    ],
)
def test_real_word_errors(therapist, text, meant):
    assert corrected(text, therapist.check(text)) == meant


@pytest.mark.parametrize(
    ("text", "meant"),
    [
        ("메세지를 보냈다.", "메시지를 보냈다."),
        ("컨텐츠를 만든다.", "콘텐츠를 만든다."),
        ("깨끗히 씻었다.", "깨끗이 씻었다."),
        ("케잌을 먹었다.", "케이크를 먹었다."),
        ("We went to paris on monday.", "We went to Paris on Monday."),
    ],
)
def test_a_common_misspelling_is_fixed_unasked(therapist, text, meant):
    assert therapist.fix(text) == meant


@pytest.mark.parametrize(("locale", "words"), [("ko", "제35항"), ("en", "35")])
def test_messages_name_the_rule_in_the_users_language(locale, words):
    (found,) = Therapist("ko", locale=locale).check("준비가 다 됬다.")
    assert words in found.message
    assert ("항" in found.message) == (locale == "ko")


def test_the_best_path_is_the_first_of_all_paths():
    chance = random.Random(5)
    for _ in range(300):
        lattice = Lattice("x" * 12, [])
        for number in range(chance.randrange(8)):
            start = chance.randrange(10)
            lattice.read(
                start, start + chance.randint(1, 3), [str(number)], "word", chance.choice([-1, 0, 0.1, 0.2, 1])
            )
        assert lattice.best_path() == list(next(lattice.paths()))
