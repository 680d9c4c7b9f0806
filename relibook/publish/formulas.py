"""The page of corrected formulas: each typeset, to copy, and with a form that ``static/calculator.js`` evaluates."""

import json
import re
from collections import Counter
from html import escape

from relibook.audit.ledger import Entry
from relibook.display.claims import marked
from relibook.publish.cells import folded
from relibook.publish.citing import cite
from relibook.publish.records import Book


def formulas(book: Book, page: str) -> str:
    """Each chapter's corrected formulas."""
    sections = []
    for chapter, outcome in book.outcomes.items():
        paper, anchors = outcome["paper"], Counter[str]()
        if outcome["formulas"]:
            sections.append(f"## {book.name(paper['id'])}: {outcome['plant']}\n\nDerived in {{doc}}`/{chapter}`.")
        for formula in outcome["formulas"]:
            anchor = "-".join(["formula", paper["id"], *re.findall("[a-z0-9]+", formula["name"].lower())])
            anchors[anchor] += 1
            suffix = f"-{anchors[anchor]}" if anchors[anchor] > 1 else ""
            sections.append(f"{{#{anchor}{suffix}}}\n{_entry(book, paper, formula)}")
    return "\n\n".join(sections)


def _entry(book: Book, paper: Entry, formula: Entry) -> str:
    name, claim, origin = " ".join(formula["name"].split()), book.claims.get(formula.get("claim") or ""), ""
    if claim:
        corrects = formula["has_printed"] and claim["verdict"] in ("error", "inherited", "misprint")
        link = f"[{claim['title']}](#{claim['id']}) ({marked(claim['verdict'])})"
        origin = f"\n\n*{'Corrects' if corrects else 'Related claim'}:* {link}."
    code = f"````latex\n{formula['latex']}\n````\n\n````python\n{formula['python']}\n````"
    controls = [
        f"```{{raw}} html\n{_form(formula['calculator'])}\n```" if "calculator" in formula else "",
        folded("Copy as LaTeX or Python", code),
        cite(book, paper, f"For the formula “{name}” for the plant of", claim["id"] if claim else ""),
    ]
    web = "\n".join(["::::{only} html", *controls, "::::"])
    return f"### {name}\n\n{formula['assumptions']}{origin}\n\n$$\n{formula['latex']}\n$$\n\n{web}"


def _form(calculator: Entry) -> str:
    fields = "".join(
        f'<label><span><span class="math">\\({escape(item["latex"])}\\)</span> '
        f"{escape(' '.join(item['meaning'].split()))}</span>"
        f'<input name="{escape(item["name"])}" value="{item["example"]}" autocomplete="off"></label>'
        for item in calculator["inputs"]
    )
    data = escape(json.dumps(calculator, separators=(",", ":")))
    return f'<form class="calculator" data-formula="{data}">{fields}<output aria-live="polite"></output></form>'
