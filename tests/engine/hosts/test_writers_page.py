"""The writer's page in real Chromium."""

import io
import re
import subprocess
import sys
from contextlib import ExitStack
from threading import Event
from urllib.request import ProxyHandler, build_opener

import pytest

from therapist import Therapist
from therapist.api.documents import read_document
from therapist.hosts.loopback import LoopbackServer, Response
from therapist.hosts.server.routes import http_server

expect = pytest.importorskip("playwright.sync_api", reason="playwright is not installed").expect

PATIENCE = 180_000  # milliseconds
WRONG = "😀 맡은 역활을 하게 되서 기쁘다.\n\nWe recieve it."
RIGHT = "😀 맡은 역할을 하게 돼서 기쁘다.\n\nWe receive it."


@pytest.fixture(scope="module")
def server(tmp_path_factory, running):
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("THERAPIST_HOME", str(home := tmp_path_factory.mktemp("home")))
        with running(http_server(Therapist(light=True), 0)) as server:
            server.home = home
            yield server


@pytest.fixture
def opening(browser, server):
    errors, addresses = [], []
    with ExitStack() as pages:

        def open_page(locale="ko-KR", width=1280, **options):
            page = pages.enter_context(
                browser.new_page(locale=locale, viewport={"width": width, "height": 720}, **options)
            )
            page.set_default_timeout(PATIENCE)
            page.sent = []
            page.on("pageerror", lambda error: errors.append(error))
            page.on("request", lambda request: addresses.append(request.url))
            page.on("request", lambda r: "/check?" in r.url and page.sent.extend(r.post_data_json["paragraphs"]))
            page.goto(server.url)
            return page

        yield open_page
    assert errors == []
    assert all(server.url in address for address in addresses)


@pytest.fixture
def page(opening):
    return opening()


def settled(page):
    expect(page.locator("#panel")).to_have_attribute("aria-busy", "false")


def paste(page, text):
    """Chromium takes minutes to type a long text, line by line."""
    page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    page.evaluate("text => navigator.clipboard.writeText(text)", text)
    page.press("#text", "ControlOrMeta+v")
    expect(page.locator("#with-spaces")).not_to_have_text(re.compile("^0"))
    settled(page)


def underlined(page, *words):
    expect(page.locator("#underlines .line")).to_have_text(list(words))


def reads(page, text):
    expect(page.locator("#text")).to_have_value(text)


def press(page, *keys):
    for key in keys:
        page.keyboard.press(key)


def card(page, word):
    return page.locator(".card").filter(has=page.locator(".typed", has_text=word))


def drop(page, name, data):
    make = """([name, bytes]) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([new Uint8Array(bytes)], name));
        return transfer;
    }"""
    transfer = {"dataTransfer": page.evaluate_handle(make, [name, list(data)])}
    page.dispatch_event("#text", "dragenter", transfer)
    expect(page.locator("#drop")).to_be_visible()
    page.dispatch_event("#drop", "drop", transfer)
    expect(page.locator("#drop")).to_be_hidden()


def downloaded(page):
    with page.expect_download() as waiting:
        page.click("#save")
    return waiting.value.suggested_filename, waiting.value.path().read_bytes()


def test_accept_ignore_undo_and_copy_and_nothing_is_kept(page, server):
    paste(page, WRONG)
    underlined(page, "역활을", "되서", "recieve")
    expect(card(page, "되서")).to_contain_text("‘되어’가 줄면")
    expect(card(page, "recieve").locator(".reason")).to_have_text(re.compile("[가-힣]"))
    card(page, "역활을").locator(".candidate").first.click()
    reads(page, WRONG.replace("역활", "역할"))
    card(page, "되서").locator(".ignore").click()
    underlined(page, "recieve")
    page.click("#undo")
    page.click("#undo")
    underlined(page, "역활을", "되서", "recieve")
    page.click("#accept-sure")
    reads(page, RIGHT)
    page.click("#undo")
    reads(page, WRONG)
    page.click("#redo")
    expect(page.locator("#state-title")).to_have_text("고칠 곳을 찾지 못했습니다")
    page.click("#copy")
    expect(page.locator("#notice")).to_have_text("글을 복사했습니다.")
    assert page.evaluate("navigator.clipboard.readText()") == RIGHT
    assert page.context.storage_state() == {"cookies": [], "origins": []}
    assert not [path for path in server.home.rglob("*") if path.is_file() and "역".encode() in path.read_bytes()]


def test_the_keyboard_alone_and_only_sure_ones_are_accepted(page):
    page.keyboard.type("We recieve teh xqzzvk and beleive it. ")
    underlined(page, "recieve", "teh", "xqzzvk", "beleive")
    press(page, "F8", "Enter")
    reads(page, "We receive teh xqzzvk and beleive it. ")
    expect(card(page, "teh").locator(".candidate").first).to_be_focused()
    press(page, "Delete", "ArrowDown", "ArrowUp")
    expect(page.locator("#underlines .active")).to_have_text("xqzzvk")
    expect(page.locator(".card.active .reason")).to_have_text("사전에 없는 말입니다.")
    press(page, "Control+Enter")
    reads(page, "We receive teh xqzzvk and believe it. ")
    press(page, "Escape", "s")
    reads(page, "We receive teh xqzzvks and believe it. ")
    press(page, "Control+z", "Control+z")
    reads(page, "We receive teh xqzzvk and beleive it. ")
    press(page, "Tab", "Tab", "Tab")
    expect(page.locator(".card.active button").first).to_be_focused()


def test_my_words_take_every_particle(page):
    paste(page, "그 역활을 맡았다.\n내 역활은 크다.\n날씨가 좋다.")
    page.sent.clear()
    press(page, "F8")
    page.get_by_role("button", name="‘역활’ 내 사전에 넣기").click()
    underlined(page)
    assert "날씨가 좋다." not in page.sent
    page.click("#undo")
    underlined(page, "역활을", "역활은")
    page.click("#show-words")
    for word in ("#", "역활"):
        page.fill("#word", word)
        press(page, "Enter")
        expect(page.locator("#words-problem")).to_have_text("사전에 넣을 수 없는 말입니다: '#'." if word == "#" else "")
    underlined(page)
    page.get_by_role("button", name="역활 빼기").click()
    underlined(page, "역활을", "역활은")


def test_a_check_leaves_a_syllable_in_composition_alone(page):
    ime = page.context.new_cdp_session(page)

    def compose(*states):
        for text in states:
            ime.send("Input.imeSetComposition", {"text": text, "selectionStart": 1, "selectionEnd": 1})

    page.keyboard.insert_text("맡은 역활을 하게 되")
    page.evaluate("() => { window.begun = 0; addEventListener('compositionstart', () => begun++); }")
    compose("ㅅ", "서")
    underlined(page, "역활을")
    settled(page)
    assert "맡은 역활을 하게 되서" in page.sent
    underlined(page, "역활을")  # not the unfinished word
    compose("섯", "서")
    ime.send("Input.insertText", {"text": "서"})
    reads(page, "맡은 역활을 하게 되서")
    assert page.evaluate("begun") == 1
    press(page, "Space")
    compose("ㄱ", "기")
    underlined(page, "역활을", "되서")
    page.click("#accept-sure")
    reads(page, "맡은 역할을 하게 돼서 기")


def test_a_long_text_is_checked_again_only_where_it_changed(page):
    lines = [f"{number}. " + "오늘은 날씨가 좋다. " * 8 + "맡은 역활을 했다." for number in range(450)]
    unbroken = " ".join(f"{number}번 학생이 학교에 간다." for number in range(150))
    text = "\n".join([*lines, unbroken])
    assert len(text) > 50_000
    paste(page, text)
    expect(page.locator("#summary")).to_contain_text("450")
    assert page.locator(".card").count() < 100
    page.eval_on_selector("#scroller", "e => e.scrollTop = e.scrollHeight / 2")
    expect(page.locator("#earlier")).to_have_text(re.compile(r"2\d\d"))  # the list follows
    page.sent.clear()
    for at in (text.index("200. "), text.index("70번") + 1):
        page.evaluate("at => document.getElementById('text').setSelectionRange(at, at)", at)
        press(page, "9")
        settled(page)
    assert page.sent == ["9" + lines[200], "970번 학생이 학교에 간다. "]
    press(page, "Shift+F8")
    expect(page.locator("#underlines .active")).to_be_in_viewport()
    expect(page.locator(".card.active")).to_be_in_viewport()
    press(page, "Control+Enter")
    assert "역활" not in page.input_value("#text")


def test_markup_stays_text_and_is_counted(page):
    text = "<img src=x onerror=alert(1)> recieve </textarea>&amp;\n가 😀"
    paste(page, text)
    expect(card(page, "recieve")).to_be_visible()
    assert (page.locator("main img").count(), page.input_value("#text")) == (0, text)
    assert page.locator("#underlines div").all_text_contents() == text.split("\n")
    letters = "".join(text.split())
    expect(page.locator("#counts b")).to_have_text([f"{len(text)}자", f"{len(letters)}자"])
    expect(page.locator("#bytes-with")).to_have_text(f"{len(text) + 2}바이트")
    page.select_option("#byte-rule", "utf8")
    expect(page.locator("#bytes-without")).to_have_text(f"{len(letters.encode())}바이트")


def test_english_dark_and_narrow(opening):
    page = opening("en-GB", 320, color_scheme="dark")
    paste(page, f"{WRONG} 나도 할수있다.\n" + "a long\tline, " * 30 + "w" * 90 + "\n" * 3)
    expect(card(page, "되서")).to_contain_text("is short for")
    press(page, "F8")
    for part in ("#underlines .active", ".card.active .candidate", "#accept-sure", "#copy", "#byte-rule", "#language"):
        expect(page.locator(part).first).to_be_in_viewport(ratio=0.99)
    assert page.evaluate("document.documentElement.scrollWidth") == 320
    assert page.eval_on_selector("#text", "e => e.scrollHeight") == page.eval_on_selector(
        "#underlines", "e => e.offsetHeight"
    )
    paper, ink = page.eval_on_selector(
        "#sheet", "e => [getComputedStyle(e).backgroundColor, getComputedStyle(e).color]"
    )
    assert max(map(int, re.findall(r"\d+", paper))) < 60 < 200 < min(map(int, re.findall(r"\d+", ink)))
    shapes = "lines => lines.map(line => getComputedStyle(line).textDecorationStyle)"
    assert len(set(page.eval_on_selector_all("#help .line", shapes))) == 4
    page.click("#language")
    expect(card(page, "되서")).to_contain_text("‘되어’가 줄면")


def test_a_dropped_docx_keeps_its_formatting(page):
    docx = pytest.importorskip("docx")
    document = docx.Document()
    paragraph = document.add_paragraph("😀 맡은 ")
    paragraph.add_run("역활").bold = True
    paragraph.add_run("을 하게 되서 기쁘다.")
    document.add_paragraph()
    document.add_table(1, 1).cell(0, 0).text = "We recieve xqzzvk."
    document.save(data := io.BytesIO())
    page.keyboard.type("my own text")
    drop(page, "<b>지원서.docx", data.getvalue())
    underlined(page, "역활을", "되서", "recieve", "xqzzvk")
    expect(page.locator("#file-name")).to_have_text("<b>지원서.docx")
    press(page, "x", "Control+Enter", "Control+z", "F8", "Enter", "Delete", "Enter")
    card(page, "xqzzvk").locator("input").fill("<it> & beleive")
    press(page, "Enter")
    card(page, "beleive").locator(".candidate").first.click()
    name, saved = downloaded(page)
    document = docx.Document(io.BytesIO(saved))
    assert name.endswith("지원서 (교정).docx")
    runs = [(run.text, run.bold) for run in document.paragraphs[0].runs]
    assert runs == [("😀 맡은 ", None), ("역할", True), ("을 하게 되서 기쁘다.", None)]
    assert document.tables[0].cell(0, 0).text == "We receive <it> & believe."
    page.click("#close-file")
    reads(page, "my own text")


def test_other_files_and_those_that_cannot_be_read(page, tmp_path):
    hwpx = pytest.importorskip("hwpx").HwpxDocument.new()
    hwpx.add_paragraph("맡은 역활을 했다.")
    notes = "# 역활을 `역활을`\r\n\r\n**되서** 기쁘다\r\n"
    for name, data in (("가.hwpx", hwpx.to_bytes()), ("나.md", notes.encode("cp949"))):
        page.set_input_files("#picker", {"name": name, "mimeType": "", "buffer": data})
        expect(page.locator("#file-name")).to_have_text(name)
        settled(page)
        page.click("#accept-sure")
        saved = downloaded(page)[1]
        assert "역할을" in "".join(passage.text for passage in read_document(saved, name).passages)
    assert saved.decode("cp949") == "# 역할을 `역활을`\r\n\r\n**돼서** 기쁘다\r\n"
    drop(page, "다; 라.hwp", b"no document")
    expect(page.locator("#problem")).to_contain_text("다; 라.hwp: 손상된 파일입니다")
    expect(page.locator("#file-name")).to_have_text("나.md")


def test_a_dropped_file_is_read_in_the_languages_that_it_marks(browser, running, rivals):
    with running(http_server(rivals, 0)) as server, browser.new_page() as page:
        page.set_default_timeout(PATIENCE)
        page.goto(server.url)
        drop(page, "a.html", b"<p lang=nl>problemen problemas<p lang=es>problemen problemas<p lang=fr>problemes")
        expect(page.locator("#file-name")).to_have_text("a.html")
        settled(page)
        underlined(page, "problemas", "problemen")


def test_any_edits_keep_findings_on_their_words_and_compose(page):
    script = """async () => {
        const { Draft, startOf, endOf } = await import("./draft.js");
        const { composed, difference, reversed } = await import("./edits.js");
        let seed = 7;
        const below = (n) => (seed = (seed * 48271) % 2147483647) % n;
        const some = (n) => Array.from({ length: below(n) }, () => ["ab", "x", " ", "\\n", "😀"][below(5)]).join("");
        const answer = (t) => [...t.matchAll(/ab/g)].map((m) => ({ start: m.index, end: m.index + 2, text: "ab" }));
        let carried = 0;
        for (let round = 0; round < 300; round++) {
            const first = some(30), draft = new Draft(first), edits = [];
            let text = first;
            for (const each of draft.paragraphs) each.take(new Map([[each.text, answer(each.text)]]));
            for (let step = 0; step < 6; step++) {
                const at = below(text.length + 1), next = text.slice(0, at) + some(4) + text.slice(at + below(4));
                edits.push(difference(text, next, below(next.length + 1)));
                draft.edit(edits.at(-1));
                if (draft.text !== (text = next)) return ["draft", first, edits];
                for (const found of draft.paragraphs.flatMap((each) => each.findings)) {
                    if (text.slice(startOf(found), endOf(found)) !== "ab") return ["finding", first, edits];
                    carried++;
                }
            }
            const change = (t, c) => t.slice(0, c.start) + c.text + t.slice(c.end);
            const made = composed(edits, text).reduceRight(change, first);
            for (const edit of reversed(edits)) draft.edit(edit);
            if (made !== text || draft.text !== first) return ["whole", first, edits];
        }
        return carried > 1000;
    }"""
    assert page.evaluate(script) is True


def test_it_says_why_it_waits_and_recovers_from_a_lost_server(opening, monkeypatch):
    loaded = Event()
    monkeypatch.setattr(Therapist, "warm_up", lambda _: loaded.wait())
    page = opening("en-US")
    page.keyboard.type("We recieve it.")
    expect(page.locator("#state-title")).to_have_text("Opening the dictionaries")
    page.route("**/check?*", lambda route: route.abort())
    loaded.set()
    expect(page.locator("#state-title")).to_have_text("Therapist is not running")
    page.unroute("**/check?*")
    underlined(page, "recieve")


def test_another_origin_can_link_to_the_page_and_do_nothing_else(browser, server, running):
    link = f'<a href="{server.url}/">page</a>'.encode()
    other = {("GET", "/"): lambda _: Response(link, "text/html", headers={"Content-Security-Policy": ""})}
    script = """async (url) => {
        const send = (path, body, mode) => fetch(`${url}/${path}`, { method: body ? "POST" : "GET", body, mode });
        await send("page/words", '{"add": "zorb"}', "no-cors");
        await send("words/add", '{"word": "zorb"}', "no-cors");
        await send("v2/words/add", "word=zorb", "no-cors");
        const read = (path, body) => send(path, body).then(() => path, () => "");
        return await read("words") + await read("page/check", '{"paragraphs": []}');
    }"""
    with running(LoopbackServer(other, 0, 0)) as site, browser.new_page() as page:
        page.goto(site.url)
        assert page.evaluate(script, server.url) == ""
        assert "zorb" not in Therapist("en").words
        page.click("a")
        expect(page.locator("#text")).to_have_attribute("placeholder", re.compile("."))


def test_the_command_opens_the_browser_at_the_page():
    code = "import webbrowser; webbrowser.open = print; from therapist.cli import main; main(['open', '--light'])"
    command = [sys.executable, "-u", "-c", code]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as process:
        try:
            said, _, opened = (process.stdout.readline().strip() for _ in range(3))
            assert said.endswith(opened) and opened.startswith("http://127.0.0.1:")
            assert b"<textarea" in build_opener(ProxyHandler({})).open(opened).read()
        finally:
            process.kill()
