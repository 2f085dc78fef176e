# `make open`, `make demo` and `make test` set up .venv by themselves.
PYTHON ?= python3
FILE ?= examples/letter.txt
COMPILED = $(wildcard therapist/*/*.pxd)

.venv/ready: pyproject.toml setup.py $(COMPILED) $(COMPILED:.pxd=.py)
	$(PYTHON) -m venv .venv
	.venv/bin/pip install --quiet --editable ".[test]"
	touch $@

open: .venv/ready
	.venv/bin/therapist open

demo: .venv/ready
	.venv/bin/therapist check "$(FILE)" || test $$? -eq 1

test: .venv/ready
	.venv/bin/pytest

.PHONY: open demo test
