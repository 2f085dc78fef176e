import random
from xml.etree import ElementTree

import pytest
from therapist_plugins.korean.hangul import Hangul

from therapist.cli import main
from therapist.learning.corrupt import (
    SimilarWords,
    as_xml,
    character_errors,
    distance,
    real_word_errors,
    similar,
    with_errors,
)
from therapist.plugin import Script

LATIN = Script("abcdefghijklmnopqrstuvwxyz'")


def test_the_papers_similarity():
    assert all(similar("game", other) for other in ("came", "same", "gate", "gave", "name"))
    assert not similar("game", "business")
    assert distance("form", "from") < distance("form", "farm") == 1


def test_the_shortcut_loses_no_similar_word():
    chance = random.Random(0)
    words = sorted({"".join(chance.choices("abcdef", k=chance.randint(1, 8))) for _ in range(120)})
    rivals = SimilarWords(words, LATIN)
    for word in words:
        assert rivals[word] == [other for other in words if other != word and similar(word, other)]


def test_the_papers_xml_form():
    text = "And so my mind came round & <on>\0"
    errors = real_word_errors(text, [SimilarWords(["came", "game"], LATIN)], 1)
    assert as_xml(text, errors).startswith('<text>And so my mind <error correction="came">game</error> round &amp;')
    assert "".join(ElementTree.fromstring(as_xml(text, errors)).itertext()).endswith("<on>\ufffd")


def test_density_seed_and_case():
    text, vocabularies = (
        "Came 사과 " * 1000,
        [SimilarWords(["came", "game"], LATIN), SimilarWords(["사과", "사고"], Hangul())],
    )
    errors = real_word_errors(text, vocabularies, 0.1, seed=1)
    assert 160 < len(errors) < 240
    assert {error.wrong for error in errors} == {"Game", "사고"}
    assert errors == real_word_errors(text, vocabularies, 0.1, seed=1) != real_word_errors(text, vocabularies, 0.1, 2)


def test_noise_strikes_keystrokes_at_its_density():
    text, hangul = "나라의 말이 중국과 달라\r\n" * 300, Hangul()
    noisy = with_errors(text, character_errors(text, [hangul], 0.01))
    slips = sum(
        distance(hangul.units(a), hangul.units(b)) for a, b in zip(*map(str.splitlines, (text, noisy)), strict=True)
    )
    assert 0.005 < slips / len(hangul.units(text)) < 0.013
    assert noisy.count("\r\n") == 300


def test_noise_on_any_text_is_well_formed():
    chance = random.Random(3)
    for seed in range(300):
        text = "".join(chance.choices('ab  \t\n<&"값ㄱㅏ😀', k=chance.randint(0, 12)))
        errors = character_errors(text, [Hangul(), LATIN], chance.choice([0.1, 1]), seed)
        edges = [edge for error in errors for edge in error[:2]]
        assert edges == sorted(edges)
        assert "".join(ElementTree.fromstring(as_xml(text, errors)).itertext()) == with_errors(text, errors)
        assert character_errors(text, [Hangul(), LATIN], 0, seed) == []


def test_the_command(tmp_path, capsys):
    (path := tmp_path / "good.txt").write_text("the quick brown fox\n" * 20, "utf-16")
    assert main(["corrupt", str(path), "--errors", "characters", "--density", "5%"]) == 0
    lines = capsys.readouterr().out.splitlines()
    assert len(lines) == 20 and 0 < lines.count("the quick brown fox") < 20
    with pytest.raises(SystemExit):
        main(["corrupt", str(path), "--density", "nan"])
    assert "not a share" in capsys.readouterr().err
