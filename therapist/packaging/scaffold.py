"""Writes a pack that works at once, from the files in starter/. Start at `new_pack`."""

import json
import re
import unicodedata
from dataclasses import dataclass
from pathlib import Path
from string import Template, ascii_lowercase

from therapist.assembly.registry import Registry
from therapist.contracts.pack import Pack
from therapist.contracts.settings import Settings
from therapist.errors import FileError, SettingsError
from therapist.files.atomic import write_bytes
from therapist.files.decoding import opened, read_text, read_whole
from therapist.lexicon.hints import letter_counts

STARTER = Path(__file__).with_name("starter")
CODE = re.compile(r"[a-z]{2,8}(?:[_-][A-Za-z0-9]{1,8}){0,3}")
WORDS = "words.txt"
LAYOUT = "keyboard_standard.tsv"
MOST_LETTERS = 140  # transmigration pairs each with each


@dataclass(frozen=True)
class _Basis:
    """Where the new pack's words come from."""

    dictionary: str  # as the manifest names it
    letters: str
    files: dict[str, bytes]
    frequencies: str | None = None
    name: str | None = None


def new_pack(
    code: str, folder: Path, name: str | None = None, letters: str | None = None, dictionary: Path | None = None
) -> list[Path]:
    """Its words are those of `dictionary`, or else of an installed Hunspell dictionary, or else a list to fill."""
    if not CODE.fullmatch(code):
        raise SettingsError(f"{code!r} is no language code; write one such as mi or pt_BR")
    if folder.exists() and (not folder.is_dir() or any(not path.name.startswith(".") for path in folder.iterdir())):
        raise FileError(f"{folder}: exists and is not empty; name a new folder")
    basis = _given(dictionary) if dictionary else _installed(code) or _blank(letters or ascii_lowercase)
    letters = _alphabet(letters or basis.letters)
    if not 0 < len(letters) <= MOST_LETTERS:
        raise SettingsError(f"found {len(letters)} letters, where a pack takes 1 to {MOST_LETTERS}; give --letters")
    name = " ".join((name or basis.name or code).split())
    values = {
        "code": code,
        "name": name,
        "package": f"therapist_{code.lower().replace('-', '_')}",
        "project": f"therapist-{code.lower().replace('_', '-')}",
        "spaced_letters": " ".join(letters),
        "toml_name": _toml(name),
        "toml_letters": _toml(letters),
        "toml_dictionary": _toml(basis.dictionary),
        "frequencies": f"frequencies = {_toml(basis.frequencies)}"
        if basis.frequencies
        else '# frequencies = "wordfreq:CODE"',
    }
    files = dict(basis.files)
    for template in sorted(STARTER.rglob("*.in")):
        text = Template(template.read_text("utf-8")).substitute(values)
        if template.stem == LAYOUT:  # only the keys that the language has
            text = re.sub(r"(?m)^\d.*\t(\w)\t?\n", lambda key: key[0] if key[1] in letters else "", text)
        files[template.relative_to(STARTER).with_suffix("").as_posix()] = text.encode()
    for relative, data in files.items():
        write_bytes(folder / relative, data)
    return [folder / relative for relative in sorted(files)]


def _given(path: Path) -> _Basis:
    if path.suffix.lower() not in (".dic", ".aff") or not path.with_suffix(".aff").is_file():
        text = read_text(path).text
        words = "".join(line for line in text.splitlines() if not line.startswith("#"))
        return _Basis(WORDS, words, {WORDS: text.encode()})
    files = {}
    for part in (path.with_suffix(".dic"), path.with_suffix(".aff")):
        with opened(part) as stream:
            files[part.name] = read_whole(stream, str(part))
    return _Basis(f"{path.stem}.dic", "".join(letter_counts(path.with_suffix(".dic"))), files)


def _installed(code: str) -> _Basis | None:
    pack: Pack | None = Registry(Settings(lang=(code,))).packs.get(code)
    if pack is None:
        return None
    if pack.script.slot_names:
        raise SettingsError(f"{code} has a pack already; change its tables with `therapist tables copy` and --tables")
    path = next(iter(pack.dictionaries.values())).resolve().as_posix()
    # Inside a package, a dictionary is named so that the pack works on any machine.
    place = re.sub(r"^.*/(?:site|dist)-packages/(\w+)/", r"\1:", path)
    frequencies = pack.frequencies if ":" in (pack.frequencies or "") else None
    return _Basis(place, pack.script.letters, {}, frequencies, pack.name)


def _blank(letters: str) -> _Basis:
    return _Basis(WORDS, letters, {WORDS: f"{_alphabet(letters)[:3]}\n".encode()})


def _alphabet(text: str) -> str:
    characters = set(unicodedata.normalize("NFC", text.lower()).replace("’", "'"))
    return "".join(sorted(each for each in characters if unicodedata.category(each)[0] in "LM" or each == "'"))


def _toml(text: str) -> str:
    return json.dumps(text, ensure_ascii=False)
