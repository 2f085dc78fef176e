import io
import os
import random
import re
import shutil
import subprocess
import sys
import sysconfig
from pathlib import Path

import pytest

from therapist import Therapist
from therapist.cli import main
from therapist.hosts.pipe import LONGEST_LINE, Session

DOCS = Path(__file__).parents[3] / "docs/hosts/ispell.md"
PATH = f"{sysconfig.get_path('scripts')}{os.pathsep}{os.environ['PATH']}"
VERDICT = re.compile(r"\*|# (\S+) (\d+)|& (\S+) (\d+) (\d+): (.+)")


@pytest.fixture(scope="module")
def english():
    return Therapist("en", light=True)


def ispell(*flags, given=b""):
    command = [shutil.which("therapist-ispell", path=PATH), "--light", *map(str, flags)]
    return subprocess.run(command, input=given, capture_output=True, timeout=300)


def test_each_word_gets_a_line_and_offsets_count_characters(therapist):
    first, wrong, last, end = Session(therapist).answer("^😀 그의 역활은 크다")
    assert (first, last, end) == ("*", "*", "")
    assert re.match(r"& 역활은 \d 6: 역할은", wrong)


def test_terse_mode_leaves_out_correct_words(english):
    session = Session(english)
    assert session.answer("!") == []
    assert session.answer("all is well") == [""]
    assert session.answer("%") == []
    assert session.answer("all is well") == ["*", "*", "*", ""]


def test_a_word_without_guesses():
    assert Session(Therapist("en", light=True, strict=True, max_edits=0)).answer("xqzvkwq") == ["# xqzvkwq 0", ""]


def test_accepted_words_pass_in_any_case_and_added_ones_are_saved_on_request(home):
    therapist = Therapist("en", light=True)
    session = Session(therapist)
    for command in ("@recieve", "&Beleive", "*freind"):
        assert session.answer(command) == []
    assert session.answer("^Recieve beleive FREIND") == ["*", "*", "*", ""]
    assert list(therapist.words) == []
    session.answer("#")
    assert sorted(Therapist("en").words) == ["beleive", "freind"]


def test_a_stored_replacement_comes_first_next_time(home):
    session = Session(Therapist("en", light=True))
    second = session.misses("wrod")[0].guesses[1]
    assert session.answer(f"$$ra wrod,{second}") == []
    assert session.misses("wrod")[0].guesses[0] == second


def test_tex_commands_are_skipped(english):
    session = Session(english)
    session.answer("+")
    assert [miss.text for miss in session.misses(r"\textbf{recieve} \label{freind} $wrod$")] == ["recieve"]
    session.answer("-")
    assert "freind" in [miss.text for miss in session.misses(r"\label{freind}")]


def test_a_failure_in_the_checker_is_reported_once_and_answered(capsys, monkeypatch):
    therapist = Therapist("en", light=True)
    monkeypatch.setattr(therapist, "check", lambda text: 1 / 0)
    session = Session(therapist)
    assert session.answer("^one") == session.answer("^two") == ["*", ""]
    assert capsys.readouterr().err.count("ZeroDivisionError") == 1


def test_any_line_gets_a_well_formed_answer(home, capsys):
    pieces = [
        *"^^*&@#!%+-~$`\\{} \t\0\x1a\x85\u2028,:'’😀\ud800\u0301",
        "$$ra ",
        "wrod",
        "tog ether",
        "역활",
        "ㅏ",
        "the",
    ]
    session, chance = Session(Therapist(light=True)), random.Random(7)
    for _ in range(600):
        line = "".join(chance.choices(pieces, k=chance.randrange(8)))
        answer = session.answer(line)
        if line.startswith(("$$", *"*&@#!%+-~`")):
            assert answer == [], line
            continue
        assert answer.pop() == "", line
        for verdict in answer:
            plain, at, word, count, start, guesses = VERDICT.fullmatch(verdict).groups()
            assert not (plain or word) or line.startswith(plain or word, int(at or start)), line
            assert not word or len(guesses.split(", ")) == int(count), line
    assert "Error" not in capsys.readouterr().err


def test_the_executable_takes_the_flags_that_clients_send(tmp_path, two_variants):
    words = tmp_path / "words.txt"
    lines = ["^café recieve".encode("latin-1"), b"x" * 2 * LONGEST_LINE, b"*freind", b"#", b"^colour\r", b"^color"]
    flags = ["-a", "", "-m", "-B", "-Ttex", "-d", "xx_GB", "-p", words, "--pack", two_variants, "--strict"]
    done = ispell(*flags, given=b"\n".join(lines))
    banner, answers = done.stdout.decode("latin-1").split("\n", 1)
    assert banner.startswith("@(#) International Ispell Version 3.2.06 (but really Therapist ")
    assert re.fullmatch(r".+\n& recieve \d 6: receive.*\n\n\n\*\n\n& color \d 1: colour.*\n\n", answers)
    assert "freind" in words.read_text().split()
    assert (done.returncode, done.stderr) == (0, b"")


def test_listing_in_a_legacy_encoding():
    done = ispell("-l", "-H", "-i", "euc-kr", given='<a href="wrod">그의 역활은</a> freind\n'.encode("euc-kr"))
    assert done.stdout.decode("euc-kr").split() == ["역활은", "freind"]


@pytest.fixture
def piped(tmp_path, home, monkeypatch, capsysbinary):
    """The command in this process, among a base dictionary, an extra one that has no .aff, and a personal file."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("LC_ALL", "C.UTF-8")
    monkeypatch.setenv("THERAPIST_CACHE", str(tmp_path / "cache"))
    Path("base.aff").write_text("SET UTF-8\nSFX S Y 1\nSFX S 0 s .\nSFX G Y 2\nSFX G e ing e\nSFX G 0 ing [^e]\n")
    Path("base.dic").write_text("3\nthe\ncat/S\nwalk/GS\n")
    Path("extra.dic").write_text("1\nzorb/S\n")
    Path("mine").write_text("flope/walk\nplain\n*the\n")
    Path("pack").mkdir()
    Path("pack/pack.toml").write_text(
        'code = "xx"\nletters = "abcdefghijklmnopqrstuvwxyz"\n[dictionaries]\nxx_US = "../base.dic"\n'
    )

    def run(*flags, given=""):
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(given.encode())))
        assert main(["pipe", "--pack", "pack", "--lang", "xx", "--strict", *flags]) == 0
        out, err = capsysbinary.readouterr()
        assert not err
        return out.decode()

    return run


LINES = "the cat\nthe caat\n\ncaat\tthe dgo\n^cat\n*dgo\ncat\tdgo\nzorbs zorbing\nflope floping flopeing plain\n"


@pytest.mark.skipif(not shutil.which("hunspell"), reason="Hunspell is not installed")
@pytest.mark.parametrize(
    ("flags", "environment"),
    [
        *(
            (f"-d ./base {flags}", {})
            for flags in ("-l", "-G", "-L", "-w", "-G -l", "-G -L", "-w -G", "-1 -l", "-1 -L")
        ),
        ("-d ./base,./extra -l", {}),
        ("-d ./base -p mine -l", {}),
        ("-d ./base -p mine -G", {}),
        ("-l", {"DICTIONARY": "./base,./extra", "WORDLIST": "mine"}),
        ("-d ./base -l", {"DICTIONARY": "./base,./extra"}),
    ],
)
def test_lists_are_those_of_hunspell(piped, monkeypatch, flags, environment):
    for name, value in environment.items():
        monkeypatch.setenv(name, value)
    wanted = subprocess.run(["hunspell", *flags.split()], input=LINES, capture_output=True, text=True, check=True)
    assert wanted.stdout and piped(*flags.split(), given=LINES) == wanted.stdout


def test_additions_to_a_pack_inflect_and_are_suggested(piped, monkeypatch):
    Path("elsewhere").mkdir(), Path("extra.dic").rename("elsewhere/extra.dic")
    monkeypatch.setenv("DICPATH", "elsewhere")
    Path("mine").write_text("flope/walk\nblick/S\n*cat\n")
    answer = piped("-d", "xx_US,extra", "-p", "mine", given="walks zorbs blicks zrobs flopnig flopewalk caat")
    assert re.search(r"\n\*\n\*\n\*\n& zrobs \d 19: zorbs.*\n& flopnig \d 25: floping", answer)
    assert not re.search(r"/|\bcat\b", answer)


def test_a_named_file_is_read_by_its_format_and_gives_no_commands(piped):
    Path("a.md").write_text("* caat `dgo`\n# cat\n\n```\nwlak\n```\n")
    assert piped("-l", "a.md") == "caat\n"
    assert piped("-L", "a.md") == "* caat `dgo`\n"
    assert "& caat" in piped("a.md") and list(Therapist("en").words) == []


def test_a_client_is_answered_in_the_encoding_that_it_writes():
    done = ispell("-a", given="^그의 역활은\n^책\n".encode("cp949"))
    assert re.search(r"\n\*\n& 역활은 \d 4: 역할은.*\n\n\*\n\n$", done.stdout.decode("cp949"))


@pytest.mark.parametrize("flag, value", [("-i", "klingon"), ("-i", "utf-16"), ("-i", "rot13"), ("-d", "tlh_QO")])
def test_a_bad_flag_is_named(flag, value):
    done = ispell("-l", flag, value)
    assert done.returncode == 2
    assert value in done.stderr.decode()
    assert b"Traceback" not in done.stderr


EMACS = """
(require 'flyspell)
(require 'cl-lib)
(defun marked (text)
  (with-temp-buffer
    (insert text) (text-mode) (flyspell-mode) (flyspell-buffer)
    (dolist (o (sort (overlays-in 1 (point-max)) (lambda (a b) (< (overlay-start a) (overlay-start b)))))
      (princ (concat (buffer-substring-no-properties (overlay-start o) (overlay-end o)) " ")))
    (terpri)))
;; Emacs gives a speller three seconds to start, which a busy machine may not keep.
(advice-add 'ispell-accept-output :filter-args (lambda (args) (if (eq (car args) 3) '(120) args)))
(setq ispell-extra-args '("--light") ispell-silently-savep t)
(marked "😀 그의 역활은 크다. We recieve mail.")
(marked (concat (apply #'concat (make-list 80 "All is well here.\\n")) "My freind said 됬다."))
(with-temp-buffer
  (insert "😀 그의 역활은 크다. We recieve mail from a freind.")
  (cl-letf (((symbol-function 'ispell-command-loop)
             (lambda (misses _guesses word &rest _)
               (if (not (equal word "freind")) (car misses)
                 (ispell-send-string (concat "*" word "\\n"))
                 (setq ispell-pdict-modified-p '(t))
                 nil))))
    (ispell-buffer))
  (princ (buffer-string)) (terpri))
(marked "We recieve mail from a freind.")
"""


@pytest.mark.skipif(not shutil.which("emacs"), reason="Emacs is not installed")
def test_emacs_with_the_documented_settings(home, tmp_path):
    script = tmp_path / "test.el"
    script.write_text(re.search(r"```elisp\n(.*?)```", DOCS.read_text("utf-8"), re.DOTALL)[1] + EMACS, "utf-8")
    environment = os.environ | {"PATH": PATH, "LC_ALL": "C.UTF-8"}
    done = subprocess.run(["emacs", "-Q", "--batch", "-l", script], capture_output=True, env=environment, timeout=600)
    assert [line.strip() for line in done.stdout.decode().splitlines()] == [
        "역활은 recieve",
        "freind 됬다",
        "😀 그의 역할은 크다. We receive mail from a freind.",
        "recieve",
    ], done.stderr.decode()
    assert "freind" in Therapist("en").words
