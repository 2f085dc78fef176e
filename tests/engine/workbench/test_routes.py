import gzip
import io
import json
import random
import re
import signal
import subprocess
import sys
from http.client import HTTPConnection
from types import SimpleNamespace

import openpyxl
import pytest

from therapist import Therapist


class Page:
    """Asks what the page asks."""

    def __init__(self, server):
        self.server = server

    def send(self, route, body=b"{}", **headers):
        connection = HTTPConnection(*self.server.server_address, timeout=300)
        connection.request("POST", f"/api/{route}", body, {"X-Key": self.server.key} | headers)
        response = connection.getresponse()
        response.body = response.read()
        connection.close()
        return response

    def ask(self, route, status=200, **fields):
        response = self.send(route, json.dumps(fields))
        assert response.status == status, response.body
        return json.loads(response.body)

    def open(self, name):
        table = self.ask("table", name=name)
        return {key: table[key] for key in ("name", "stamp", "rows")}

    def first(self, word):
        return self.ask("candidates", text=word)["readings"][0][0]


def new_row(**cells):
    return {"line": 0, "cells": cells}


@pytest.fixture
def mine(tmp_path):
    return tmp_path / "mine" / "xx"


@pytest.fixture
def page(serving, pack, mine):
    with serving(mine.parent, lang=("xx",), pack=(pack,)) as server:
        yield Page(server)


def test_an_edit_counts_before_it_is_saved_and_nothing_is_written(page, mine):
    assert page.first("cut")["text"] == "cat"
    table = page.open("figure")
    table["rows"][1]["cells"]["cost"] = "1"
    table["rows"].insert(0, new_row())
    page.ask("draft", **table)
    best = page.first("cut")
    assert (best["text"], best["edits"][0]["place"]) == ("cot", {"table": "figure", "row": 2})
    assert [(each["typed"], each["intended"]) for each in best["columns"]] == [("c", "c"), ("u", "o"), ("t", "t")]
    assert best["saved"] < best["probability"]
    assert not mine.parent.exists()
    page.ask("discard", name="figure")
    assert page.first("cut")["text"] == "cat"


def test_faults_name_their_cell_and_the_sound_rows_still_work(page):
    table = page.open("figure")
    table["rows"][0]["cells"]["cost"] = "cheap"
    table["rows"] += [new_row(), new_row(typed="u", intended="o", cost="4")]
    table["rows"].append(new_row(typed="s", intended="z", cost="4", example="cut>cat"))
    page.ask("draft", **table)
    faults = page.ask("faults", name="figure")["faults"]
    assert [(fault["row"], fault["column"]) for fault in faults] == [(0, "cost"), (3, ""), (4, "example")]
    assert "row 2" in faults[1]["message"]
    assert page.first("sone")["edits"][0]["place"] == {"table": "figure", "row": 4}


def test_saving_writes_only_the_changed_rows_and_a_later_release_shows_through(page, pack, mine):
    original = (pack / "figure.tsv").read_text()
    table = page.open("figure")
    table["rows"][1]["cells"]["cost"] = "1"
    page.ask("save", **table)
    assert (mine / "figure.tsv").read_text() == "# format: 1\ntyped\tintended\tcost\tnote\nu\to\t1\t\n"
    assert (pack / "figure.tsv").read_text() == original
    (pack / "figure.tsv").write_text(original + "x\tz\t1\tNew.\n")
    later = Therapist("xx", pack=pack, tables=mine.parent)
    assert (later.suggest("cut")[0].text, later.suggest("xone")[0].edits[0].note) == ("cot", "New.")
    assert [row["cells"]["cost"] for row in page.open("figure")["rows"]] == ["2.0", "1", "1"]


@pytest.mark.parametrize("seed", range(8))
def test_whatever_is_done_to_a_packs_rules_the_saved_overlay_means_what_the_grid_showed(serving, pack, mine, seed):
    chance, words = random.Random(seed), ["cat", "cot", "sing", "zebra", "zone", "zoom"]
    (pack / "rules.tsv").write_text("typed\tintended\tlevel\n" + "".join(f"{w}\tzenith\terror\n" for w in words[:4]))
    with serving(mine.parent, lang=("xx",), pack=(pack,)) as server:
        page = Page(server)
        for _ in range(4):
            table = page.open("rules")
            rows = table["rows"]
            row, spare = chance.choice(rows), [w for w in words if all(w != r["cells"]["typed"] for r in rows)]
            action = chance.choice(["delete", "change", *["add", "retype"] * bool(spare)])
            if action == "add":
                rows.append(new_row(typed=spare[0], intended="zipper", level="error"))
            elif action == "delete":
                rows.remove(row)
            else:
                row["cells"] |= {"typed": spare[0]} if action == "retype" else {"intended": "zigzag"}
            page.ask("save", **table)
            shown = {(r["cells"]["typed"], r["cells"]["intended"]) for r in rows if not r["cells"].get("off")}
            rules = Therapist("xx", pack=pack, tables=mine.parent).language("xx").rules.rules.values()
            assert {(rule.typed, rule.intended) for rule in rules} == shown


def test_a_linguists_own_column_is_kept_on_saving(serving, pack, mine):
    (pack / "rules.tsv").write_text("typed\tintended\tlevel\ncat\tcot\tstyle\n")
    mine.mkdir(parents=True)
    (mine / "rules.tsv").write_text("typed\tauthor\tintended\tlevel\nzoom\tKim\tzone\tstyle\nsing\tLee\tzone\tstyle\n")
    with pytest.warns(UserWarning, match="author: kept"), serving(mine.parent, lang=("xx",), pack=(pack,)) as server:
        table = (page := Page(server)).open("rules")
        assert "author" in page.ask("table", name="rules")["columns"]
        assert page.ask("faults", name="rules")["faults"] == []
        table["rows"][1]["cells"]["intended"] = "zebra"
        page.ask("save", **table)
    assert (mine / "rules.tsv").read_text().splitlines()[1:] == ["zoom\tKim\tzebra\tstyle", "sing\tLee\tzone\tstyle"]


def test_a_sentence_is_explained_and_an_unsaved_rule_is_tried_on_a_corpus(page):
    page.send("corpus?name=a.txt.gz", gzip.compress(b"zoom\nzebra cat zone\ncatsing\n"))
    zebra, cat = page.ask("candidates", text="zebra cat")["words"]
    assert not cat["flagged"] and cat["reasons"][0]["message"]
    page.ask(
        "draft", **page.open("rules") | {"rows": [new_row(typed="cat", intended="cot", level="style", note="No.")]}
    )
    zebra, cat = page.ask("candidates", text="zebra cat")["words"]
    assert (zebra["flagged"], cat["flagged"], cat["message"]) == (False, True, "No.")
    assert cat["reasons"][0]["place"] == {"table": "rules", "row": 0}
    found = page.ask("matches", name="rules", row=0)
    assert (found["count"], found["lines"], found["complete"]) == (1, 3, True)
    assert [(hit["line"], hit["before"], hit["intended"]) for hit in found["hits"]] == [(2, "zebra ", "cot")]


def test_the_korean_page_gets_its_faults_in_korean(page):
    cells = [
        {"level": "eror"},
        {"intended": ""},
        {"left": "<none>"},
        {"flags": "zone"},
        {"keeps": "cat"},
        {"cost": "x"},
    ]
    for change in cells:
        row = new_row(**{"typed": "cat", "intended": "cot", "level": "error"} | change)
        page.ask("draft", **page.open("rules") | {"rows": [row]})
        (fault,) = page.ask("faults?locale=ko", name="rules")["faults"]
        assert not re.search("[a-z]+ [a-z]+ [a-z]+", fault["message"]) and re.search("[가-힣]", fault["message"])


def test_a_pack_is_edited_in_place_and_only_the_edited_row_changes(serving, pack):
    (pack / "figure.tsv").unlink()
    original = "# 모양\r\nTyped;Intended;Cost\r\n u ;a;2,0\r\nu;o;4,0\r\n".encode("cp949")
    (pack / "figure.csv").write_bytes(original)
    with serving(pack) as server:
        page = Page(server)
        table = page.open("figure")
        del table["rows"][1]
        page.ask("draft", **table)
        assert [edit["rule"] for each in page.ask("candidates", text="cut")["readings"][0] for edit in each["edits"]][
            1:
        ] == [""]
        page.ask("save", **table)
    assert (pack / "figure.csv").read_bytes() == original.removesuffix(b"u;o;4,0\r\n")


def test_a_row_that_is_the_packs_again_leaves_the_overlay(page, mine):
    mine.mkdir(parents=True)
    (mine / "figure.tsv").write_text("typed\tintended\tcost\nu\to\t1\n")
    assert page.first("cut")["text"] == "cot"
    table = page.open("figure")
    table["rows"][1]["cells"]["cost"] = "4.0"
    page.ask("save", **table)
    assert page.first("cut")["text"] == "cat"
    assert (mine / "figure.tsv").read_text() == "typed\tintended\tcost\n"


@pytest.mark.parametrize("existed", [True, False])
def test_a_file_that_changed_meanwhile_is_not_overwritten(page, mine, existed):
    mine.mkdir(parents=True)
    if existed:
        (mine / "figure.tsv").write_text("typed\tintended\tcost\n")
    table = page.open("figure")
    table["rows"].append(new_row(typed="s", intended="z", cost="3"))
    (mine / "figure.tsv").write_text(theirs := "typed\tintended\tcost\nk\tc\t1\n")
    page.ask("save", 409, **table)
    assert (mine / "figure.tsv").read_text() == theirs
    assert b"s\tz\t3" in page.send("export", json.dumps(table | {"suffix": ".tsv"})).body


@pytest.mark.skipif(sys.platform == "win32", reason="few may make links on Windows")
def test_nothing_is_written_outside_the_folder(page, mine, tmp_path):
    assert "no table" in page.ask("save", 422, name="../../outside", stamp="", rows=[])["error"]
    mine.mkdir(parents=True)
    (outside := tmp_path / "outside.tsv").write_text("typed\tintended\tcost\n")
    (mine / "figure.tsv").symlink_to(outside)
    table = page.open("figure") | {"rows": [new_row(typed="s", intended="z", cost="3")]}
    assert "link" in page.ask("save", 422, **table)["error"]
    assert outside.read_text() == "typed\tintended\tcost\n"


@pytest.mark.parametrize("headers", [{"X-Key": "é"}, {"Origin": "https://site.example"}, {"Host": "site.example"}])
def test_only_its_own_page_is_answered(page, headers):
    assert page.send("start", **headers).status == 403


def test_exported_cells_are_text(page):
    table = page.open("figure") | {"rows": [new_row(typed="-ing", intended="=1+1", cost="3")]}
    workbook = openpyxl.load_workbook(io.BytesIO(page.send("export", json.dumps(table | {"suffix": ".xlsx"})).body))
    assert [(cell.value, cell.data_type) for cell in list(workbook.active)[-1][:2]] == [("-ing", "s"), ("=1+1", "s")]


def test_a_table_that_the_pack_lacks_can_be_started(page, mine):
    assert {"name": "fill_in", "group": "unused", "dirty": False} in page.ask("start")["tables"]
    table = page.open("fill_in") | {"rows": [new_row(intended="g", after="#", cost="2")]}
    page.ask("save", **table)
    assert page.first("sin")["edits"][0]["place"] == {"table": "fill_in", "row": 0}
    assert (mine / "fill_in.tsv").exists()


def test_pairs_give_wins_losses_and_counts(page):
    assert "two columns" in page.send("pairs?name=a.csv", b"a,b,c").body.decode()
    page.send("pairs?name=a.csv", "wrong;right\ncut;cot\ncut;cot\ncut;cat\n".encode("utf-16"))
    table = page.open("figure")
    table["rows"][1]["cells"]["cost"] = "1"
    page.ask("draft", **table)
    compared = page.ask("compare")
    assert compared["first"] == pytest.approx([1 / 3, 2 / 3])
    assert (compared["won"]["count"], compared["lost"]["shown"]) == (
        2,
        [{"wrong": "cut", "right": "cat", "first": "cot"}],
    )
    assert {"typed": "u", "intended": "o", "count": 2} in page.ask("confusions", pairs=True)["cells"]
    picture = page.ask("confusions", cause="keyboard")
    assert {(cell["typed"], cell["cost"]) for cell in picture["cells"]} == {("q", 5), ("w", 5)}
    assert [key["letters"] for key in picture["keys"]] == [["q"], ["w"]]


@pytest.mark.filterwarnings("ignore::therapist.TherapistWarning")
@pytest.mark.parametrize("name", ["figure", "keyboard", "keyboard_row"])
def test_any_edit_is_tried_or_refused_with_a_reason(page, name):
    chance, table = random.Random(5), page.open(name)
    values = ["", "a", "3", "-1", "#", "<x>", "\t", "\n", '"', "\ud800", "\0", "=A1", "off", "nan", "가", "left", "a>b"]
    for _ in range(12):
        columns = [*table["rows"][0]["cells"], "example", "slot"]
        cells = chance.choice(table["rows"])["cells"] | {chance.choice(columns): chance.choice(values) for _ in "12"}
        edited = table | {"rows": [*table["rows"], {"line": chance.randrange(9), "cells": cells}], "text": "cut a"}
        for route in ("draft", "faults", "candidates", "confusions"):
            response = page.send(route, json.dumps(edited))
            assert response.status in (200, 422), (route, cells, response.body)


@pytest.mark.skipif(sys.platform == "win32", reason="needs signals")
def test_the_command_prints_a_working_address_and_ends_quietly(pack):
    # A job in a shell's background inherits an ignored SIGINT.
    code = "import signal; signal.signal(2, signal.default_int_handler); from therapist.cli import main; exit(main())"
    command = [sys.executable, "-c", code, "workbench", "--no-browser", "--pack", pack]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True) as process:
        try:
            port, key = re.search(r"http://127.0.0.1:(\d+)/#(\S+)", process.stdout.readline()).groups()
            page = Page(SimpleNamespace(server_address=("127.0.0.1", int(port)), key=key))
            assert page.first("cut")["text"] == "cat"
        finally:
            process.send_signal(signal.SIGINT)
        assert (process.stderr.read(), process.wait()) == ("", 130)
