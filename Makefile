PYTHON ?= $(shell command -v python3.11 || echo python3)
BIN := .venv/bin
INSTALLED := .venv/installed

.PHONY: book test lint refresh lab pdf check-site bench clean

book: $(INSTALLED)
	$(BIN)/relibook build .

# nbval needs all cells of a notebook in one worker.
test: $(INSTALLED)
	$(BIN)/pytest -q -n auto --maxprocesses 4 --dist loadfile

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
	$(BIN)/pip install -q -r benchmarks/requirements.txt
	$(BIN)/python -m benchmarks $(ONLY) $(if $(TREES),--trees $(TREES))

clean:
	rm -rf _build

$(INSTALLED): requirements.txt pyproject.toml
	$(PYTHON) -m venv .venv
	$(BIN)/pip install -q -r requirements.txt
	touch $@
