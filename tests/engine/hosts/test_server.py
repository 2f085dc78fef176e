import json
import random
import subprocess
import sys
from http.client import HTTPConnection
from urllib.parse import urlencode

import pytest

from therapist import SettingsError, Therapist
from therapist.hosts.server.checkers import LONGEST_TEXT
from therapist.hosts.server.routes import LARGEST_REQUEST, http_server

ADD_ON = "chrome-extension://abc"


@pytest.fixture(scope="module")
def server(tmp_path_factory, running):
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("THERAPIST_HOME", str(tmp_path_factory.mktemp("home")))
        with running(http_server(Therapist(light=True), 0, [ADD_ON])) as server:
            yield server


def send(server, path, body=None, method=None, **headers):
    connection = HTTPConnection(*server.server_address, timeout=300)
    connection.request(method or ("GET" if body is None else "POST"), path, body, headers)
    response = connection.getresponse()
    response.text = response.read().decode()
    connection.close()
    return response


def call(server, path, **fields):
    return json.loads(send(server, path, json.dumps(fields)).text)


def matches(server, **form):
    answer = json.loads(send(server, "/v2/check", urlencode({"language": "auto"} | form)).text)
    return [(match["offset"], match["length"], match["replacements"][0]["value"]) for match in answer["matches"]]


def test_check_suggest_and_fix(server):
    text = "😀\ud800 그의 역활은 크다. We recieve it."
    findings = call(server, "/check", text=text)["findings"]
    assert [text[each["start"] : each["end"]] for each in findings] == ["역활은", "recieve"]
    assert findings[1]["candidates"][0]["edits"][0]["rule"].startswith("en/")
    assert call(server, "/fix", text="\ud800 그의 역활은 크다.") == {"text": "\ud800 그의 역할은 크다."}
    answer = call(server, "/suggest", word="recieve", before="We ", limit=1)
    assert (answer["known"], [each["text"] for each in answer["candidates"]]) == (False, ["receive"])
    assert {each["code"] for each in json.loads(send(server, "/languages").text)} == {"ko", "en"}


def test_words_and_choices_are_shared_with_other_programs(server):
    call(server, "/words/add", word="beleive")
    assert "beleive" in Therapist("en").words
    assert json.loads(send(server, "/words").text) == {"words": ["beleive"]}
    assert matches(server, text="I beleive it", language="en-US") == []
    call(server, "/words/remove", word="beleive")
    assert matches(server, text="I beleive it", language="en-US") == [(2, 7, "believe")]
    second = call(server, "/suggest", word="wrod")["candidates"][1]["text"]
    call(server, "/remember", typed="wrod", chosen=second)
    assert call(server, "/suggest", word="wrod")["candidates"][0]["text"] == second


def test_languagetool_follows_the_variant(two_variants, running):
    with running(http_server(Therapist("xx", pack=two_variants, strict=True), 0)) as server:
        assert matches(server, text="the color", language="xx-GB") == [(4, 5, "colour")]
        assert matches(server, text="the color", preferredVariants="de-DE,xx-GB") == [(4, 5, "colour")]
        assert matches(server, text="the color", language="xx-US") == []


def test_preferred_variants_count_beside_another_script(two_variants, running):
    with running(http_server(Therapist("ko+xx", pack=two_variants, strict=True, light=True), 0)) as server:
        text = "우리는 오늘 학교에서 그림을 그렸다 color"
        assert matches(server, text=text, preferredVariants="de-DE, xx-GB") == [(20, 5, "colour")]
        assert matches(server, text=text, preferredVariants="xx-US") == []


def test_a_region_without_a_dictionary_gets_its_language(server):
    for form in ({"language": "en-NZ"}, {"language": "auto", "preferredVariants": "en-NZ"}):
        answer = json.loads(send(server, "/v2/check", urlencode(form | {"text": "We recieve the colour."})).text)
        assert [match["offset"] for match in answer["matches"]] == [3]
        assert (answer["language"]["name"], answer["language"]["code"]) == ("English", "en-NZ")


def test_the_two_modes_together_give_each_match_once(server):
    modes = ("allButTextLevelOnly", "textLevelOnly")
    halves = [match for mode in modes for match in matches(server, text="We recieve it.", mode=mode)]
    assert halves == matches(server, text="We recieve it.", mode="all") == [(3, 7, "receive")]


def test_languagetool_words_and_limit(server):
    def answer(path, **form):
        return json.loads(send(server, f"/v2/{path}", urlencode(form) if form else None).text)

    assert answer("words/add", word="recieve", username="me", apiKey="any") == {"added": True}
    assert answer("words/add", word="recieve") == {"added": False}
    assert matches(server, text="We recieve it.") == []
    assert answer("words/add", mode="batch", words="역활 zorb") == {"added": True}
    assert answer("words") == {"words": ["recieve", "zorb", "역활"]}
    assert answer("words?offset=1&limit=1") == {"words": ["zorb"]}
    assert answer("words/delete", mode="batch", words="역활 zorb recieve") == {"deleted": True}
    assert answer("words/delete", word="zorb") == {"deleted": False}
    assert (answer("maxtextlength"), answer("info")["software"]["name"]) == (LONGEST_TEXT, "Therapist")


def test_languagetool_counts_utf16_and_filters_by_rule(server):
    assert matches(server, text="😀😀 그의 역활은", language="en-US") == [(8, 3, "역할은")]
    assert matches(server, text="my freind", disabledCategories="TYPOS") == []
    assert matches(server, text="my freind", enabledOnly="true", enabledRules="THERAPIST_SPELLER_RULE")


def test_annotated_text(server):
    annotation = [
        {"markup": "<p title='😀 wrod'>"},
        {"text": "My fre"},
        {"text": "ind"},
        {"markup": "</p>", "interpretAs": "\n\n"},
        {"text": "We rec"},
        {"markup": "<b>"},
        {"text": "ieve it and beleive it."},
    ]
    assert matches(server, data=json.dumps({"annotation": annotation})) == [(22, 6, "friend"), (53, 7, "believe")]


def test_an_existing_languagetool_client(server, monkeypatch):
    client = pytest.importorskip("language_tool_python", reason="language-tool-python is not installed")
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    with client.LanguageTool("ko-KR", remote_server=server.url) as tool:
        assert tool.correct("😀 그의 역활은 크다. We recieve it.") == "😀 그의 역할은 크다. We receive it."
        tool.language = "en-US"
        (match,) = tool.check("All is well. My freind came.")
        assert (match.matched_text, match.sentence) == ("freind", "My freind came.")


@pytest.mark.parametrize(
    "path, body, headers, status, cause",
    [
        ("/check", "{}", {"Host": "rebound.example"}, 403, "localhost"),
        ("/check", "{}", {"Host": "localhost.example"}, 403, "localhost"),
        ("/words/add", '{"word": "x"}', {"Origin": "https://site.example"}, 403, "site.example"),
        ("/words/add", '{"word": "x"}', {"Origin": "null"}, 403, "null"),
        ("/words", None, {"Sec-Fetch-Site": "cross-site"}, 403, "another site"),
        ("/check", " " * (LARGEST_REQUEST + 1), {}, 413, "limit"),
        ("/check", json.dumps({"text": "a" * (LONGEST_TEXT + 1)}), {}, 413, "limit"),
        ("/check", "", {"Content-Length": "-1"}, 411, "Content-Length"),
        ("/check", "[" * 100_000, {}, 400, "JSON"),
        ("/check", b"\xff", {}, 400, "JSON"),
        ("/check", '{"text": 1}', {}, 400, "a string"),
        ("/check", '{"text": "", "lang": "tlh"}', {}, 400, "en-GB"),
        ("/suggest", '{"word": "a", "limit": 1000}', {}, 400, "limit"),
        ("/check", None, {}, 405, "POST"),
        ("/nowhere", None, {}, 404, "/nowhere"),
        ("/v2/check", "text=a", {}, 400, "Error: the parameter 'language'"),
        ("/v2/check", "language=en&text=a&mode=some", {}, 400, "textLevelOnly"),
        ("/v2/words/add", "dict=a", {}, 400, "Error: the parameter 'word'"),
        ("/v2/words/add", "word=%23", {}, 422, "Error: '#' cannot be added"),
        ("/v2/words?limit=-1", None, {}, 400, "'limit'"),
        ("/v2/words/add", "word=x", {"Origin": "https://site.example"}, 403, "site.example"),
        ("/page/words", '{"add": "x"}', {"Origin": "http://localhost:1"}, 403, "localhost:1"),
        ("/words", None, {"Sec-Fetch-Site": "cross-site", "Sec-Fetch-Dest": "document"}, 403, "another site"),
        ("/page/check", '{"paragraphs": [1]}', {}, 400, "strings"),
        ("/page/open?name=a.txt", " \n", {}, 422, "holds no text"),
        ("/page/open?name=a.txt&locale=ko", "ab cd. " * 80_000, {}, 422, "글이 500,000자를 넘습니다"),
        ("/page/open?name=a.hwp", "x" * (LARGEST_REQUEST + 1), {}, 422, "is damaged"),
        ("/page/save?name=a.txt", '{"corrections": [{"start": 1, "end": 4, "text": ""}]}\nab\ncd', {}, 400, "within"),
        ("/v2/check", "language=en", {}, 400, "'data'"),
        ("/v2/check", 'language=en&data={"annotation":[1]}', {}, 400, "object"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_refusals_name_their_cause(server, path, body, headers, status, cause):
    response = send(server, path, body, **headers)
    assert (response.status, cause in response.text) == (status, True), response.text
    assert response.getheader("Access-Control-Allow-Origin") is None


def test_an_allowed_origin(server):
    for response in (send(server, "/check", method="OPTIONS", Origin=ADD_ON), send(server, "/words", Origin=ADD_ON)):
        assert (response.status, response.getheader("Access-Control-Allow-Origin")) == (200, ADD_ON)


def test_any_annotation_is_answered_or_refused(server):
    chance = random.Random(3)
    values = ["", "freind", " ", "😀", "\ud83d", "역활", "\n", "<b>", "frei", "nd"] * 4 + [None, 1, []]
    for _ in range(100):
        keys = [chance.sample(["text", "markup", "interpretAs"], 2) for _ in range(chance.randrange(6))]
        annotation = [{key: chance.choice(values) for key in each} for each in keys]
        response = send(
            server, "/v2/check", urlencode({"language": "ko", "data": json.dumps({"annotation": annotation})})
        )
        assert response.status in (200, 400), (annotation, response.text)
        for match in json.loads(response.text)["matches"] if response.status == 200 else ():
            whole = "".join(piece.get("text", piece.get("markup")) for piece in annotation)
            units = whole.encode("utf-16-le", "surrogatepass")[2 * match["offset"] :][: 2 * match["length"]]
            assert units.decode("utf-16-le").replace(" ", "").isalpha(), annotation


def test_a_failure_in_the_checker_costs_only_its_line(server, monkeypatch):
    check = Therapist.check
    monkeypatch.setattr(Therapist, "check", lambda self, text: 1 / 0 if "crash" in text else check(self, text))
    monkeypatch.setattr(Therapist, "suggest", lambda *_: 1 / 0)
    assert matches(server, text="crash\nmy freind") == [(9, 6, "friend")]
    assert send(server, "/suggest", '{"word": "a"}').status == 500


def test_a_port_in_use_is_named(server):
    with pytest.raises(SettingsError, match="--port"):
        http_server(Therapist("en"), server.server_address[1])


def test_the_command_listens_on_loopback():
    code = "from therapist.cli import main; main(['serve', '--port', '0', '--lang', 'en', '--light'])"
    with subprocess.Popen([sys.executable, "-c", code], stdout=subprocess.PIPE, text=True) as process:
        try:
            connection = HTTPConnection("127.0.0.1", int(process.stdout.readline().split("http://127.0.0.1:")[1]))
            connection.request("GET", "/v2/languages")
            assert {each["code"] for each in json.load(connection.getresponse())} == {"en"}
        finally:
            process.kill()
