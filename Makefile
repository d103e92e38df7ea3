# The recipes use nothing of the shell but double quotes, so that they also suit Windows.
ifeq ($(OS),Windows_NT)
PYTHON ?= python
SCRIPTS := Scripts
else
PYTHON ?= python3
SCRIPTS := bin
endif
PORT ?= 8001
VENV := .venv
RUN := "$(VENV)/$(SCRIPTS)/python"
SAGE := $(VENV)/sage/$(SCRIPTS)/python
SAGE_PARTS := combinat modules flint singular groups gap
PYTEST := $(RUN) -m pytest --numprocesses logical --maxprocesses 4 --dist worksteal
STAMP = @$(RUN) -c "import pathlib; pathlib.Path('$@').touch()"

# The tests start many processes, and without bytecode each would compile the project again.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: serve test quick test-lowest test-sage lint benchmark

serve: $(VENV)/.installed
	$(RUN) -m macdonald_catalog serve $(if $(value MACDONALD_DB),,--db db/macdonald.db) --port $(PORT)

test: $(VENV)/.installed-test
	$(PYTEST)

quick: $(VENV)/.installed-test
	$(PYTEST) -m "not slow" --ignore tests/export

test-lowest: $(VENV)/.installed-test
	$(RUN) tests/lowest_versions.py

test-sage: export SAGE_PYTHON := $(abspath $(SAGE))
test-sage: $(VENV)/.installed-test $(VENV)/.installed-sage
	$(RUN) -m pytest tests/cli/test_exports.py tests/sage

lint: $(VENV)/.installed-lint
	$(RUN) -m ruff check .
	$(RUN) -m ruff format --check .
	$(RUN) -m mypy
	"$(VENV)/$(SCRIPTS)/lint-imports" --no-cache

benchmark: $(VENV)/.installed-test
	$(RUN) -m benchmarks

$(VENV)/pyvenv.cfg:
	@$(PYTHON) -c "import sys; sys.exit(sys.version_info < (3, 11) and 'Python 3.11 or later is needed: make PYTHON=...')"
	$(PYTHON) -m venv $(VENV)

$(VENV)/.installed: pyproject.toml | $(VENV)/pyvenv.cfg
	$(RUN) -m pip install --quiet --editable .
	$(STAMP)

$(VENV)/.installed-test: pyproject.toml | $(VENV)/pyvenv.cfg
	$(RUN) -m pip install --quiet --editable ".[test]"
	$(STAMP)

$(VENV)/.installed-lint: pyproject.toml | $(VENV)/pyvenv.cfg
	$(RUN) -m pip install --quiet --editable ".[cluster,lint]"
	$(STAMP)

$(VENV)/.installed-sage: pyproject.toml Makefile | $(VENV)/pyvenv.cfg
	$(RUN) -m venv $(VENV)/sage
	"$(SAGE)" -m pip install --quiet $(addprefix passagemath-,$(SAGE_PARTS)) --editable .
	$(STAMP)
