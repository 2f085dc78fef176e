import pytest

from therapist.plugin import Query


def proposed(language, name, word):
    proposer = next(proposer for proposer in language.proposers if proposer.name == name)
    return {proposal.text: proposal for proposal in proposer.propose(Query(word, known=language.known(word)))}


@pytest.mark.parametrize(
    ("code", "name", "table"), [("en", "inflection", "suffix_changes"), ("ko", "conjugation", "conjugations")]
)
def test_each_row_explains_its_own_examples(therapist, code, name, table):
    language = therapist.language(code)
    rows = language.tables.rows(table, ("such_as",))
    examples = [(row.where, *example.split(">")) for row in rows for example in row["such_as"].split()]
    assert len(examples) >= len(rows) > 10
    rules = [(proposed(language, name, wrong).get(right), wrong, right) for _, wrong, right in examples]
    assert [(found and found.edits[0].rule, wrong, right) for found, wrong, right in rules] == examples


@pytest.mark.parametrize(
    ("wrong", "right", "note"),
    [
        ("pluged", "plugged", "plug + -ed: a final consonant doubles"),
        ("Comming", "Coming", "come + -ing: final e drops"),
        ("tryd", "tried", "try + -ed: final y"),
        ("lieing", "lying", "lie + -ing: final ie becomes y"),
        ("teached", "taught", "teach + -ed: the word is irregular"),
        ("tooths", "teeth", "tooth + -s: the word is irregular"),
        ("seperating", "separating", "separate + -ing: the base is misspelled"),
        ("engagemant", "engagement", "engage + -ment: the suffix is misspelled"),
        ("돕아요", "도와요", "돕다: the stem's ㅂ"),
        ("듣어서", "들어서", "듣다: the stem's ㄷ"),
        ("날으는", "나는", "날다: the stem's ㄹ"),
    ],
)
def test_the_explanation_names_base_and_rule(without_rules, wrong, right, note):
    candidate = {candidate.text: candidate for candidate in without_rules.suggest(wrong, limit=3)}[right]
    assert candidate.edits[0].note.startswith(note)


def test_irregular_forms_are_dictionary_words(therapist):
    rows = therapist.language("en").tables.rows("irregular_forms", ("base", "forms"))
    assert rows
    assert [word for row in rows for word in (row["base"], *row["forms"].split()) if not therapist.known(word)] == []


@pytest.mark.parametrize("word", ["입어요", "받아서", "웃으면", "좋아요", "밥아요"])
def test_regular_stems_and_nouns_are_not_conjugated(therapist, word):
    assert proposed(therapist.language("ko"), "conjugation", word) == {}
