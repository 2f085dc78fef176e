"""`explain` gives the reason for every word, and cannot disagree with `check`."""

import json
import random
import string
import tomllib
import unicodedata
from pathlib import Path

import pytest

from therapist import Therapist, decision
from therapist.cli import main
from therapist.plugin import Filter, Recovery, hookimpl


def verdict(checker, text, word, **options):
    (found,) = (each for each in checker.explain(text, **options) if each.text == word)
    return found


@pytest.mark.parametrize(
    ("text", "word", "flagged", "reason", "method"),
    [
        ("We have a problme here.", "problme", True, "unknown word", "spelling"),
        ("Send it to my adress.", "adress", True, "prescribed", "spelling"),
        ("I came form home.", "form", True, "dictionary word", "real-words"),
        ("우리모두 함께 갔다.", "우리모두", True, "proposed", "spacing"),
        ("He wrote xqzvkwjfpt there.", "xqzvkwjfpt", True, "gibberish", "spelling"),
        ("Thank you very much.", "you", False, "fits its place", "real-words"),
        ("See https://exampel.org now.", "https://exampel.org", False, "special form", ""),
        ("Ask Dr. Zorblatt today.", "Zorblatt", False, "accepted", "names"),
        ("What a nice colour.", "colour", False, "accepted", "variants"),
        (f"It is {'ab' * 40} here.", "ab" * 40, False, "too long", "spelling"),
    ],
)
def test_the_first_reason_is_what_decided(therapist, text, word, flagged, reason, method):
    found = verdict(therapist, text, word)
    assert (found.flagged, found.reasons[0].name, found.reasons[0].method) == (flagged, reason, method)


def test_a_finding_says_whether_fix_applies_it(therapist):
    sure = verdict(therapist, "Send it to my adress.", "adress").reasons[1]
    assert sure.name == "sure"
    assert sure.figures["probability"] >= sure.figures["threshold"]
    assert f"{sure.figures['probability']:.0%}" in sure.message


def test_settings_show_in_the_reasons(home):
    assert verdict(Therapist("en", off="spelling"), "my adress", "adress").reasons[0].name == "not examined"
    assert verdict(Therapist("en", light=True), "my address", "address").reasons[0].name == "known"
    assert verdict(Therapist("en", strict=True), "we met Zorblattia", "Zorblattia").reasons[0].name == "strict"
    checker = Therapist("en", light=True, locale="ko")
    checker.words.add("adress")
    (own,) = verdict(checker, "my adress", "adress").reasons
    assert (own.name, own.message) == ("personal", "내 사전에 있는 말입니다.")


class Fussy:
    @hookimpl
    def therapist_filters(self):
        yield Filter("as-typed", lambda sentence: "adress" in sentence)

    @hookimpl
    def therapist_recoveries(self):
        yield Recovery("fussy", lambda lattice: lattice.note(0, 2, "Too {short} to tell."), order=1)


def test_a_filter_and_a_plugin_have_their_say():
    checker = Therapist("en", plugins=[Fussy()], filters="as-typed", light=True)
    assert verdict(checker, "my adress", "adress").reasons[0].name == "outdone"
    (own,) = verdict(checker, "my adress", "my").reasons
    assert (own.message, own.method) == ("Too {short} to tell.", "fussy")


@pytest.mark.parametrize("shorthand", [False, True])
def test_every_word_has_one_verdict_and_the_flagged_are_the_findings(therapist, shorthand):
    pieces = "the form adress th m approx. Zorblatt a.b@c.org 3rd 할수 있다 직우너이 때 부터 API을 ㅋㅋㅋ dkssud , . \n"
    chance = random.Random(0)
    for _ in range(40):
        text = " ".join(chance.choices(pieces.split(" "), k=7))
        text = unicodedata.normalize(chance.choice(["NFC", "NFD"]), text)
        verdicts = therapist.explain(text, shorthand=shorthand)
        assert [each.finding for each in verdicts if each.flagged] == therapist.check(text, shorthand=shorthand)
        assert all(each.reasons and each.text == text[each.start : each.end] for each in verdicts)
        covered = [at for each in verdicts for at in range(each.start, each.end)]
        assert len(covered) == len(set(covered))
        assert {at for at, letter in enumerate(text) if letter.isalpha()} <= set(covered)


def test_both_locales_word_every_reason_with_the_same_figures():
    wording = tomllib.loads(Path(decision.__file__).with_name("reasons.toml").read_text("utf-8"))
    fields = {
        locale: {name: {part[1] for part in string.Formatter().parse(text)} - {None} for name, text in each.items()}
        for locale, each in wording.items()
    }
    assert fields["ko"] == fields["en"]


def test_why_says_first_what_check_does(capsys):
    assert main(["why", "form", "from", "I came form home."]) == 0
    lines = capsys.readouterr().out.splitlines()
    assert lines[0] == "check flags form, and offers from"
    assert "form -> from: rank 1" in lines[2:]
    assert main(["why", "you", "your", "--before", "Thank ", "--after", " very much.", "--format", "json"]) == 0
    (passed,) = json.loads(capsys.readouterr().out)["verdicts"]
    assert (passed["finding"], passed["reasons"][0]["name"]) == (None, "fits its place")


def test_why_ranks_a_correction_of_spaces_as_check_does(capsys):
    assert main(["why", "우리모두", "우리 모두", "우리모두 함께 갔다."]) == 0
    assert "우리모두 -> 우리 모두: rank 1" in capsys.readouterr().out


def test_why_refuses_a_sentence_without_the_word(capsys):
    assert main(["why", "form", "from", "I came home."]) == 2
    assert "does not hold form" in capsys.readouterr().err
