"""The page in real Chromium."""

import re
from contextlib import contextmanager

import pytest

from therapist.api.tables import read_table

playwright = pytest.importorskip("playwright.sync_api", reason="playwright is not installed")
expect = playwright.expect

PATIENCE = 180_000  # milliseconds


@pytest.fixture
def opening(browser, serving):
    @contextmanager
    def open_page(folder, locale="en-US", **settings):
        with serving(folder, **settings) as server:
            page = browser.new_page(locale=locale, viewport={"width": 1440, "height": 860})
            page.set_default_timeout(PATIENCE)
            errors, addresses = [], []
            page.on("pageerror", lambda error: errors.append(error))
            page.on("request", lambda request: addresses.append(request.url))
            page.goto(f"{server.url}/#{server.key}")
            expect(page.locator("#fault-count")).not_to_be_empty()
            yield page
            assert errors == []
            assert all(server.url in address for address in addresses)
            page.close()

    return open_page


def cell(page, row, column):
    return page.locator(f'[data-row="{row}"] [data-column="{column}"]')


def open_table(page, name):
    page.click(f'[data-name="{name}"]')
    expect(page.locator(f'[data-name="{name}"]')).to_have_attribute("aria-current", "true")


def press(page, *keys):
    for key in keys:
        page.keyboard.press(key)


def test_editing_by_keyboard_with_faults_undo_and_saving(opening, pack):
    original = (pack / "figure.tsv").read_text()
    with opening(pack) as page:
        open_table(page, "figure")
        best = page.locator(".word").first
        page.fill("#text", "cut")
        expect(best).to_have_text("cat")
        page.focus("#editor")
        press(page, "ArrowDown", "Tab", "ArrowRight")
        page.keyboard.type("xx")
        expect(page.locator("#faults")).to_contain_text('"xx" is no number')
        expect(cell(page, 1, 2)).to_have_class("fault")
        press(page, "Control+z")
        expect(cell(page, 1, 2)).to_have_text("4.0")
        expect(page.locator("#save")).to_be_disabled()

        page.keyboard.type("1")
        expect(best).to_have_text("cot")
        press(page, "Tab")
        page.keyboard.type(markup := "<img src=x onerror=alert(1)>")
        expect(page.locator(".candidate li p").first).to_contain_text(markup)
        press(page, "Control+s")
        expect(page.locator("#state")).to_contain_text("in your folder")
        assert (pack / "figure.tsv").read_text() == original.replace("4.0\t", f"1\t{markup}")

        press(page, "Control+z", "Control+z", "Alt+Delete", "Control+z", "Control+Enter", "Control+s")
        expect(page.locator("#save")).to_be_disabled()
        assert (pack / "figure.tsv").read_text() == original

        (pack / "figure.tsv").write_text(original + "k\tc\t3\t\n")
        page.keyboard.type("s")
        press(page, "Control+s")
        expect(page.locator("#notice")).to_contain_text("has changed")
        with page.expect_download() as download:
            page.select_option("#export", ".csv")
        assert "s,,," in download.value.path().read_text("utf-8-sig")
        page.once("dialog", lambda dialog: dialog.accept())
        page.click("#revert")
        expect(cell(page, 2, 0)).to_have_text("k")


def test_from_a_sentence_to_a_rule_to_its_matches_to_a_file(opening, pack, tmp_path):
    with opening(tmp_path / "mine", lang=("xx",), pack=(pack,)) as page:
        page.click("#tab-corpus")
        page.fill("#corpus-text", "zoom\n<b>zone</b> zebra zoom")
        expect(page.locator("#corpus-name")).to_have_text("The pasted text")
        page.click("#tab-try")
        page.fill("#text", "Zebra cat")
        expect(page.locator(".reasons h4")).to_have_text("Not flagged")
        page.fill("#rule [name=intended]", "zenith")
        page.fill("#rule [name=note]", "Say zenith.")
        page.click("#rule button")
        expect(page.locator("#matches li p")).to_have_text(["<b>zone</b> zebrazenith zoom"])
        page.click("#matches li button")
        expect(page.locator(".reasons")).to_contain_text("Say zenith.")
        press(page, "Control+s")
        expect(page.locator("#state")).to_contain_text("in your folder")
    (row,) = read_table(tmp_path / "mine" / "xx" / "rules.tsv").rows
    assert (row["typed"], row["intended"], row["flags"]) == ("zebra", "zenith", "Zebra cat > Zenith cat")


def test_pairs_proposed_rules_and_pictures(opening, pack, tmp_path):
    (pairs := tmp_path / "pairs.tsv").write_text(
        "".join(f"s{word[1:]}\t{word}\n" for word in ("zebra", "zone", "zoom", "zigzag", "zipper")) + "cut\tcot\n"
    )
    with opening(pack) as page:
        open_table(page, "figure")
        page.click("#tab-pairs")
        page.set_input_files("#file", pairs)
        expect(page.locator("#missed")).to_contain_text("cut → cot")
        cell(page, 1, 2).click()
        page.keyboard.type("1")
        expect(page.locator("#won li")).to_have_text(["cut → cot"])
        page.click("#learn")
        page.locator("#proposals li", has_text="s → z").first.get_by_role("button").click()
        expect(page.locator("#title")).to_have_text("orthography")
        expect(cell(page, 0, 1)).to_have_text("z")

        page.focus("#tab-pairs")
        press(page, "ArrowLeft", "Enter")
        expect(page.locator("#keyboard button")).to_have_text(["q", "w"])
        expect(page.locator('#matrix [title^="s → z · cost"]')).to_have_count(1)
        page.click('#matrix [title="u → o · cost 1.0 · figure row 2"]')
        expect(page.locator("#editor")).to_have_value("1")
        expect(page.locator("#editor")).to_be_focused()


def test_korean_through_an_input_method_in_a_long_table(opening, tmp_path):
    with opening(tmp_path, locale="ko-KR", lang=("ko",)) as page:
        devtools = page.context.new_cdp_session(page)

        def compose(*steps):
            for text in steps:
                devtools.send("Input.imeSetComposition", {"text": text, "selectionStart": 1, "selectionEnd": 1})

        page.focus("#text")
        compose("ㅇ", "여", "역")
        page.keyboard.insert_text("역")
        compose("ㅎ", "호", "화", "활")  # and the last syllable stays open
        expect(page.locator(".word").first).to_have_text("역할")
        expect(page.locator(".candidate").first.locator("tr").first).to_have_text(re.compile("입력ㅇㅕㄱㅎㅗㅏㄹ"))

        open_table(page, "rules_norms")
        expect(page.locator("#title")).to_have_text("규범 표기 규칙")
        assert page.evaluate("[document.documentElement, grid].every((each) => each.scrollWidth <= each.clientWidth)")
        assert page.locator("[data-row]").count() < 100 < int(page.get_attribute("#cells", "aria-rowcount"))
        typed = page.locator(".head > div").all_inner_texts().index("입력") - 1
        cell(page, 0, typed).click()
        press(page, "Control+Enter")
        compose("ㅅ", "사")
        expect(page.locator("#faults li").first).to_contain_text("2행")  # an answer has come in the meantime
        page.dispatch_event("#editor", "keydown", {"key": "Enter", "isComposing": True})
        compose("삭")
        cell(page, 1, typed + 1).click()
        compose("ㅅ", "사", "싹")
        page.keyboard.insert_text("싹")
        expect(cell(page, 1, typed)).to_have_text("삭")
        expect(cell(page, 1, typed + 1)).to_have_text("싹")

        page.click("#locale")
        expect(page.locator("#save")).to_have_text("Save")
        expect(cell(page, 1, typed)).to_have_text("삭")
