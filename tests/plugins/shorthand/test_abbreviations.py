import math
import random
from itertools import combinations

import pytest
from therapist_plugins.shorthand.channel import Channel
from therapist_plugins.shorthand.classes import CLASSES, abbreviates, classify
from therapist_plugins.shorthand.index import Index, build_index

from therapist import Therapist, corrected
from therapist.plugin import Query

VOWELS = "aeiouy"
# Means's two lists, by class in her order. She has spray as a good truncation, but it lacks only the vowels ay.
LISTS = {
    "compt": [
        "compute",
        "",
        "compartment compact component complaint",
        "",
        "consumption compensate computer composite",
    ],
    "spr": [
        "spare super spray",
        "sprocket spring sprint",
        "speaker spacer speedometer sputter spicer",
        "",
        "separate spark sport sulphur suppressor",
    ],
}


def expansions(therapist, word, **query):
    proposer = next(p for p in therapist.language("en").proposers if p.name == "abbreviations")
    return {proposal.text: proposal for proposal in proposer.propose(Query(word, **query))}


def texts(candidates):
    return [candidate.text for candidate in candidates]


@pytest.mark.parametrize("short", LISTS)
def test_the_papers_lists(short):
    lexicon = {word: 1.0 for classes in LISTS.values() for words in classes for word in words.split()}
    found = [word for word, *_ in Index(build_index(lexicon, VOWELS), VOWELS).expansions(short, 100)]
    assert [{word for word in found if classify(short, word, VOWELS) == name} for name in CLASSES] == [
        set(words.split()) for words in LISTS[short]
    ]


@pytest.mark.parametrize(
    ("short", "word", "name"),
    [
        ("hes", "hesitation", "good truncation"),
        ("hesi", "hesitation", "bad truncation"),
        ("s", "strain", "bad truncation"),
        ("stren", "strength", "bad truncation"),
        ("assm", "assume", "missing vowels"),
        *((short, "probable", "missing vowels") for short in ("probbl", "probl", "prbbl", "prbl")),
        ("cont", "count", "bad contraction"),
        *(("ht", word, "bad contraction") for word in ("hatch", "hertz", "heater")),
        ("satch", "scratch", "bad contraction"),
        ("regate", "regulate", "bad contraction"),
        ("stn", "strain", "bad contraction"),
    ],
)
def test_the_papers_rules(short, word, name):
    assert classify(short, word, VOWELS) == name


def test_each_class_has_a_true_example(therapist):
    rows = therapist.language("en").tables.rows("abbreviation_classes", ("class",))
    assert (
        [classify(*row["such_as"].split(">"), VOWELS) for row in rows] == [row["class"] for row in rows] == [*CLASSES]
    )


def test_the_index_finds_what_a_scan_finds():
    chance = random.Random(1)
    words = {"".join(chance.choices("abcdeé", k=chance.randint(1, 7))): chance.random() for _ in range(400)}
    index = Index(build_index(words, VOWELS), VOWELS)
    for _ in range(200):
        short = "".join(chance.choices("abcdeéz", k=chance.randint(1, 4)))
        starts = (short[0], "e" + short[0])
        scanned = {word for word in words if word.startswith(starts) and abbreviates(short, word)}
        assert {word for word, *_ in index.expansions(short, len(words), mute="e")} == scanned


def test_the_channel_is_a_probability():
    channel = Channel({"[a]": 1.5, "[t]": -2.0, "C[C]C after 1 dropped": 2.0}, VOWELS)
    shorter = ["".join(letters) for size in range(5) for letters in combinations("plant", size)]
    assert sum(math.exp(-channel.cost(short, "plant")) for short in shorter) == pytest.approx(1)
    assert channel.cost("plnt", "plant") < channel.cost("plan", "plant") < channel.cost("tnlp", "plant") == math.inf


@pytest.mark.parametrize(
    ("short", "word"),
    [
        ("assys", "assemblies"),
        ("repl'ed", "replaced"),
        ("repld", "replaced"),
        ("mktg", "marketing"),
        ("accell", "accelerate"),
        ("hesit", "hesitate"),
    ],
)
def test_inflected_and_irregular_abbreviations_alone(therapist, short, word):
    assert word in texts(therapist.suggest(short))


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("cn yur cmputr raed ths?", "can your computer read this?"),
        ("u r th best", "you are the best"),
        ("thy livd n a smll hous", "they lived in a small house"),
        ("th pctrs r blck n whte", "the pictures are black and white"),
        ("Xternl prssur ws hgh.", "External pressure was high."),
        ("It costs approx. ten dollars, etc.", "It costs approximately ten dollars, etc."),
        ("Nothing here is short, Mr. Brown.", "Nothing here is short, Mr. Brown."),
    ],
)
def test_expand(therapist, text, expected):
    assert therapist.expand(text) == expected


def test_check_reads_a_hurried_sentence_as_shorthand(therapist):
    findings = therapist.check("th govrnmnt hs rplid")
    assert corrected("th govrnmnt hs rplid", findings) == "the government has replied"
    assert {found.kind for found in findings} == {"abbreviation"}


def test_a_slip_in_prose_is_no_abbreviation(therapist):
    assert [found.kind for found in therapist.check("Send it to my adress, please.")] == ["spelling"]


def test_check_leaves_standard_abbreviations(therapist):
    findings = Therapist("en", strict=True, light=True).check("The govt owes approx. 3 tbsp, says the cmte of mgmt.")
    assert [found.text for found in findings] == ["cmte"]
    assert therapist.check("The govt and its mgmt met the mfr at the intl dept.") == []


def test_the_cues_are_signals(therapist):
    assert "abbreviation, full stop" in expansions(therapist, "hesit", after=". at idle")["hesitation"].signals
    assert "abbreviation, final vowel" in expansions(therapist, "hesita", hurry=1)["hesitation"].signals


def test_a_domains_words_come_first(tmp_path):
    (tmp_path / "terms.txt").write_text("acceleration\noutlet\nreplace\nsprocket\n")
    garage = Therapist("en", phrases=[tmp_path / "terms.txt"])
    for short, word in {"accell": "acceleration", "repled": "replaced", "spr": "sprocket"}.items():
        assert garage.suggest(short)[0].text == word
    assert expansions(garage, "outs", known=True)["outlets"].edits[0].cause == "good truncation"


def test_any_string_gets_an_answer(therapist):
    chance = random.Random(2)
    for _ in range(150):
        word = "".join(chance.choices("aeystdgin'.’İß", k=chance.randint(0, 6)))
        for proposal in expansions(therapist, word, hurry=chance.random()).values():
            assert 0 <= proposal.slip < math.inf
