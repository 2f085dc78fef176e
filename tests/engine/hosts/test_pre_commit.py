import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

HOOKS = Path(__file__).parents[3] / ".pre-commit-hooks.yaml"
# The hooks run with the Therapist that is under test, in place of a second installation.
CONFIGURATION = """
repos:
  - repo: {hooks}
    rev: {revision}
    hooks:
      - {{id: therapist, language: system, args: [--light]}}
      - {{id: therapist-fix, language: system, args: [--light]}}
      - {{id: therapist-commit-msg, language: system, args: [--light]}}
"""


@pytest.mark.skipif(not shutil.which("git"), reason="git is not installed")
def test_the_hooks_in_real_pre_commit(tmp_path):
    pytest.importorskip("pre_commit", reason="pre-commit is not installed")
    environment = {name: value for name, value in os.environ.items() if not name.startswith("GIT_")}
    environment["PATH"] = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    environment["PRE_COMMIT_HOME"] = str(tmp_path / "cache")

    def run(folder, *command):
        return subprocess.run(command, cwd=folder, env=environment, capture_output=True, text=True, timeout=600)

    def repository(name, files):
        (folder := tmp_path / name).mkdir()
        for file, text in files.items():
            (folder / file).write_text(text, "utf-8")
        run(folder, "git", "init")
        run(folder, "git", "add", ".")
        run(folder, "git", "-c", "user.name=test", "-c", "user.email=test@example.org", "commit", "-m", "Start")
        return folder

    hooks = repository("hooks", {HOOKS.name: HOOKS.read_text("utf-8")})
    configuration = CONFIGURATION.format(hooks=hooks, revision=run(hooks, "git", "rev-parse", "HEAD").stdout.strip())
    files = {
        ".pre-commit-config.yaml": configuration,
        "notes.md": "그의 역활은 크다. `wrod`\n",
        "code.py": "freind = 1\n",
    }
    project = repository("project", files)

    done = run(project, sys.executable, "-m", "pre_commit", "run", "--all-files")
    assert done.returncode == 1
    assert "notes.md:1:4: 역활은 -> 역할은" in done.stdout, done.stdout
    assert "freind" not in done.stdout
    assert (project / "notes.md").read_text("utf-8") == "그의 역할은 크다. `wrod`\n"

    run(project, sys.executable, "-m", "pre_commit", "install", "--hook-type", "commit-msg")
    environment["GIT_EDITOR"] = "true"
    commit = ("git", "-c", "user.name=freind", "-c", "user.email=a@example.org", "commit", "--all", "--verbose", "-se")
    refused = run(project, *commit, "-m", "Thank a freind")
    assert refused.returncode == 1 and refused.stderr.count(" -> ") == 1, refused.stderr
    assert "COMMIT_EDITMSG:1:9: freind -> friend" in refused.stderr
    assert run(project, *commit, "-m", "Thank a friend").returncode == 0
