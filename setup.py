"""What pyproject.toml cannot say: folders that install under other names, and an extension that may fail to build."""

import os
import sys
from pathlib import Path

from Cython.Build import cythonize
from setuptools import Extension, find_namespace_packages, setup

# PyTables owns the top-level name "tables", and "plugins" is anyone's.
FOLDERS = {"therapist": "therapist", "therapist_plugins": "plugins", "therapist_tables": "tables"}
COMPILED = sorted(path.with_suffix(".py") for folder in FOLDERS.values() for path in Path(folder).rglob("*.pxd"))
# They check what they are given once, so that their loops need not. The others turn the checks on in their first line.
DIRECTIVES = dict.fromkeys(("annotation_typing", "boundscheck", "initializedcheck", "wraparound"), False)

extensions = cythonize(
    [Extension(".".join(path.with_suffix("").parts), [path.as_posix()]) for path in COMPILED],
    build_dir="build/cython",
    compiler_directives=DIRECTIVES,
)
for extension in extensions:
    if extension.name.startswith("plugins."):  # Cython finds a .pxd by its folder's name, so this comes after it
        extension.name = f"therapist_{extension.name}"
    extension.optional = True  # without a compiler the same source runs as Python
    extension.extra_compile_args = [] if sys.platform == "win32" else ["-O2", "-g0"]  # builds in half the time

setup(
    package_dir=FOLDERS,
    packages=[
        package
        for name, folder in FOLDERS.items()
        for package in (name, *(f"{name}.{sub}" for sub in find_namespace_packages(folder, exclude=["*__pycache__"])))
    ],
    package_data={"": ["*"]},
    exclude_package_data={"": ["*.so", "*.pyd", "*.pyc"]},
    ext_modules=extensions,
    options={"build_ext": {"parallel": os.cpu_count()}},
)
