PYTHON ?= python3
VENV := .venv
BIN := $(VENV)/bin

.PHONY: demo test lint docs benchmark clean

demo: $(VENV)/base
	$(BIN)/giemsa run sample_sdtm --out giemsa-demo

test: $(VENV)/test
	OMP_NUM_THREADS=1 $(BIN)/pytest -n auto --dist loadfile

lint: $(VENV)/lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

docs: $(VENV)/docs
	$(BIN)/mkdocs build --strict

benchmark: $(VENV)/benchmark
	$(BIN)/python -m benchmarks

clean:
	rm -rf $(VENV) giemsa-demo site

$(BIN)/python:
	$(PYTHON) -m venv $(VENV)

INSTALL := $(BIN)/python -m pip install --quiet --disable-pip-version-check -c constraints.txt -e

$(VENV)/base: pyproject.toml constraints.txt | $(BIN)/python
	$(INSTALL) .
	touch $@

$(VENV)/test $(VENV)/lint: $(VENV)/%: pyproject.toml constraints.txt | $(BIN)/python
	$(INSTALL) '.[test,$*]'
	touch $@

$(VENV)/docs $(VENV)/benchmark: $(VENV)/%: pyproject.toml constraints.txt | $(BIN)/python
	$(INSTALL) '.[$*]'
	touch $@
