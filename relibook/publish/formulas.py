"""The page of corrected formulas: each typeset, to copy, and with a form that ``static/calculator.js`` evaluates."""

import json
from html import escape

from relibook.audit.ledger import Entry
from relibook.publish.records import Book


def formulas(book: Book, page: str) -> str:
    """Each chapter's corrected formulas."""
    sections = []
    for chapter, outcome in book.outcomes.items():
        if outcome["formulas"]:
            sections.append(f"## {outcome['paper']['id']}: {outcome['plant']}\n\nDerived in {{doc}}`/{chapter}`.")
        for formula in outcome["formulas"]:
            code = f"````latex\n{formula['latex']}\n````\n\n````python\n{formula['python']}\n````"
            form = f"```{{raw}} html\n{_form(formula['calculator'])}\n```\n" if "calculator" in formula else ""
            sections.append(
                f"**{formula['name']}.** {formula['assumptions']}\n\n$$\n{formula['latex']}\n$$\n\n"
                f"::::{{only}} html\n{form}:::{{dropdown}} Copy as LaTeX or Python\n{code}\n:::\n::::"
            )
    return "\n\n".join(sections)


def _form(calculator: Entry) -> str:
    fields = "".join(
        f'<label><span><span class="math">\\({escape(item["latex"])}\\)</span> '
        f"{escape(' '.join(item['meaning'].split()))}</span>"
        f'<input name="{escape(item["name"])}" value="{item["example"]}" autocomplete="off"></label>'
        for item in calculator["inputs"]
    )
    data = escape(json.dumps(calculator, separators=(",", ":")))
    return f'<form class="calculator" data-formula="{data}">{fields}<output aria-live="polite"></output></form>'
