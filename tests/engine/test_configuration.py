import random
from dataclasses import fields

import pytest

from therapist import Settings, SettingsError
from therapist.cli.options import HELP
from therapist.configuration import load_settings


def test_flags_outrank_the_project_which_outranks_the_user(home, tmp_path):
    home.mkdir()
    (home / "therapist.toml").write_text('lang = "ko"\nstrict = true\nmax_edits = 1\nphrases = "mine.txt"')
    (inner := tmp_path / "project/docs").mkdir(parents=True)
    (inner / "pyproject.toml").write_text("[tool.other]\nname = 'therapist'")
    (inner.parent / "pyproject.toml").write_text('[tool.therapist]\nlang = ["en"]\nmax-edits = 2\nwords = "w.txt"')
    assert load_settings(inner, max_edits=3, light=None) == Settings(
        lang=("en",), strict=True, max_edits=3, phrases=(home / "mine.txt",), words=inner.parent / "w.txt"
    )


def test_a_file_from_notepad(tmp_path):
    (tmp_path / "therapist.toml").write_bytes('format = 1\r\nwords = "낱말.txt"\r\n'.encode("utf-16"))
    assert load_settings(tmp_path).words == tmp_path / "낱말.txt"


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("strickt = true", "no setting strickt; did you mean strict"),
        ('strict = "yes"', "strict is 'yes'; it must be true or false"),
        ("max_edits = true", "max_edits is True; it must be a whole number"),
        ("max_edits = -1", "max_edits is -1"),
        ("tables = [1]", r"tables is \[1\]; it must be a path in quotes, or a list"),
        ('words = ""', "words is empty"),
        ("format = 2", "has format 2.*upgrade"),
        ("lang = ko", "not valid TOML.*line 1"),
    ],
)
def test_errors_name_file_and_key(tmp_path, content, message):
    (tmp_path / "therapist.toml").write_text(content)
    with pytest.raises(SettingsError, match=f"therapist.toml: .*{message}"):
        load_settings(tmp_path)


def test_any_value_is_taken_or_refused_by_name(tmp_path):
    rng = random.Random(1)
    values = ['"a"', "1", "0.5", "nan", "true", "[]", '[["a"]]', "{a = 1}", "2020-01-01", '"\\u0000"', '"~nobody/"']
    for _ in range(300):
        key = rng.choice([*HELP, "format", "tool"])
        (tmp_path / "therapist.toml").write_text(f"{key} = {rng.choice(values)}")
        try:
            load_settings(tmp_path)
        except SettingsError as error:
            assert key in str(error)


def test_every_setting_has_help():
    assert list(HELP) == [field.name for field in fields(Settings)]
