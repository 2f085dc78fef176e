import shutil
from contextlib import contextmanager
from threading import Thread

import pytest

from therapist import Therapist

PATIENCE = 180_000  # milliseconds
QUIET = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"]


@pytest.fixture(scope="module")
def browser():
    playwright = pytest.importorskip("playwright.sync_api", reason="playwright is not installed")
    if not (chromium := shutil.which("chromium") or shutil.which("chromium-browser")):
        pytest.skip("Chromium is not installed")
    playwright.expect.set_options(timeout=PATIENCE)
    with playwright.sync_playwright() as driver:
        yield driver.chromium.launch(executable_path=chromium, args=QUIET, timeout=PATIENCE)


@pytest.fixture(scope="session")
def running():
    @contextmanager
    def run(server):
        with server:
            Thread(target=server.serve_forever, args=(0.02,), daemon=True).start()
            try:
                yield server
            finally:
                server.shutdown()

    return run


@pytest.fixture(scope="session")
def rivals(tmp_path_factory):
    """Two tiny languages of one script."""
    packs = []
    for code, words in {"nl": "de\nproblemen\nzijn", "es": "los\nproblemas\nson"}.items():
        packs.append(folder := tmp_path_factory.mktemp(code))
        (folder / "words.txt").write_text(words)
        manifest = f'code = "{code}"\nletters = "abcdefghijklmnopqrstuvwxyz"\n[dictionaries]\n{code} = "words.txt"\n'
        (folder / "pack.toml").write_text(manifest)
    return Therapist("nl+es", pack=packs, strict=True)
