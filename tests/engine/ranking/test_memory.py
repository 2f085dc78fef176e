import pytest

from therapist import Therapist, TherapistWarning


def first(checker, word):
    return checker.suggest(word)[0].text


def test_a_chosen_correction_rises_also_in_another_process_and_can_be_cleared(home):
    checker, other = Therapist("en"), Therapist("en")
    usual, rare = (candidate.text for candidate in other.suggest("ater")[0:3:2])
    checker.remember("ater", rare)
    assert (first(checker, "ater"), first(other, "ater"), first(other, "Ater")) == (rare, rare, rare.capitalize())
    checker.forget()
    assert first(other, "ater") == usual


def test_the_latest_choice_wins(home):
    checker = Therapist("en")
    for chosen in ("alter", "water"):
        checker.remember("ater", chosen)
    assert first(checker, "ater") == "water"


def test_turned_off_it_neither_reads_nor_writes(home):
    usual = first(Therapist("en"), "ater")
    off = Therapist("en", memory=False)
    off.remember("ater", "alter")
    assert not (home / "choices.json").exists()
    Therapist("en").remember("ater", "alter")
    assert first(off, "ater") == usual != "alter"


def test_typing_a_word_teaches_nothing(home):
    checker = Therapist("en")
    for _ in range(30):
        checker.remember("adress", "adress")
        assert checker.fix("my adress") == "my address"
    assert not (home / "choices.json").exists()


def test_format_1_opens(home):
    home.mkdir()
    (home / "choices.json").write_text('{"format": 1, "choices": {"ater": ["alter"]}}')
    assert first(Therapist("en"), "ater") == "alter"


@pytest.mark.parametrize("content", ["{", "[]", '{"format": 2, "choices": {}}', '{"format": 1, "choices": 3}'])
def test_an_unreadable_file_is_named_and_kept(home, content):
    home.mkdir()
    (home / "choices.json").write_text(content)
    with pytest.warns(TherapistWarning, match="choices.json"):
        assert first(Therapist("en"), "adress") == "address"
    assert (home / "choices.json").read_text() == content
