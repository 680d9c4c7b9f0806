"""A notebook's outputs as parts of the page: claims with anchors, tabs of columns, figures with captions.

The stored notebook holds plain Markdown, which JupyterLab renders. MyST is added only here.
"""

import re
from collections.abc import Iterator
from typing import Any

from relibook.display.claims import ANCHOR, MARKS, PART
from relibook.errors import InputError
from relibook.publish.records import record_of

Cell = dict[str, Any]
_FOLDED_ROWS = 8


def page_cells(cells: list[Cell], for_print: bool) -> list[Cell]:
    """The cells as the book shows them. In print, folded code is left out and other folds are open."""
    shown = [
        part for cell in cells for part in (_code_parts(cell, for_print) if cell["cell_type"] == "code" else [cell])
    ]
    shown = [
        cell | {"source": _myst("".join(cell["source"]))} if cell["cell_type"] == "markdown" else cell for cell in shown
    ]
    return [cell | {"id": f"cell-{index}"} for index, cell in enumerate(shown)]


def _myst(markdown: str) -> str:
    """Anchors become targets. Sphinx would wrap a numbered equation in an environment that allows no number."""
    markdown = ANCHOR.sub(lambda line: "\n".join(f"({name})=" for name in re.findall('"(.*?)"', line[0])), markdown)
    unwrapped = r"```{math}\n:nowrap:\n\\begin{equation*}\n\1\n\\end{equation*}\n```"
    return re.sub(r"\$\$\n([^$]*\\tag\*[^$]*)\n\$\$", unwrapped, markdown)


def _code_parts(cell: Cell, for_print: bool) -> Iterator[Cell]:
    tags = cell["metadata"].get("tags", [])
    if {"hide-cell", "hide-output", "remove-cell", "remove-output"} & set(tags):
        for claim in filter(None, (record_of(output).get("claim") for output in cell["outputs"])):
            raise InputError(
                f"The claim {claim['id']} is in a folded or removed output, where its anchor would be lost."
            )
        if not for_print or {"remove-cell", "remove-output"} & set(tags):
            yield cell | {"outputs": [output for output in cell["outputs"] if not record_of(output).get("is_caption")]}
            return
    if not (for_print and {"hide-input", "hide-cell"} & set(tags)):
        yield cell | {"outputs": [], "metadata": {} if for_print else cell["metadata"]}
    for output in cell["outputs"]:
        record, markdown = record_of(output), "".join(output.get("data", {}).get("text/markdown", ""))
        if record.get("is_key"):
            count, key = markdown.split(PART)
            markdown = count if for_print else f"{count}\n\n{_folded('What the verdicts mean', key)}"
        if markdown and not record.get("is_caption"):
            source = _claim(markdown, record, for_print) if "claim" in record else markdown
            yield {"cell_type": "markdown", "metadata": {}, "source": source}
        elif "text/markdown" not in output.get("data", {}):
            metadata: dict[str, Any] = {"tags": ["remove-input"]}
            if "alt" in record:
                metadata["mystnb"] = {
                    "image": {"alt": record["alt"], "align": "center"},
                    "figure": {"caption": record["caption"]},
                }
            yield cell | {"outputs": [output], "metadata": metadata}


def _folded(title: str, body: str) -> str:
    return f"::::{{dropdown}} {title}\n{body}\n::::"


def _claim(markdown: str, record: dict[str, Any], for_print: bool) -> str:
    """The claim's card, and under it a long run of equations or a table's columns."""
    claim = record["claim"]
    anchors = "".join(f"({name})=\n" for name in (*claim["covers"], claim["id"]))
    link = f"[[{claim['id']}](#{claim['id']})]{{.claim-id}}"
    title, *parts = ANCHOR.sub("", markdown).strip().split(PART)
    if record["brief"]:
        card = f":::::{{div}} claim-line verdict-{claim['verdict']}\n\n{title} {link}\n:::::"
    else:
        text = parts.pop(0)
        card = f":::::{{admonition}} {title[2:-2]}\n:class: claim verdict-{claim['verdict']}\n\n{text}\n\n{link}\n:::::"
        if for_print and r"\begin{array}" in text:  # LaTeX cannot break a frame between tall matrices.
            card = f"{title}. {text}\n\n{link}"
    if not parts:
        return anchors + card
    return f"{anchors}{card}\n\n{_run(parts[0], for_print) if claim['kind'] == 'eq' else _columns(parts, for_print)}"


def _run(rows: str, for_print: bool) -> str:
    run = f":::{{table}}\n:widths: 87 13\n:class: run\n\n{rows}\n:::"
    return _folded("Show these equations", run) if rows.count("\n") > _FOLDED_ROWS + 1 and not for_print else run


def _columns(columns: list[str], for_print: bool) -> str:
    tabs = [column.partition("\n\n") for column in columns]
    if len(columns) == 1:  # In print, its heading could be stranded at the foot of a page.
        return tabs[0][2] if for_print else columns[0]
    opened = next((label for label, _, _ in tabs if MARKS["error"] in label), None)
    items = "\n".join(
        f"::::{{tab-item}} {label[2:-2]}\n{':selected:' * (label is opened)}\n\n{body}\n::::" for label, _, body in tabs
    )
    return f":::::{{tab-set}}\n{items}\n:::::"
