import pytest

SCISSORS = "------------------------ >8 ------------------------"


@pytest.mark.parametrize("name", ["COMMIT_EDITMSG", ".git/MERGE_MSG", "TAG_EDITMSG"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n"])
@pytest.mark.parametrize(
    "message",
    [
        "Mend {}\n\nIn {} body.\n# On branch teh\n#\tmodified: teh\nAnd {} rest.\n",
        f"Mend {{}}\n# {SCISSORS}\nteh\ndiff --git a/a b/a\n+teh\n",
        f"Mend {{}}\n; teh\n; {SCISSORS}\nteh\n",
        "Mend {}\n\n; Enter teh message\n;\n",
        "Mend {}\n\ndiff --git a/a b/a\n teh\n",
        "Mend {}\n\nNote: {} body\ngoes on.\n\nSigned-off-by: A teh\nFixes: teh\n  teh\n\n# teh\n",
        "Mend {}\n\nCloses: teh\n# teh\nRefs: teh\n",
        "Mend {}\n\nCo-authored-by: teh\n\nAnd {} end.",
        "Mend {}\n\nResult: {} file\nis whole.",
        "# teh\nDocs: mend {}\n",
        "fix(teh): mend {} `teh`\n\n    teh()\n\n```\nteh\n```\n> teh\n",
        "Merge branch 'a' into teh\n\nFor {} release.\n",
        "fixup! Mend teh\n",
        'Revert "Mend teh"\n\nIt broke {} build.\n',
    ],
)
def test_only_the_message_is_read(fixed, lines, name, message, line_end):
    typed, right = (message.replace("{}", word).replace("\n", line_end).encode() for word in ("teh", "the"))
    assert fixed(typed, name) == right
    assert "".join(lines(typed, name)).count("teh") == message.count("{}")
