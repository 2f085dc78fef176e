"""The English language model, with the n-grams that ship."""

import random
import re
import shutil
from dataclasses import replace

import pytest
from therapist_plugins.english.model import Trigrams
from therapist_plugins.english.ngrams import FILE, Ngrams, Uses
from therapist_plugins.english.tokens import TOKEN

from therapist import Therapist, TherapistError
from therapist.plugin import hookimpl


@pytest.fixture(scope="module")
def english(therapist):
    return therapist.language("en")


@pytest.fixture(scope="module")
def model(english):
    return Trigrams(english, Ngrams(english.file(FILE)))


@pytest.mark.parametrize(
    "sentence",
    [
        "They sold [their|there] house last year.",
        "I think [there|their] is a better way.",
        "We got a letter [from|form] the bank.",
        "Please fill in the [form|from] below.",
        "It is much cheaper [than|then] the old one.",
        "We ate, and [then|than] we left.",
        "I hope [you’re|your] going to stay.",
        "She peeled [an|a] avocado.",
        "It came [from|form] Zhevrolsk in 1987.",
        "They have [a lot|allot] of work.",
    ],
)
def test_the_right_word_costs_less(model, sentence):
    before, right, wrong, after = re.split(r"[][|]", sentence)
    cost, other = model.costs(before, [right, wrong], after)
    assert cost + 2 < other


def test_a_slip_is_the_most_unexpected_word(model):
    text = "We got a letter from the bank about there new rates."
    words = list(re.finditer(r"\w+", text))
    surprisals = model.surprisals(text, [word.span() for word in words])
    assert words[surprisals.index(max(surprisals))][0] == "there"


def test_an_unseen_name_fits_where_names_do(model):
    (as_name,) = model.surprisals("I wrote to Mr. Zhevrolsk about it.", [(15, 24)])
    (as_verb,) = model.surprisals("I would not Zhevrolsk the door.", [(12, 21)])
    assert as_name < 0 < as_verb


def test_a_word_alone_costs_its_frequency(model, english):
    assert model.costs("", ["end", "and"], "") == [english.word_cost("end"), english.word_cost("and")]


def test_the_sentence_before_does_not_count(model):
    readings, after = ["There", "Their"], " is none."
    assert model.costs("We looked for it. ", readings, after) == model.costs("", readings, after)


def test_uses_tell_names_from_words(english):
    uses = Ngrams(english.file(FILE)).uses
    assert uses("Zhevrolsk") == uses("") == uses("1987") == uses("<word>") == Uses()
    assert uses("london") == uses("London")
    assert uses("London").capitalised > 100 * uses("London").lower
    assert uses("however").lower > 20 * uses("however").capitalised  # though it opens many sentences
    assert uses("NASA").other > 10 * uses("NASA").capitalised
    assert uses("don’t") == uses("don't") != Uses()


def test_fits_are_the_same_from_any_place_in_a_sentence(english):
    ngrams, rng = Ngrams(english.file(FILE)), random.Random(0)
    tokens = TOKEN.findall("one of the most , it is a Zhevrolsk in 1987 that he had been blorping")
    for _ in range(300):
        start = rng.randrange(len(tokens))
        numbers = [ngrams.number(token) for token in tokens[start:] + rng.choices(tokens, k=4)]
        cut = rng.randrange(len(numbers))
        (whole,) = ngrams.fits([], [numbers])
        assert list(ngrams.fits(numbers[:cut], [numbers[cut:]] * 2)) == [whole[cut:]] * 2


def test_any_text_has_a_cost(model):
    rng = random.Random(0)
    for _ in range(500):
        before, reading, after = ("".join(rng.choices("aI 1².,-—'’\"_İ한\0\ud800\u0301\n", k=6)) for _ in range(3))
        (cost,) = model.costs(before, [reading.replace("\ud800", "")], after)
        assert -100 < cost < 1000


def test_it_opens_under_a_hangul_path(english, model, tmp_path):
    (tmp_path / "사용자").mkdir()
    shutil.copy(english.file(FILE), path := tmp_path / "사용자" / FILE)
    assert Trigrams(english, Ngrams(path)).costs("a letter ", ["from"], " me") == model.costs(
        "a letter ", ["from"], " me"
    )


@pytest.mark.parametrize(
    ("spoil", "cause"),
    [
        (lambda data: b"", "format"),
        (lambda data: data.replace(b"format: 1", b"format: 2", 1), "format"),
        (lambda data: data[:12], "damaged"),
        (lambda data: data[:-1], "damaged"),
        (lambda data: data[:5000] + bytes(100) + data[5100:], "damaged"),
    ],
)
def test_a_bad_file_is_named(english, tmp_path, spoil, cause):
    (tmp_path / FILE).write_bytes(spoil(english.file(FILE).read_bytes()))
    with pytest.raises(TherapistError, match=f"{FILE}.*{cause}"):
        Ngrams(tmp_path / FILE)


def test_an_english_pack_without_the_file_uses_the_shipped_one(english, model, tmp_path):
    shutil.copytree(english.pack.folder, tmp_path / "en", ignore=shutil.ignore_patterns(FILE))

    class Own:
        @hookimpl
        def therapist_packs(self):
            return [replace(english.pack, folder=tmp_path / "en")]

    own = Therapist("en", plugins=[Own()]).language("en")
    assert own.context_costs("a letter ", ["from"], " me") == model.costs("a letter ", ["from"], " me")


def test_it_can_be_switched_off_by_name(english):
    assert [model.name for model in english.models] == ["trigrams"]
    assert Therapist("en", off="trigrams").language("en").models == []
