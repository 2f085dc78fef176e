import pytest
from therapist_plugins.english.formation import Formation, Formations


@pytest.mark.parametrize(
    ("word", "made"),
    [
        ("parsable", Formation(("parse",), "", "able")),
        ("unmappable", Formation(("map",), "un", "able")),
        ("subtask", Formation(("task",), "sub")),
        ("framebuffer", Formation(("frame", "buffer"))),
        ("qzxwv", None),
    ],
)
def test_a_coinage_is_taken_apart(therapist, word, made):
    assert Formations(therapist.language("en")).of(word) == made
