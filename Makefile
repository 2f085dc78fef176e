# Short names for the README's commands. Where uv is missing, pip installs it into build/uv.
FILE ?= examples/letter.txt
OWN_UV = build/uv/bin/uv
UV := $(or $(shell command -v uv),$(OWN_UV))
RUN = "$(UV)" run $(if $(PYTHON),--python "$(PYTHON)")

open demo test: $(filter $(OWN_UV),$(UV))

open:
	$(RUN) therapist open

demo:
	$(RUN) therapist check "$(FILE)" || test $$? -eq 1

test:
	$(RUN) --extra test pytest

$(OWN_UV):
	$(or $(PYTHON),python3) -m venv build/uv
	build/uv/bin/pip install uv

.DEFAULT_GOAL = open
.PHONY: open demo test
