import io
import random
import unicodedata

import pytest

from therapist import FileError, SettingsError
from therapist.files.decoding import BLOCK, LOOK_AHEAD, decode, in_blocks, read_lines, read_text, stream_blocks

TEXT = "새로 온 직원은 API를 똠방각하\r\nsecond line\rthird\n"


class Pipe(io.BytesIO):
    def seekable(self):
        return False


@pytest.mark.parametrize("codec", ["utf-8", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be"])
@pytest.mark.parametrize("mark", ["", "\ufeff"])
@pytest.mark.parametrize("text", [TEXT, unicodedata.normalize("NFD", TEXT), "only English\n", "안녕하세요"])
def test_unicode_goes_back_byte_for_byte(codec, mark, text):
    data = (mark + text).encode(codec)
    read = decode(data, "file")
    assert (read.text, read.encoding, read.encode(text)) == (text, codec, data)


@pytest.mark.parametrize("text", [TEXT, "API를", "ㅋㅋ", "“quoted” in English", "대한민국 憲法 제1조"])
def test_cp949(text):
    read = decode(text.encode("cp949"), "file")
    assert (read.text, read.encode(text)) == (text, text.encode("cp949"))


@pytest.mark.parametrize("text", ["don’t", "Größe", "INFORMAÇÃO", "café au lait", "l’ami d’une", "Привет", "ÄÄNI"])
def test_western_code_pages_are_not_taken_for_korean(text):
    codec = "cp1251" if text == "Привет" else "cp1252"
    data = f"first\n{text}\n".encode(codec)
    with pytest.raises(FileError, match=r"file:2: byte 0x.. is not valid UTF-8.*--encoding"):
        decode(data, "file")
    assert decode(data, "file", codec).text == f"first\n{text}\n"


@pytest.mark.parametrize(
    "text",
    [
        "네",
        "옵션",
        "듬뿍",
        "홍길동\n김철수",
        "大韓民國 憲法",
        "國民의 權利와 義務",
        "第1條 (目的)",
        "세종(世宗)의 업적",
    ],
)
def test_short_cp949_and_hanja(text):
    assert decode(text.encode("cp949"), "file").text == text


@pytest.mark.parametrize("before", ["", "plain words\n" * 10_000], ids=["alone", "late"])
@pytest.mark.parametrize("times", [1, 2001])
@pytest.mark.parametrize(
    ("text", "codec", "named"),
    [
        ("你好，世界", "gbk", "GBK"),
        ("今天的会议改到明天下午。", "gbk", "GBK"),
        ("请 打开 文件 并 保存 修改 的 内容\n", "gbk", "GBK"),
        ("這是我們的學校", "gbk", "GBK"),
        ("請選擇要開啟的檔案", "big5", "Big5"),
        ("ありがとうございます", "euc_jp", "EUC-JP"),
        ("明日の会議は午後です。", "shift_jis", "CP932"),
    ],
)
def test_chinese_and_japanese_are_not_taken_for_korean(text, codec, named, times, before):
    data = (before + text * times).encode(codec)
    with pytest.raises(FileError, match=f"file: reads as (Chinese|Japanese) in {named};.*--encoding {named.lower()}$"):
        decode(data, "file")
    assert decode(data, "file", named.lower()).text == before + text * times


def test_a_named_encoding_adds_no_mark_and_yields_to_one():
    for name, data in [
        ("utf-16", "a b".encode("utf-16-be")),
        ("utf-8-sig", b"a b"),
        ("cp1252", "a b".encode("utf-16")),
    ]:
        read = decode(data, "file", name)
        assert (read.text, read.encode("a b")) == ("a b", data)


@pytest.mark.parametrize("name", ["klingon", "hex", "rot13", "idna", "unicode_escape", "utf-7"])
def test_encodings_that_cannot_give_a_file_back(name):
    with pytest.raises(SettingsError, match=name):
        decode(b"a", "file", name)


@pytest.mark.parametrize("data", [b"\x89PNG\r\n", b"%PDF-1.4 text", bytes(range(256)), bytes(100)])
def test_binary(data):
    with pytest.raises(FileError, match="file: is a binary file"):
        decode(data, "file")


def test_a_stray_zero_byte_is_kept():
    assert decode(b"one zero\0 in a text\n", "file").text == "one zero\0 in a text\n"


def test_a_letter_that_the_encoding_lacks():
    with pytest.raises(FileError, match="CP949 has no 'é'"):
        decode("한글".encode("cp949"), "file").encode("café")


def test_missing_file(tmp_path):
    with pytest.raises(FileError, match="absent: cannot be read"):
        read_text(tmp_path / "absent")


def test_korean_after_much_english(tmp_path):
    path = tmp_path / "late.txt"
    path.write_bytes(("plain words\r\n" * 20_000 + "한글\r끝").encode("cp949"))
    assert list(read_lines(path)) == ["plain words\r\n"] * 20_000 + ["한글\r", "끝"]


def test_a_pipe_is_read_no_further_than_needed():
    pipe = Pipe(("한글 " * LOOK_AHEAD).encode())
    encoding, blocks = stream_blocks(pipe, "pipe")
    assert encoding.codec == "utf-8" and next(blocks).startswith("한글 한글")
    assert pipe.tell() == LOOK_AHEAD


@pytest.mark.parametrize("unit", ["word ", "a\r\n", "\r\n", "\r", "x", "A sentence. "])
def test_blocks_are_bounded_and_cut_no_word_or_line_end(unit):
    text = unit * (3 * BLOCK // len(unit))
    blocks = list(in_blocks([text]))
    assert "".join(blocks) == text
    assert all(len(block) <= BLOCK and block.endswith(unit) for block in blocks)


def test_any_bytes_are_refused_or_go_back_unchanged():
    rng, read_count = random.Random(1), 0
    for _ in range(2000):
        data = bytearray(TEXT.encode(rng.choice(["utf-8", "utf-16", "utf-16-be", "cp949"]))[: rng.randrange(1, 60)])
        data[rng.randrange(len(data))] = rng.randrange(256)
        try:
            read = decode(bytes(data), "file")
        except FileError:
            continue
        read_count += 1
        assert read.encode(read.text) == data
    assert read_count > 200
