import io
import re
import shutil
import subprocess
import zipfile

import pytest

from therapist import Candidate, Finding


@pytest.fixture(scope="session")
def saved():
    def save(document):
        document.save(stream := io.BytesIO())
        return stream.getvalue()

    return save


@pytest.fixture(scope="session")
def parts():
    def unpack(data):
        with zipfile.ZipFile(io.BytesIO(data)) as opened:
            return {name: opened.read(name) for name in opened.namelist()}

    return unpack


@pytest.fixture(scope="session")
def packed():
    def pack(members):
        with zipfile.ZipFile(stream := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as new:
            for name, data in members.items():
                new.writestr(name, data)
        return stream.getvalue()

    return pack


@pytest.fixture
def places(read):
    """Each paragraph's text, with where it is."""

    def find(data, name):
        document, found, offset = read(data, name), {}, 0
        for line in "".join(passage.text for passage in document.passages).split("\n")[:-1]:
            found[line] = document.where(offset)
            offset += len(line) + 1
        return found

    return find


@pytest.fixture(scope="session")
def convert(tmp_path_factory):
    if not shutil.which("soffice"):
        pytest.skip("LibreOffice is not installed")
    folder = tmp_path_factory.mktemp("libreoffice")

    def run(files, suffix):
        for name, data in files.items():
            (folder / name).write_bytes(data)
        profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
        command = ["soffice", profile, "--headless", "--convert-to", suffix, "--outdir", "out", *files]
        subprocess.run(command, cwd=folder, check=True, capture_output=True, timeout=300)
        return [(folder / "out" / name).with_suffix(f".{suffix}").read_bytes() for name in files]

    return run


@pytest.fixture
def random_findings():
    """Short stretches of a text, each with other letters for it."""

    def make(rng, text):
        stretches = [found for found in re.finditer(f"[^\n]{{1,{rng.randint(1, 6)}}}", text) if rng.random() < 0.6]
        new = ["".join(rng.choices("ab가 <😀", k=rng.randint(1, 7))) for _ in stretches]
        pairs = zip(stretches, new, strict=True)
        return [Finding(*old.span(), old[0], "spelling", "", [Candidate(letters, 1)]) for old, letters in pairs]

    return make
