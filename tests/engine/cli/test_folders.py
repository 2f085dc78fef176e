"""What is read in a folder."""

import json
import shutil
import subprocess
from pathlib import Path

import pytest

needs_git = pytest.mark.skipif(not shutil.which("git"), reason="git is not installed")


def write(files):
    for name, text in files.items():
        Path(name).parent.mkdir(parents=True, exist_ok=True)
        Path(name).write_text(text, "utf-8")


@pytest.fixture
def checked(run):
    def check(*argv):
        _, out, err = run("check", "--format", "json", *argv)
        return {Path(json.loads(line)["path"]).as_posix() for line in out.splitlines()}, err

    return check


def test_only_known_prose_is_read(checked):
    prose = dict.fromkeys(["README", "README.Debian", "notes", "a.txt", "a.RST", "a.tex"], "the leter")
    others = dict.fromkeys(["a.unheard", "a.csv", "CMakeLists.txt", "dev-requirements.txt", "Jenkinsfile"], "leter")
    others |= {"run": "#!/bin/sh\nleter", "rules": "leter = 1", "pins.txt": "leter==1", "rows.txt": "a b,leter\n" * 6}
    prose["b.txt"] = "we receive the leter at https://example.org/?a=b"
    others |= {"todo.astro": "leter", "AUTHORS.csv": "leter"}
    write(prose | others)
    found, err = checked(".")
    assert found == set(prose) and "skipped 11 files: 11 not known to be prose" in err
    assert checked(".", "--include", "*.csv", "--include", "rows.txt")[0] == {
        *prose,
        "a.csv",
        "AUTHORS.csv",
        "rows.txt",
    }
    assert checked(*others)[0] == set(others)


def test_hidden_folders_are_read_only_by_name(checked):
    write({".github/a.md": "leter", ".cache/b.md": "leter"})
    assert checked(".", "--include", "*.md")[0] == set()
    assert checked(".", "--include", ".github/**/*.md")[0] == {".github/a.md"}


def test_patterns_in_the_settings(checked):
    write({"a.md": "leter", "b.md": "leter", "c.log": "leter"})
    with open("../therapist.toml", "a") as settings:
        settings.write('include = ["*.log"]\nexclude = ["a.*"]\n')
    assert checked(".")[0] == {"b.md", "c.log"}


@needs_git
@pytest.mark.parametrize("repository", [None, ".", "docs"])
def test_what_git_ignores(checked, repository):
    write(dict.fromkeys(["a.md", "out/b.md", "docs/c.txt", "docs/keep.txt", "docs/한 글.txt"], "leter"))
    write({".gitignore": "/out/\n", "docs/.gitignore": "*.txt\n!keep.txt\n"})
    if repository:
        subprocess.run(["git", "init", "-q", repository], check=True)
    found, err = checked(".")
    assert found == {"a.md", "docs/keep.txt"} and "3 ignored by git" in err
    assert checked("docs")[0] == {"docs/keep.txt"}
    assert checked(".", "--include", "out")[0] == {"a.md", "docs/keep.txt", "out/b.md"}
    assert checked("out")[0] == {"out/b.md"}


@needs_git
def test_a_tracked_file_is_not_ignored(checked):
    write({"a.md": "leter", "b.md": "leter", ".gitignore": "*.md"})
    subprocess.run(["git", "init", "-q"], check=True)
    subprocess.run(["git", "add", "-f", "a.md"], check=True)
    assert checked(".")[0] == {"a.md"}


def test_a_catalogue_in_another_language_is_left(checked):
    entry = 'msgid "a"\nmsgstr "leter"\n'
    write({"a.po": f'msgid ""\nmsgstr "Language: fr\\n"\n{entry}', "de/LC_MESSAGES/b.po": entry, "xx.po": entry})
    found, err = checked(".")
    assert found == {"xx.po"} and "2 in another language" in err


@pytest.mark.parametrize("command", [["fix", "--write"], ["expand", "--write"], ["fix", "--interactive"]])
def test_code_that_is_named_is_never_changed(run, command):
    write({"a.R": "leter <- 1 # we recieve the\n"})
    _, _, err = run(*command, "a.R", stdin=b"1\n1\n")
    assert Path("a.R").read_text() == "leter <- 1 # we receive the\n" and "at most its comments" in err
    assert run("fix", "--type", "text", "a.R")[1].startswith("letter")


@pytest.mark.parametrize("jobs", ["1", "2"])
def test_marks_of_language_are_heeded(run, jobs):
    page = '<p lang="xx">we {}<p lang="es">we recieve<p translate="no">we recieve'
    Path("page.html").write_text(page.format("recieve"))
    Path("spanish.md").write_text("---\nlang: es\n---\nwe recieve")
    _, _, err = run("fix", "--write", "--jobs", jobs, ".")
    assert Path("page.html").read_text() == page.format("receive")
    assert Path("spanish.md").read_text().endswith("recieve")
    assert "1 in another language or not to be checked (spanish.md)" in err
