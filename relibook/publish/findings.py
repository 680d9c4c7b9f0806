"""The generated parts of the findings page, the closing chapter and each chapter's opening."""

from collections.abc import Iterable

from relibook.audit.faults import Fault, faults
from relibook.audit.ledger import Entry
from relibook.display import claims as wording
from relibook.display import escape, number, table
from relibook.display.claims import CAUSE_HEADINGS, change, marked, tally
from relibook.publish.records import Book

_RECOMPUTING = "Recompute the table from the paper's own formula"


def key(book: Book, page: str) -> str:
    """What the verdicts mean."""
    return wording.key()


def links(claims: Iterable[Entry]) -> str:
    """The claims' titles, each linked to its place in the book."""
    return ", ".join(f"[{claim['title']}](#{claim['id']})" for claim in claims)


def findings(book: Book, page: str) -> str:
    """A table of the faults by size, and each in full; then stray cells, partial truths, roundings and misprints."""
    claims = list(book.claims.values())
    ranked = faults(claims)
    sections = {}
    sections["Questions that our copies leave open"] = [
        _item(book, claim, claim["summary"]) for claim in claims if claim["verdict"] == "unreadable" and claim["moves"]
    ]
    sections["Each error, with its cause"] = [_fault(book, fault) for fault in ranked]
    sections["Single cells in otherwise inherited tables"] = [
        _item(book, claim, f"{_cells(claim, 'error')}. {claim['cause']}")
        for claim in claims
        if claim["verdict"] == "inherited" and _cells(claim, "error")
    ]
    sections["Claims that hold in part"] = [
        f"- **{book.name(claim['paper'])}**, {links([claim])}" for claim in claims if claim["verdict"] == "qualified"
    ]
    for title, verdict in (("Rounding", "rounding"), ("Misprints", "misprint")):
        sections[title] = [
            _item(
                book,
                claim,
                f"{_cells(claim, verdict)}. " * bool(claim["cells"]) + claim["summary"] * (claim["verdict"] == verdict),
            )
            for claim in claims
            if claim["kind"] != "fig" and (claim["verdict"] == verdict or _cells(claim, verdict))
        ]
    texts = [f"## {title}\n\n" + "\n".join(items) for title, items in sections.items() if items]
    return "\n\n".join([_ranking(book, ranked)] * any(fault.moves for fault in ranked) + texts)


def _ranking(book: Book, ranked: list[Fault]) -> str:
    rows = []
    for fault in ranked:
        size: list[str | None] = [None] * 4
        if moves := fault.moves:
            size = [escape(moves["quantity"]), number(moves["printed"], 4), number(moves["correct"], 4), change(moves)]
        rows.append([_named(book, fault).replace("[Equation (", "[("), *size])
    heads = ["Error", "What it moves", "With\u00a0it", "Without", "Change"]
    return _with_widths(table(heads, rows, markdown=True), "21 50 10 10 9", "ranking")


def _named(book: Book, fault: Fault) -> str:
    return f"{book.name(fault.roots[0]['paper'])}: {links(fault.roots)}"


def _item(book: Book, claim: Entry, text: str) -> str:
    return f"- **{book.name(claim['paper'])}**, {links([claim])}: {text}"


def _cells(claim: Entry, verdict: str) -> str:
    count = sum(cell["verdict"] == verdict for cell in claim["cells"])
    return f"{count} of its {len(claim['cells'])} cells" if count else ""


def _fault(book: Book, fault: Fault) -> str:
    first = fault.roots[0]
    lines = [" ".join(dict.fromkeys(root["summary"] for root in fault.roots))]
    lines += [f"**{CAUSE_HEADINGS[item['status']]}.** {item['text']}" for item in first["explanations"]]
    if consequence := " ".join(dict.fromkeys(root["consequence"] for root in fault.roots)).strip():
        lines.append(f"**Consequence.** {consequence}")
    if fault.heirs:
        lines.append(f"**Inherited by** {links(fault.heirs)}.")
    body = "\n\n".join(lines)
    return f":::{{admonition}} {_named(book, fault)}\n:class: claim verdict-error\n\n{body}\n:::\n"


def chapter_verdicts(book: Book, page: str) -> str:
    """A chapter's claims by verdict, each a link. The confirmed ones are only counted."""
    claims = book.claims_on(page)
    rows = [
        [marked(verdict), len(chosen), "All the rest" if verdict == "confirmed" else links(chosen)]
        for verdict in ("error", "inherited", "misprint", "qualified", "rounding", "unreadable", "confirmed")
        if (chosen := [claim for claim in claims if claim["verdict"] == verdict])
    ]
    return _with_widths(table(["Verdict", "Claims", "Where"], rows, markdown=True), "20 12 68") if rows else ""


def totals(book: Book, page: str) -> str:
    """How many claims and printed values there are, by verdict."""
    cells = [cell["verdict"] for claim in book.claims.values() for cell in claim["cells"]]
    claims = [claim["verdict"] for claim in book.claims.values()]
    return (
        f"The ledger has {len(claims)} claims: {tally(claims)}. "
        + f"Its tables hold {len(cells)} printed values: {tally(cells)}."
    )


def checks(book: Book, page: str) -> str:
    """For each fault, the quick checks that fail on it or on what inherits from it."""
    rows = []
    for fault in faults(book.claims.values()):
        caught = _failed_checks(fault.roots + fault.heirs)
        if any(root["kind"] == "table" for root in fault.roots):
            caught.insert(0, _RECOMPUTING)
        rows.append([_named(book, fault), "; ".join(caught) or "*None of those tried*"])
    return _with_widths(table(["Error", "Checks that fail"], rows, markdown=True), "35 65")


def _failed_checks(claims: Iterable[Entry]) -> list[str]:
    failed: dict[str, str] = {}
    for claim in claims:
        for check in claim["checks"]:
            if not check["passed"]:
                failed.setdefault(check["name"], f"[{check['name']}](#{claim['id']})")
    return list(failed.values())


def _with_widths(markdown: object, widths: str, style: str = "listing") -> str:
    """Links make LaTeX misjudge a column's width, so it is given."""
    return f":::{{table}}\n:widths: {widths}\n:class: {style}\n\n{markdown}\n:::"
