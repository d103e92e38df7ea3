PYTHON ?= python3
PORT ?= 8001
VENV := .venv
BIN := $(VENV)/bin

.PHONY: serve test test-sage lint benchmark

serve: $(VENV)/.installed
	$(BIN)/macdonald serve --db "$${MACDONALD_DB:-db/macdonald.db}" --port $(PORT)

test: $(VENV)/.installed-test
	$(BIN)/python -m pytest

test-sage: $(VENV)/.installed-test
	$(PYTHON) -m venv $(VENV)/sage
	$(VENV)/sage/bin/pip install --quiet passagemath-combinat passagemath-modules passagemath-flint passagemath-singular
	SAGE_PYTHON=$(VENV)/sage/bin/python $(BIN)/python -m pytest tests/test_exports.py

lint: $(VENV)/.installed-lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

benchmark: $(VENV)/.installed-test
	$(BIN)/python -m benchmarks

$(BIN)/python:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "Python 3.11 or later is needed: make PYTHON=...")'
	$(PYTHON) -m venv $(VENV)

$(VENV)/.installed: pyproject.toml | $(BIN)/python
	$(BIN)/pip install --quiet --editable .
	@touch $@

$(VENV)/.installed-test: pyproject.toml | $(BIN)/python
	$(BIN)/pip install --quiet --editable '.[test]'
	@touch $@

$(VENV)/.installed-lint: pyproject.toml | $(BIN)/python
	$(BIN)/pip install --quiet --editable '.[cluster,lint]'
	@touch $@
