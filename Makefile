# Needs only Python 3.11 or later. Everything is installed into .venv from the pins in deploy/requirements/.
PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
PINS := deploy/requirements
INSTALL := $(BIN)/python -m pip install -qq --disable-pip-version-check --no-deps
PYTEST := $(BIN)/pytest --numprocesses auto --maxprocesses 4 --dist loadgroup

.PHONY: run test test-all lint bench pictures pins compatibility assets

# make run ARGS="--host 0.0.0.0 --port 8080"
run: $(VENV)/.run assets
	$(BIN)/precast-qa serve --demo $(ARGS)

# make test ARGS="tests/qa -k backup"
test: $(VENV)/.dev assets
	$(PYTEST) -m "not slow" $(ARGS)

# Also the slow tests: browsers, real servers, faults, fuzzing, installing, and the sweeps of every route and record.
test-all: $(VENV)/.dev assets
	$(PYTEST) $(ARGS)

lint: $(VENV)/.dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/lint-imports --no-logo
	$(BIN)/mypy

# make bench ARGS="--help"
bench: $(VENV)/.dev assets
	$(BIN)/python -m tests.benchmarks $(ARGS)

# The tutorials' pictures. Needs Chromium.
pictures: $(VENV)/.dev assets
	PICTURES=docs/images/tutorial $(BIN)/pytest tests/browser/test_first_hour.py

# After a change to the dependencies in pyproject.toml. Needs uv. ARGS=--upgrade moves every pin.
pins:
	deploy/pin-requirements $(ARGS)

# For a release: store its database and API description, which later versions are tested against.
compatibility: $(VENV)/.dev assets
	$(BIN)/python -m tests.compatibility.record

assets: $(VENV)/.run
	@$(BIN)/python deploy/assets.py

$(VENV)/.run: pyproject.toml $(PINS)/base.txt $(PINS)/ifc.txt $(PINS)/heic.txt
	@$(PYTHON) -c 'import sys; sys.version_info >= (3, 11) or sys.exit("Needs Python 3.11 or later: make PYTHON=python3.11")'
	@echo "Installing into $(VENV). The first time takes a minute or two."
	@test -x $(BIN)/pip || $(PYTHON) -m venv $(VENV)
	@$(INSTALL) --require-hashes -r $(PINS)/base.txt
	@$(INSTALL) --require-hashes --only-binary :all: -r $(PINS)/ifc.txt || echo "Going on without IFC models."
	@$(INSTALL) --require-hashes --only-binary :all: -r $(PINS)/heic.txt || echo "Going on without HEIC photos."
	@$(INSTALL) --no-build-isolation --editable .
	@touch $@

$(VENV)/.dev: $(VENV)/.run $(PINS)/production.txt $(PINS)/dev.txt
	$(INSTALL) --require-hashes -r $(PINS)/production.txt -r $(PINS)/dev.txt
	@touch $@
