# Each target sets up what it needs in .venv, given Python 3.11 or later.
PYTHON ?= $(shell for p in python3 python3.14 python3.13 python3.12 python3.11 python; do \
	$$p -c 'import sys; sys.exit(sys.version_info < (3, 11))' 2>/dev/null && echo $$p && break; done)
BIN := .venv/bin
SEED ?= 0
OUT := runs/first-$(shell date +%Y%m%d-%H%M%S)

.PHONY: run install test quick lowest lint

# The larger instances get longer, since at 0.2 s their noise would hide what the search gains.
run: .venv/.base
	$(BIN)/evoheur evolve --train train-200 --operator nudge --minutes 0.75 --workers 2 \
		--time-limit 0.2 --test-time-limit 0.5 --shortlist 5 --finalists 2 --reruns 1 \
		--seed $(SEED) --out $(OUT)
	$(BIN)/evoheur report $(OUT)

install: .venv/.base

# Three at a time suits two cores, since many slow tests wait.
test: .venv/.test
	$(BIN)/python -m compileall -q evoheur benchmarks
	$(BIN)/pytest -q -n 3 --dist worksteal

quick: .venv/.test
	$(BIN)/pytest -q -n 2 --dist worksteal -m "not slow"

# The oldest version of each dependency that pyproject.toml allows. They need Python 3.11 or 3.12.
lowest:
	$(PYTHON) -m venv .venv/lowest
	.venv/lowest/bin/pip install --quiet --editable '.[test]' \
		$$(grep -oE '[][a-z0-9]+>=[0-9.]+' pyproject.toml | sed 's/>=/==/')
	.venv/lowest/bin/pytest -q -n 3 --dist worksteal

lint: .venv/.test
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

$(BIN)/pip:
	@test -n "$(PYTHON)" || { echo "evoheur needs Python 3.11 or later" >&2; exit 1; }
	$(PYTHON) -m venv .venv

.venv/.base: pyproject.toml | $(BIN)/pip
	$(BIN)/pip install --editable .
	@touch $@

.venv/.test: pyproject.toml | $(BIN)/pip
	$(BIN)/pip install --quiet --editable '.[test,lint]'
	@touch $@ .venv/.base
