import pytest
from therapist_plugins.korean.analysis import analyse, cost

from therapist import Therapist
from therapist.contracts.results import corrected
from therapist.plugin import Proposal, Recovery, hookimpl


def test_examples():
    language = Therapist("ko", filters="kiwi").language("ko")
    (judge,) = language.filters
    examples = [row["example"].replace("_", " ").split(">") for row in language.tables.rows("grammar", ("example",))]
    assert examples
    assert [wrong for wrong, right in examples if judge.accepts(wrong) or not judge.accepts(right)] == []


class Misleading:
    @hookimpl
    def therapist_recoveries(self):
        yield Recovery("misleading", lambda lattice: lattice.propose(3, 5, Proposal("먹는", (), odds=5.0)))


@pytest.mark.parametrize(("filters", "result"), [((), "밥을 먹는 않았다."), ("kiwi", "밥을 먹지 않았다.")])
def test_the_filter_rejects_an_impossible_reading(filters, result):
    text = "밥을 먹지 않았다."
    assert corrected(text, Therapist("ko", filters=filters, plugins=[Misleading()]).check(text)) == result


@pytest.mark.parametrize(
    "before", ["", "😀😀 ", "👨‍👩‍👧 ", "\ud800 ", "\udc00\ud800 ", "\ud83d\ude00 ", "a\0b ", "𠀀 "]
)
def test_offsets_are_indices(before):
    text = before + "학교에 간다"
    morphemes, whole = analyse(text)
    assert [text[m.start : m.end] for m in morphemes if m.form == "학교"] == ["학교"]
    assert cost(text) == whole > 0
