import io
import random
import zipfile

import pytest

from therapist import FileError
from therapist.cli import main
from therapist.documents.office import archive, container, elements, walking
from therapist.documents.office.hwpx import Hwpx

SECTION = "Contents/section0.xml"


@pytest.mark.parametrize(
    ("name", "data", "message"),
    [
        ("a.hwp", b"HWP Document File V3.00 \x1a\1\2\3\4\5", "version 3.*save it as .hwpx"),
        ("a.hwp", b"<?xml version='1.0'?><HWPML>", "HWPML"),
        ("a.hwp", b"", "is damaged"),
        ("a.hwp", b"SCDSA002" + bytes(99), "DRM"),
        ("a.xlsx", b"<DOCUMENT SAFER V2010 R2>", "DRM"),
        ("a.doc", b"\xd0\xcf\x11\xe0" + bytes(99), "save it as .docx"),
        ("a.xls", b"\xd0\xcf\x11\xe0" + bytes(99), "save it as .xlsx"),
        ("a.odt", {"META-INF/manifest.xml": "<manifest:encryption-data/>"}, "without the password"),
        ("a.docx", b"PK\x03\x04 cut short", "is damaged.*save it again"),
        ("a.hwpx", {"other": ""}, "is damaged"),
        ("a.xlsx", {"xl/other": ""}, "xl/workbook.xml is missing"),
        ("a.hwpx", {SECTION: "<p>"}, "is damaged .Contents/section0.xml.*line 1"),
        ("a.hwpx", {SECTION: '<!DOCTYPE p [<!ENTITY a "b">]><p>&a;</p>'}, "not expanded"),
        ("a.hwpx", {SECTION: "<?xml version='1.0' encoding='zlib'?><p/>"}, "is damaged"),
        ("a.hwpx", {SECTION: "<p>" * 300 + "</p>" * 300}, "more than 256 deep"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_files_that_cannot_be_read_say_what_to_do(read, packed, name, data, message):
    with pytest.raises(FileError, match=f"{name}: .*{message}"):
        read(packed(data) if isinstance(data, dict) else data, name)


@pytest.mark.parametrize(
    ("module", "limit"),
    [
        (container, "LARGEST_FILE"),
        (container, "LARGEST_TEXT"),
        (archive, "LARGEST_UNPACKED"),
        (archive, "MOST_PARTS"),
        (walking, "MOST_HELD"),
        (elements, "MOST_NAMES"),
    ],
)
def test_limits(read, packed, monkeypatch, module, limit):
    monkeypatch.setattr(module, limit, 1)
    with pytest.raises(FileError, match="more than the limit|too various"):
        read(packed({SECTION: "<p><t>text</t></p>", "other": ""}), "a.hwpx")


def test_a_part_that_lies_about_its_size_is_not_unpacked(read):
    with zipfile.ZipFile(stream := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as new:
        new.writestr(SECTION, "<p>" + " " * 1_000_000 + "</p>")
        new.getinfo(SECTION).file_size = 10
    with pytest.raises(FileError, match="is damaged"):
        read(stream.getvalue(), "a.hwpx")


@pytest.mark.parametrize("step", ["opened", "splices"])
def test_running_out_of_memory_leaves_the_file_whole(packed, tmp_path, monkeypatch, capsys, step):
    def fail(*_):
        raise MemoryError

    monkeypatch.setattr(Hwpx, step, fail)
    (path := tmp_path / "a.hwpx").write_bytes(old := packed({SECTION: "<p><t>We recieve mail.</t></p>"}))
    assert main(["fix", "--write", "--lang", "en", str(path)]) == 2
    assert "a.hwpx: is left as it is, for memory ran out" in capsys.readouterr().err
    assert path.read_bytes() == old and list(tmp_path.iterdir()) == [path]


def test_a_damaged_archive_is_read_or_refused(fixed, parts, packed):
    rng, refused = random.Random(1), 0
    whole = packed({SECTION: "<s><p><t>teh</t></p></s>", "한글.png": "picture"})
    for _ in range(1500):
        data = bytearray(whole)
        data[rng.randrange(len(data))] = rng.randrange(256)
        try:
            assert b"the" in parts(fixed(bytes(data), "a.hwpx"))[SECTION]
        except FileError:
            refused += 1
    assert 100 < refused < 1400
