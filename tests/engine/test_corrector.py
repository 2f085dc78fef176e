"""The public interface, on any input and from any thread."""

import pickle
import random
import unicodedata
from concurrent.futures import ThreadPoolExecutor

import pytest

from therapist import SettingsError, Therapist, corrected

MIXED = "새로 온 직우너입니다. Send it to my adress, please.\r\n맡은 역활을 다했다 😀 teh end"
PIECES = [
    *(
        "teh",
        "adress",
        "The",
        "form",
        "it's",
        "don’t",
        "직우너",
        "됬다",
        "할수있다",
        "사람가",
        "ㅋㅋ",
        "ㄱ",
        "ㅏ",
        "를",
        "3",
        "API",
    ),
    *(" ", " ", " ", "\n", "\r\n", "\t", ".", "'", "-", "/", "@", "#", "`", "(", ")", "\0", "\x01", "\x1b", "\x85"),
    *(
        "\ud800",
        "\udc80",
        "😀",
        "\u0301",
        "\u1100",
        "\u1161",
        "\u11a8",
        "\u200d",
        "\ufeff",
        "\ufffc",
        "İ",
        "ß",
        "ǅ",
        "漢",
        "豈",
    ),
]


def random_text(rng):
    return "".join(rng.choice(PIECES) if rng.random() < 0.93 else chr(rng.randrange(0x110000)) for _ in range(14))


@pytest.mark.filterwarnings("error::therapist.TherapistWarning")
@pytest.mark.parametrize("settings", [{}, {"strict": True, "light": True}])
def test_any_text_gives_true_findings_and_keeps_the_rest(settings):
    checker, rng, total = Therapist(**settings), random.Random(7), 0
    for _ in range(400):
        text = random_text(rng)
        findings = checker.check(text)
        total += len(findings)
        assert all(f.text and text[f.start : f.end] == f.text for f in findings)
        assert all(one.end <= other.start for one, other in zip(findings, findings[1:], strict=False))
        assert all(0 <= c.probability <= 1 and c.text != f.text for f in findings for c in f.candidates)
        fixed = text
        for found in reversed([f for f in findings if f.confident]):
            fixed = fixed[: found.start] + found.candidates[0].text + fixed[found.end :]
        assert checker.fix(text) == fixed
        word = text[:5]
        assert word not in [candidate.text for candidate in checker.suggest(word, text[5:9], text[9:])]
        checker.known(word)
        checker.lattice(text).best(2)
        checker.expand(text)
    assert total > 100


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        *(("chaose", "choose"), ("chosse", "choose"), ("coose", "choose"), ("cnary", "canary"), ("uanary", "unary")),
        *(("enabcyclopedic", "encyclopedic"), ("enclopedic", "encyclopedic"), ("ater", "after"), ("rogram", "program")),
        *(
            ("fluxuate", "fluctuate"),
            ("droan", "drone"),
            ("nessasary", "necessary"),
            ("정뉘", "전위"),
            ("새략", "생략"),
        ),
    ],
)
def test_hard_cases_of_the_papers(therapist, typed, meant):
    assert meant in [candidate.text for candidate in therapist.suggest(typed)]


def test_a_candidate_says_why(therapist):
    (edit,) = therapist.suggest("직우너", before="새로 온 ", after="입니다")[0].edits
    assert (edit.therapy, edit.typed, edit.intended) == ("transmigration", "ㄴㅓ", "ㅓㄴ")
    assert edit.rule.startswith("ko/")


def test_a_slip_in_the_first_letter_costs_more(therapist):
    english = therapist.language("en")
    assert english.align("§ater", "water")[0].cost > english.align("wa§er", "water")[0].cost


def test_a_dictionary_word_gets_suggestions_too(therapist):
    assert therapist.known("form")
    assert therapist.suggest("form", "a letter ", " my sister")[0].text == "from"


def test_max_edits_bounds_the_edits():
    candidates = Therapist("en", max_edits=1).suggest("enabcyclopedc", limit=20)
    assert "encyclopedic" not in [candidate.text for candidate in candidates]
    assert all(len(candidate.edits) == 1 for candidate in Therapist("en", max_edits=1).suggest("ater", limit=20))


@pytest.mark.parametrize(
    ("typed", "meant"),
    [("Adress", "Address"), ("ADRESS", "ADDRESS"), ("paris", "Paris"), ("londn", "London"), ("dosen’t", "doesn’t")],
)
def test_case_and_apostrophes_follow_the_writer_and_the_dictionary(therapist, typed, meant):
    assert therapist.suggest(typed)[0].text == meant


def test_decomposed_text_stays_decomposed(therapist):
    text = unicodedata.normalize("NFD", "café에서 맡은 역활을 다했다.")
    assert therapist.fix(text) == unicodedata.normalize("NFD", "café에서 맡은 역할을 다했다.")


@pytest.mark.parametrize("token", ["x" * 100, "가나" * 50_000, "a/" * 5000])
def test_an_overlong_token_passes_and_the_rest_is_checked(therapist, token):
    assert therapist.fix(f"my adress {token} my adress") == f"my address {token} my address"


def test_a_long_line_is_checked_to_its_end(therapist):
    assert len(therapist.check("Send it to my home, please. " * 200 + "That is my adress.")) == 1


def test_a_long_sentence_is_not_cut_where_a_rule_would_see_its_end(therapist):
    for start in range(0, 24, 2):
        text = "So" + " " * (start + 1) + "they sold their house, " * 30 + "and left."
        assert [found.rule for found in therapist.check(text) if found.text == "their"] == []


def test_eight_threads_agree_with_one(therapist):
    rng = random.Random(1)
    texts = [" ".join(rng.sample(MIXED.split(), 6)) for _ in range(48)]
    with ThreadPoolExecutor(8) as pool:
        together = list(pool.map(Therapist().check, texts))
    assert together == [therapist.check(text) for text in texts]


def test_it_pickles_with_its_settings():
    copy = pickle.loads(pickle.dumps(Therapist("en", variant="en_GB")))
    assert copy.known("colour")
    assert not copy.known("역할")


def test_british_spelling_passes_until_a_variant_is_chosen(therapist):
    text = "The colour of the neighbourhood."
    assert therapist.check(text) == []
    assert corrected(text, Therapist(variant="en_US").check(text)) == "The color of the neighborhood."


def test_the_light_setting_corrects_without_models():
    light = Therapist(light=True)
    assert corrected(MIXED, light.check(MIXED)) == corrected(MIXED, Therapist().check(MIXED))
    assert [light.language(code).models for code in light.codes] == [[], []]


def test_an_added_noun_takes_particles_and_is_suggested(home):
    checker = Therapist(strict=True)
    assert checker.check("퀘벡툰에서는")
    checker.words.add("퀘벡툰", "Zorblatt")
    assert checker.check("퀘벡툰에서는 퀘벡툰이었다 Zorblatt's") == []
    assert checker.suggest("퀘백툰에서")[0].text == "퀘벡툰에서"
    assert checker.suggest("Zorblat")[0].text == "Zorblatt"
    checker.words.remove("퀘벡툰")
    assert not checker.known("퀘벡툰")


def test_each_dictionary_goes_to_the_language_of_its_script(tmp_path):
    (tmp_path / "words.txt").write_text("zorblatt\nquux\n")
    checker = Therapist(dictionary=tmp_path / "words.txt")
    assert (checker.known("quux"), checker.known("house"), checker.known("역할")) == (True, False, True)


@pytest.mark.parametrize(
    ("settings", "named"),
    [
        ({"lang": "qq"}, "qq"),
        ({"variant": "en_XX"}, "en_GB"),
        ({"source": "abacus"}, "dvorak"),
        ({"filters": "nope"}, "nope"),
        ({"max_edits": -1}, "max_edits"),
        ({"strickt": True}, "strict"),
        ({"tables": "no-such-folder"}, "no-such-folder"),
        ({"recoveries": "nope"}, "spelling"),
        ({"off": "culing"}, "culling"),
    ],
)
def test_a_wrong_setting_is_named(settings, named):
    with pytest.raises(SettingsError, match=named):
        Therapist(**settings).check("a word")
