"""A notebook's outputs as parts of the page: claims with anchors, tabs of columns, figures with captions.

The stored notebook holds plain Markdown, which JupyterLab renders. MyST is added only here.
"""

import html
import re
from collections.abc import Callable, Iterator
from typing import Any

from relibook.display.claims import ANCHOR, MARKS, PART
from relibook.display.output import ITEM, records_in
from relibook.errors import InputError
from relibook.publish.records import record_of

Cell = dict[str, Any]
#: Gives the control that cites a claim, from its entry in the ledger.
Cite = Callable[[dict[str, Any]], str]
_FOLDED_ROWS = 8
_DETAILS = re.compile(r"^<details>\s*<summary>(.*?)</summary>(.*?)^</details>", re.MULTILINE | re.DOTALL)


def page_cells(cells: list[Cell], for_print: bool, cite: Cite = lambda claim: "") -> list[Cell]:
    """The cells as the book shows them. In print, every fold is open."""
    shown = [
        part | {"source": _myst("".join(part["source"]), for_print)} if part["cell_type"] == "markdown" else part
        for cell in cells
        for part in (_code_parts(cell, for_print, cite) if cell["cell_type"] == "code" else [cell])
    ]
    return [cell | {"id": f"cell-{index}"} for index, cell in enumerate(shown)]


def _myst(markdown: str, for_print: bool) -> str:
    """Anchors become targets. Sphinx would wrap a numbered equation in an environment that allows no number."""
    markdown = ANCHOR.sub(lambda line: "\n".join(f"({name})=" for name in re.findall('"(.*?)"', line[0])), markdown)
    markdown = _DETAILS.sub(lambda fold: folded(_title(fold[1]), fold[2], for_print), markdown)
    unwrapped = r"```{math}\n:nowrap:\n\\begin{equation*}\n\1\n\\end{equation*}\n```"
    return re.sub(r"\$\$\n([^$]*\\tag\*[^$]*)\n\$\$", unwrapped, markdown)


def _title(summary: str) -> str:
    """A fold's title is plain text around its mathematics."""
    text = " ".join(html.unescape(summary).split())
    return re.sub(r"\$[^$]+\$|[\\`*_\[\]<>&]", lambda found: found[0] if found[0][1:] else "\\" + found[0], text)


def folded(title: str, body: str, for_print: bool = False, style: str = "fold") -> str:
    """One line that opens to the body; in print, the body under that line."""
    if for_print:
        return f"*{title}.*\n\n{body}"
    fence = ":" * (3 + max(map(len, re.findall(r"(?m)^::(:+)", body)), default=0))
    return f"{fence}{{dropdown}} {title}\n:class-container: {style}\n\n{body.strip()}\n{fence}"


def _code_parts(cell: Cell, for_print: bool, cite: Cite) -> Iterator[Cell]:
    tags = set(cell["metadata"].get("tags", []))
    if {"hide-cell", "hide-output", "remove-cell", "remove-output"} & tags:
        records = (record for output in cell["outputs"] for record in records_in(output.get("metadata", {})))
        for claim in filter(None, (record.get("claim") for record in records)):
            raise InputError(
                f"The claim {claim['id']} is in a folded or removed output, where its anchor would be lost."
            )
        if not for_print or {"remove-cell", "remove-output"} & tags:
            yield cell | {"outputs": [output for output in cell["outputs"] if not record_of(output).get("is_caption")]}
            return
    parts = [part for output in cell["outputs"] if (part := _output_part(cell, output, for_print, cite))]
    code: Cell = cell | {"outputs": [], "metadata": {} if for_print else cell["metadata"]}
    if "hide-input" not in tags:
        yield from [code, *parts]
    elif not for_print and parts and "".join(parts[-1]["source"]).endswith("</details>"):
        # The code joins the last fold, and takes no line of its own.
        listing = f"*The code:*\n\n`````python\n{''.join(cell['source'])}\n`````\n\n</details>"
        yield from [*parts[:-1], parts[-1] | {"source": parts[-1]["source"].removesuffix("</details>") + listing}]
    elif for_print and "reserve_opening()" in "".join(cell["source"]):  # Its imports would fill a page.
        yield from parts
    else:
        yield from [*parts, code]


def _output_part(cell: Cell, output: dict[str, Any], for_print: bool, cite: Cite) -> Cell | None:
    record, data = record_of(output), output.get("data", {})
    if "text/markdown" not in data:
        metadata: dict[str, Any] = {"tags": ["remove-input"]}
        if "alt" in record:
            figure = {"caption": record["caption"]} | ({"name": record["claim"]["id"]} if "claim" in record else {})
            metadata["mystnb"] = {"image": {"alt": record["alt"], "align": "center"}, "figure": figure}
        return cell | {"outputs": [output], "metadata": metadata}
    markdown = "".join(data["text/markdown"])
    if not markdown or record.get("is_caption"):
        return None
    if "fold" in record:
        start, _, rest = markdown.partition("\n\n")
        items = zip(rest.removesuffix("\n\n</details>").split(ITEM), record["fold"], strict=True)
        markdown = "\n\n".join([start, *(_item(*item, for_print, cite, True) for item in items), "</details>"])
    return {"cell_type": "markdown", "metadata": {}, "source": _item(markdown, record, for_print, cite, False)}


def _item(markdown: str, record: dict[str, Any], for_print: bool, cite: Cite, is_folded: bool) -> str:
    if record.get("is_box"):
        return f":::::{{admonition}} What to cite\n:class: advice\n\n{re.sub('(?m)^> ', '', markdown)}\n:::::"
    if "claim" not in record:
        return markdown.replace(PART, "\n\n")
    claim = record["claim"]
    anchors = "".join(f"({name})=\n" for name in (*claim["covers"], claim["id"]))
    link = f"[[{claim['id']}](#{claim['id']})]{{.claim-id}}"
    title, *parts = ANCHOR.sub("", markdown).strip().split(PART)
    if record["brief"]:
        card = f":::::{{div}} claim-line verdict-{claim['verdict']}\n\n{title} {link}\n:::::"
    else:
        text = parts.pop(0) + (f"\n\n{cite(claim)}" if claim["verdict"] == "error" and not for_print else "")
        card = f":::::{{admonition}} {title[2:-2]}\n:class: claim verdict-{claim['verdict']}\n\n{text}\n\n{link}\n:::::"
        if for_print and r"\begin{array}" in text:  # LaTeX cannot break a frame between tall matrices.
            card = f"{title}. {text}\n\n{link}"
    if not parts:
        return anchors + card
    below = _run(parts[0], for_print or is_folded) if claim["kind"] == "eq" else _columns(parts, for_print)
    return f"{anchors}{card}\n\n{below}"


def _run(rows: str, is_open: bool) -> str:
    run = f":::{{table}}\n:widths: 87 13\n:class: run\n\n{rows}\n:::"
    return run if is_open or rows.count("\n") <= _FOLDED_ROWS + 1 else folded("Show these equations", run)


def _columns(columns: list[str], for_print: bool) -> str:
    tabs = [column.partition("\n\n") for column in columns]
    if len(columns) == 1:  # In print, its heading could be stranded at the foot of a page.
        return tabs[0][2] if for_print else columns[0]
    opened = next((label for label, _, _ in tabs if MARKS["error"] in label), None)
    items = "\n".join(
        f"::::{{tab-item}} {label[2:-2]}\n{':selected:' * (label is opened)}\n\n{body}\n::::" for label, _, body in tabs
    )
    return f":::::{{tab-set}}\n{items}\n:::::"
