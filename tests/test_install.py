"""What installs the project agrees with the project."""

import tomllib
from pathlib import Path

ROOT = Path(__file__).parents[1]


def test_uv_builds_again_when_a_compiled_module_changes():
    keys = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["tool"]["uv"]["cache-keys"]
    watched = {path for key in keys for path in ROOT.glob(key["file"])}
    compiled = {
        path.with_suffix(".py") for folder in ("therapist", "plugins") for path in ROOT.glob(f"{folder}/**/*.pxd")
    }
    assert compiled and compiled <= watched


def test_the_lock_has_one_registry_and_no_local_file():
    packages = tomllib.loads((ROOT / "uv.lock").read_text("utf-8"))["package"]
    sources = {str(package["source"]) for package in packages if package["name"] != "spelling-therapist"}
    files = [file for package in packages for file in (package.get("sdist"), *package.get("wheels", ())) if file]
    assert len(sources) == 1 and "registry" in sources.pop()
    assert files and all(file["url"].startswith("https://") and "hash" in file for file in files)
