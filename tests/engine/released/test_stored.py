"""One file of each kind that a user may have stored keeps its effect. Never write the files in stored/ anew.

The first release wrote or read all of them but the rules and the baseline, which came with the second.
"""

import shutil
from pathlib import Path

import pytest

from therapist.cli import main

# The arguments that name the file, a command, and what that prints only with the file.
CASES = {
    "copied table": ("--tables tables", "suggest --lang en --limit 1 zqoto", "", "photo"),
    "spacing": ("--tables tables", "check --lang ko", "밥을 먹을때 조용히 해라.", None),
    "older table": ("--tables tables", "check --lang ko", "컨텐츠를 만든다.", None),
    "terms": ("--tables tables", "suggest --lang ko 쿼랜틱스", "", "쿼렌틱스"),
    "learned tables": ("--tables learned", "suggest --lang en zqantom", "", "phantom"),
    "rule": ("--tables rules", "fix --lang en", "We utilize the pump.", "We use the pump."),
    "replaced rule": ("--tables rules", "fix --lang en", "We have alot.", "We have lots."),
    "pack": ("--pack pack --lang mi", "suggest wharre", "", "whare "),
    "project's words": ("--words home/words.txt", "suggest --lang en zorblux", "", "zorblax"),
    "settings": ("--config settings.toml", "check", "I like the color of it.", "colour"),
    "baseline": ("--baseline baseline.json", "check --lang en notes.txt", "", None),
    "model": ("--model pumps.model", "check --lang en", "The pump has a worn vame.", "-> vane"),
}


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(shutil.copytree(Path(__file__).with_name("stored"), tmp_path / "stored"))

    def output(command, text=""):
        Path("text.txt").write_text(text, "utf-8")
        assert main([*command.split(), *["text.txt"] * bool(text)]) in (0, 1)
        return capsys.readouterr().out

    return output


@pytest.mark.filterwarnings("error::therapist.TherapistWarning")
@pytest.mark.parametrize(("stored", "command", "text", "expected"), CASES.values(), ids=CASES)
def test_a_stored_file_has_its_effect(stored, command, text, expected, run):
    """Where nothing is expected, the file silences a finding."""
    without, given = run(command, text), run(f"{command} {stored}", text)
    if expected:
        assert expected in given and expected not in without
    else:
        assert without and not given


def test_the_users_words_and_choices_hold(run, monkeypatch):
    commands = "suggest --lang en --limit 2 frend", "suggest --lang ko 갸론택을"
    without = "".join(map(run, commands))
    monkeypatch.setenv("THERAPIST_HOME", str(Path("home").resolve()))
    given = "".join(map(run, commands))
    assert [(word in without, word in given) for word in ("fiend", "갸론텍을")] == [(False, True)] * 2
