# The first that runs and is new enough. A name can be on the path and still not run, as with pyenv.
PYTHON ?= $(shell for python in python3.11 python3 python3.12 python3.13 python3.14; do \
	$$python -I -c 'import sys; sys.exit(sys.version_info < (3, 11))' 2>/dev/null && echo $$python && break; done)
BIN := .venv/bin
INSTALLED := .venv/installed
INSTALL := $(BIN)/python -I -m pip install -q --no-user -r

# The reader's own settings must not steer pip or pytest. relibook/publish/isolation.py does the rest.
unexport $(filter-out PYTHON PYTHONPATH,$(filter PYTHON% PYTEST_%,$(.VARIABLES)))

.PHONY: book test lint refresh lab pdf check-site bench clean

book: $(INSTALLED)
	$(BIN)/relibook build .

test: $(INSTALLED)
	$(BIN)/pytest -q -n auto --maxprocesses 4

lint: $(INSTALLED)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	for script in book/*/verify.py; do $(BIN)/mypy $$script || exit; done

refresh: $(INSTALLED)
	$(BIN)/relibook refresh .

lab: $(INSTALLED)
	$(BIN)/jupyter lab book

pdf: $(INSTALLED)
	$(BIN)/relibook build . --pdf

check-site: book
	$(BIN)/pytest -q -m site tests/site

bench: $(INSTALLED)
	$(INSTALL) benchmarks/requirements.txt
	$(BIN)/python -m benchmarks $(ONLY) $(if $(TREES),--trees $(TREES))

clean:
	rm -rf _build

$(INSTALLED): requirements.txt pyproject.toml
	$(or $(PYTHON),$(error Python 3.11 or later was not found. Name it, as in: make PYTHON=/path/to/python)) -m venv .venv
	$(INSTALL) requirements.txt
	touch $@
