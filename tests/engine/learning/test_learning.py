"""`learn`, `fit` and `train`, as commands."""

import gzip
import random
from collections import Counter

import pytest

from therapist import FileError, Therapist
from therapist.cli import main
from therapist.learning.context import count_context, merged
from therapist.lexicon.counts import read_counts, write_counts
from therapist.ranking.trained import CoOccurrences
from therapist.tables.table import read_table

WORDS = [
    "nation",
    "station",
    "motion",
    "action",
    "option",
    "portion",
    "section",
    "mention",
    "fiction",
    "caution",
    "fraction",
    "solution",
]


@pytest.fixture
def pairs(tmp_path):
    rows = [(word.replace("tion", "xyn"), word) for word in WORDS[:8]] + [("wprd", "word")] * 40
    (tmp_path / "pairs.tsv").write_text("wrong\tright\n" + "".join(f"{wrong}\t{right}\n" for wrong, right in rows))
    return tmp_path / "pairs.tsv"


def slip(checker, typed, meant):
    return sum(edit.cost for edit in checker.language("en").align(typed, meant))


def test_learn_cheapens_what_happens_and_generalises(pairs, tmp_path, therapist):
    assert main(["learn", str(pairs), "--out", str(tmp_path / "out")]) == 0
    taught = Therapist(tables=tmp_path / "out")
    assert slip(taught, "fpx", "fox") < slip(therapist, "fpx", "fox") - 2
    assert slip(taught, "soluxyn", "solution") < slip(therapist, "soluxyn", "solution") - 5
    rules = read_table(tmp_path / "out" / "en" / "learned_rules.tsv", ("typed", "intended")).rows
    assert any(len(row["typed"]) > 1 or len(row["intended"]) > 1 for row in rules)
    assert all(int(row["count"]) >= 2 and row["cause"] and ">" in row["example"] for row in rules)
    assert not any(row["typed"] == "p" for row in rules)  # one word, however often, makes no rule


def test_learn_says_when_no_pair_is_in_the_language(pairs, capsys):
    assert main(["learn", str(pairs), "--lang", "ko"]) == 2
    assert "pairs.tsv" in capsys.readouterr().err


def test_fit_learns_what_these_writers_mean(tmp_path, therapist):
    """These writers only ever leave letters out."""
    rng = random.Random(0)
    words = [
        "cart",
        "plant",
        "bread",
        "store",
        "train",
        "black",
        "start",
        "charm",
        "clean",
        "sport",
        "place",
        "grain",
        "stand",
        "crown",
        "brand",
        "float",
    ]
    rows = [(word[:at] + word[at + 1 :], word) for word in words for at in rng.sample(range(1, len(word)), 3)]
    (tmp_path / "pairs.tsv").write_text("wrong\tright\n" + "".join(f"{wrong}\t{right}\n" for wrong, right in rows))
    (tmp_path / "clean.txt").write_text("This is good prose about Okonkwo.\n")
    arguments = [str(tmp_path / "pairs.tsv"), "--clean", str(tmp_path / "clean.txt"), "--out", str(tmp_path / "out")]
    assert main(["fit", *arguments, "--lang", "en"]) == 0

    def longer(checker):
        typed = ["bred", "sore", "tain", "lack", "sand", "rain", "plat", "chat", "pace", "bond", "fat", "spot"]
        return sum(len(checker.suggest(word)[0].text) > len(word) for word in typed)

    fitted = Therapist("en", tables=tmp_path / "out")
    assert longer(fitted) > longer(therapist)
    assert fitted.language("en").weights["known flag"] == therapist.language("en").weights["known flag"]


def test_a_trained_model_makes_a_fields_words_win(tmp_path, therapist):
    sentences = ["The page valve is shut.", "We oil the page valve daily.", "The glorbex hums.", "It is a good day."]
    (tmp_path / "plant.txt").write_text("\n".join(sentences * 30))
    assert main(["train", str(tmp_path / "plant.txt"), "--out", str(tmp_path / "plant.model")]) == 0
    trained = Therapist("en", model=tmp_path / "plant.model")
    assert therapist.suggest("pace", "We oil the ", " valve daily.")[0].text != "page"
    assert trained.suggest("pace", "We oil the ", " valve daily.")[0].text == "page"
    assert trained.suggest("glorbx")[0].text == "glorbex"
    assert trained.check("The glorbex hums.") == []
    assert trained.fix("Send it to my adress.") == "Send it to my address."


def test_the_papers_heuristic_counts_the_context_words_in_favour(tmp_path):
    text = "My mind came round. So he came. We play a game. The game came."
    write_counts(tmp_path / "model", count_context(text), "A test.")
    model = CoOccurrences([tmp_path / "model"])
    assert model.chance("came", "round") == 1
    assert model.heuristic("game", "came", ["my", "mind", "round", "play"]) == 3 + 1
    assert model.heuristic("came", "game", ["my", "mind"]) == 0


def test_training_drops_the_rarest_counts_to_stay_within_bounds():
    parts = (Counter({"common": 1, f"rare{n}": 1}) for n in range(1000))
    total = merged(parts, most_keys=50)
    assert len(total) <= 50
    assert total["common"] == 1000


def test_format_1_of_a_model_opens(tmp_path):
    (tmp_path / "model").write_bytes(gzip.compress("# format: 1\n# a note\n말\t2\na b\t1.5\n".encode()))
    assert read_counts(tmp_path / "model") == {"말": 2, "a b": 1.5}


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"plain text", "not a file of counts"),
        (gzip.compress(b"# format: 2\n"), ":1: .*newer"),
        (gzip.compress(b"# format: 1\na\t1\nb\tnan\n"), ":3: "),
        (gzip.compress(b"# format: 1\n" + b"a\t1\n" * 999)[:-12], "damaged"),
    ],
)
def test_a_faulty_model_is_explained(tmp_path, content, cause):
    (tmp_path / "model").write_bytes(content)
    with pytest.raises(FileError, match=f"model.*{cause}"):
        Therapist("en", model=tmp_path / "model").suggest("teh")


def test_any_damage_to_a_model_is_an_error_of_ours(tmp_path):
    rng, refused = random.Random(0), 0
    for _ in range(200):
        text = bytearray(b"# format: 1\nword\t3\na b\t2\na+b\t1\n")
        text[rng.randrange(len(text))] = rng.randrange(256)
        (tmp_path / "model").write_bytes(gzip.compress(text))
        try:
            assert all(count > 0 for count in read_counts(tmp_path / "model").values())
        except FileError:
            refused += 1
    assert refused > 100


def test_lattice_draws_each_reading_under_its_words(capsys):
    assert main(["lattice", "새로 온 직우너입니다"]) == 0
    sentence, *rows = capsys.readouterr().out.splitlines()
    assert sentence == "새로 온 직우너입니다"
    assert any(row.startswith(" " * 8 + "─" * 12) and "직원입니다" in row for row in rows)
