"""What a user has written outranks the pack's rules."""

import pytest

from therapist import Therapist

PACKS = "id|typed|intended|level|right\npet|cat|dog|error\nfarm|hen|cow|error|pie\n"


@pytest.fixture
def changes(tmp_path):
    def write(name, text):
        (path := tmp_path / name).parent.mkdir(exist_ok=True)
        path.write_text(text.replace("|", "\t"))
        return path

    write("pack/pack.toml", 'code = "xx"\nletters = "acdeghinoptw"\n[dictionaries]\nxx = "words.txt"\n')
    write("pack/words.txt", "cat\ndog\nhen\ncow\npie\npig\nnap\n")
    write("pack/rules.tsv", PACKS)

    def changed(text, **files):
        names = {"tables": "mine/rules.tsv", "dictionary": "words.txt"}
        paths = {key: write(names[key], content) for key, content in files.items()}
        paths |= {"tables": tmp_path / "mine"} if "tables" in paths else {}
        findings = Therapist("xx", pack=tmp_path / "pack", **paths).check(text)
        return [(found.text, found.candidates[0].text) for found in findings]

    return changed


def test_advice_of_the_user_beats_an_error_of_the_pack(changes):
    rules = "typed|intended|level|right\ncat|pig|style|pie\n"
    assert changes("cat pie, cat nap", tables=rules) == [("cat", "pig"), ("cat", "dog")]


def test_a_user_may_want_the_reverse(changes):
    assert changes("cat, dog", tables="typed|intended|level\ndog|cat|error\n") == [("dog", "cat")]


def test_a_phrase_is_left_alone(tmp_path, therapist):
    (tmp_path / "phrases.txt").write_text("Peace of Cake\n")
    assert therapist.check("It was a peace of cake.")
    assert Therapist("en", phrases=tmp_path / "phrases.txt").check("It was a peace of cake.") == []


def test_a_word_of_the_users_dictionary_is_flagged_only_for_its_context(changes):
    assert changes("cat, hen pie", dictionary="cat\nhen\npie\ncow\n") == [("hen", "cow")]
