"""Offers this folder as a pack once it is installed."""

from pathlib import Path

from therapist.plugin import Pack, hookimpl


@hookimpl
def therapist_packs():
    yield Pack.from_folder(Path(__file__).parent)
