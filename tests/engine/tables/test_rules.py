import pickle

import pytest

from therapist import Therapist
from therapist.contracts.faults import TableFaults
from therapist.evaluation.examples import fires
from therapist.plugin import Keyboard

HEADER = "typed|intended|both|before|after|cost\n"


def changes(tables, name="figure"):
    return [(r.typed, r.intended, r.before, r.cost) for r in tables.rewrites(name, "substitution", name)]


@pytest.mark.parametrize(
    ("row", "expected"),
    [
        ("a b|c", [("a", "c", ()), ("b", "c", ())]),
        ("PH|f_|yes", [("ph", "f ", ()), ("f ", "ph", ())]),
        ("<v>|||<v>", [("a", "", ("a",)), ("e", "", ("e",))]),
        ("<v1><v2>|<v2><v1>", [("ae", "ea", ()), ("ea", "ae", ())]),
        ("|h||# c<v>", [("", "h", ("#", "ca", "ce"))]),
    ],
)
def test_what_a_row_stands_for(row, expected, write, english):
    write("en/classes.tsv", "class|letters\nv|a e\n")
    write("en/figure.tsv", HEADER + row + "|" * (5 - row.count("|")) + "3")
    assert [change[:3] for change in changes(english)] == expected


def test_rows_that_share_cost_and_conditions_keep_their_own_words(write, korean):
    write(
        "ko/a.tsv",
        "typed|intended|syllable|cost|cause|note|note_en\n가|나|last|2||하나|one\n다|라|last|2|ear|둘\n마|바|later|2",
    )
    assert [(r.typed, r.syllable, r.cause, r.note, r.rule) for r in korean.rewrites("a", "substitution", "eye")] == [
        ("ㄱㅏ", -1, "eye", "one", "ko/a.tsv:2"),
        ("ㄷㅏ", -1, "ear", "둘", "ko/a.tsv:3"),
        ("ㅁㅏ", -2, "eye", "", "ko/a.tsv:4"),
    ]


def test_all_faults_come_together(write, korean):
    write("ko/figure.tsv", "typed|intended|both|syllable|slot|cost\n<x>|ㄴ|maybe|0|top|much\nㄱ|ㄴ||||1\nㄱ#|<ㄴ||||")
    with pytest.raises(TableFaults) as raised:
        changes(korean)
    assert {(fault.line, fault.column) for fault in pickle.loads(pickle.dumps(raised.value)).faults} == {
        *((2, column) for column in ("typed", "both", "syllable", "slot", "cost")),
        *((4, column) for column in ("typed", "intended", "cost")),
    }


def test_a_row_that_multiplies_without_end_is_refused_before_it_is_spelt_out(write, english):
    write("en/classes.tsv", "class|letters\nv|a e i o u\n")
    write("en/figure.tsv", HEADER + "".join(f"<v{n}>" for n in range(15)) + "|||||3")
    with pytest.raises(TableFaults, match="more than 20,000 rules"):
        changes(english)


def test_a_users_rule_changes_adds_or_switches_off_one_of_a_rows_many(write, english):
    write("en/figure.tsv", HEADER + "a|b c|yes|||5\na|b||#||4")
    write("mine/Figure.CSV", "typed,intended,cost\na,b,1\nc,a,off\nx,y,2\n")
    assert changes(english) == [
        ("b", "a", (), 5),
        ("a", "c", (), 5),
        ("a", "b", ("#",), 4),
        ("a", "b", (), 1),
        ("x", "y", (), 2),
    ]


def test_a_users_table_may_replace_the_packs_and_is_named_apart(write, korean):
    write("ko/figure.tsv", HEADER + "ㄱ|ㄴ||||5")
    write("mine/ko/figure.tsv", "# overlay: replace\n" + HEADER + "ㄷ|ㄹ||||2")
    write("mine/ko/~$figure.xlsx", "a spreadsheet's lock")
    assert [r.rule for r in korean.rewrites("figure", "", "")] == ["mine/ko/figure.tsv:3"]
    write("mine/ko/figure.csv", "typed,intended,cost")
    with pytest.raises(TableFaults, match="keep one of them"):
        changes(korean)


def test_other_tables_are_laid_over_row_by_row_in_place(write, english):
    write("en/t.tsv", "name|value\na|1\nb|2\nc|3")
    write("mine/t.tsv", "name|value|off\nd|4\nc||yes\na|9")
    assert [(row["name"], row.number("value")) for row in english.rows("t", ("name",))] == [
        ("a", 9),
        ("b", 2),
        ("d", 4),
    ]


@pytest.mark.parametrize(
    ("code", "layout", "meant", "slips"),
    [
        ("en", "qwerty", "d", {"s": "left", "f": "right", "e": "up", "c": "down", "r": "diagonal", "x": "diagonal"}),
        ("ko", "dubeolsik", "ㅃ", {"ㅂ": "shift-missed", "ㅉ": "right"}),
        (
            "ko",
            "cheonjiin",
            "ㅋ",
            {"ㄱ": "tap-missed", "ㄲ": "tap-added", "ㄹ": "right", "ㅍ": "down", "ㅎ": "diagonal"},
        ),
        ("ko", "cheonjiin", "ㅛ", {"ㅗ": "tap-missed"}),
        ("en", None, "d", {}),
    ],
)
def test_slips_follow_from_the_layout(code, layout, meant, slips, therapist):
    tables = therapist.language(code).tables
    names = {row.where: row["slip"] for row in tables.rows("keyboard")}
    found = {(r.typed, names[r.rule]) for r in Keyboard(tables, layout).substitutions() if r.intended == meant}
    assert found == set(slips.items())


def test_a_three_set_board_tells_an_initial_from_a_final(therapist):
    rewrites = Keyboard(therapist.language("ko").tables, "sebeolsik-390").substitutions()
    assert [r.slots for r in rewrites if (r.typed, r.intended) == ("ㄱ", "ㅇ")] == [("initial", "lone")]
    assert [r.slots for r in rewrites if (r.typed, r.intended) == ("ㅇ", "ㅅ") and "final" in r.slots] == [
        ("final", "lone")
    ]


@pytest.mark.parametrize(
    ("typed", "therapy"),
    [
        ("sibstitution", "substitution"),
        ("substituton", "fill-in"),
        ("subsstitution", "culling"),
        ("subsittution", "transmigration"),
    ],
)
def test_each_therapy_undoes_its_slip_and_can_be_switched_off(typed, therapy, therapist):
    english = therapist.language("en")
    assert fires(english, [r for r in english.written_rewrites if r.therapy == therapy], typed, "substitution")
    assert therapy not in {r.therapy for r in Therapist("en", off=therapy).language("en").written_rewrites}


def test_a_neighbour_struck_as_well_is_culled(therapist):
    rewrites = Keyboard(therapist.language("en").tables, "qwerty").extra_neighbours()
    assert [(r.intended, set(r.before), set(r.after)) for r in rewrites if r.typed == "d"] == [
        ("", set("sfec"), set()),
        ("", set(), set("sfec")),
    ]
