"""The generated parts of the front page and the bibliography."""

import math
import os
from pathlib import Path
from typing import Any

from matplotlib.ticker import FuncFormatter, LogLocator, NullFormatter

from relibook.display.citation import reference
from relibook.display.claims import tally
from relibook.display.pictures import COLOURS, GREY, Picture, canvas, plain
from relibook.publish.records import Book


def papers(book: Book, page: str) -> str:
    """One row for each paper, with its outcome and its corrected headline result."""
    rows = []
    for chapter, outcome in book.outcomes.items():
        verdicts = tally(claim["verdict"] for claim in book.claims_on(chapter))
        rows.append(
            f"* - {{doc}}`/{chapter}`\n"
            f"  - {outcome['summary']}\n\n    **What to use.** {outcome['headline']}\n\n"
            f"    [Claims: {verdicts}.]{{.tally}}"
        )
    heads = "* - Paper\n  - Outcome and corrected result\n"
    return (
        ":::{list-table}\n:header-rows: 1\n:widths: 24 76\n:class: papers\n\n" + heads + "\n".join(rows) + "\n:::"
        if rows
        else ""
    )


def comparison(book: Book, page: str) -> str:
    """The picture of printed against correct, which is written beside the built pages."""
    rows = [
        (book.name(outcome["paper"]["id"]), item)
        for outcome in book.outcomes.values()
        for item in outcome["comparisons"]
        if item["correct"] and 0 < float(item["printed"]) / float(item["correct"]) < math.inf
    ]
    if not rows:
        return ""
    picture = _ratios([(f"{paper}: {item['quantity']}", item["printed"], item["correct"]) for paper, item in rows])
    image = book.folder / "_build" / "printed-against-correct.png"
    image.parent.mkdir(exist_ok=True)
    image.write_bytes(picture.png())
    relative = Path(os.path.relpath(image, (book.folder / page).parent)).as_posix()
    alt = " ".join(picture.alt.replace('"', "'").replace("\\", "").split())
    return f':::{{figure}} {relative}\n:alt: "{alt}"\n:width: 620px\n\n{picture.caption}\n:::'


def _ratios(rows: list[tuple[str, float, float]]) -> Picture:
    with canvas(6.2, 0.8 + 0.46 * len(rows)) as figure:
        axes = figure.subplots()
        for y, (label, printed, correct) in enumerate(rows):
            ratio = printed / correct
            is_same = f"{printed:.4g}" == f"{correct:.4g}"
            axes.plot([1, ratio], [y, y], color=COLOURS[1], linewidth=2)
            axes.plot(ratio, y, "o" if is_same else "D", color=COLOURS[not is_same], zorder=3)
            numbers = f"{printed:.4g}, correct" if is_same else f"{printed:.4g} for {correct:.4g}"
            place: dict[str, Any] = {
                "transform": axes.get_yaxis_transform(),
                "fontsize": 10,
                "bbox": {"color": "white", "pad": 0.5},
            }
            axes.text(0, y - 0.24, plain(label), **place)
            axes.text(1, y - 0.24, numbers, ha="right", color=GREY, **place)
        axes.axvline(1, color=GREY, linewidth=1, zorder=1)
        axes.set(xscale="log", ylim=(len(rows) - 0.6, -0.7), yticks=[], xlabel="Printed value ÷ correct value")
        axes.xaxis.set_major_locator(LogLocator(base=2))
        axes.xaxis.set_major_formatter(FuncFormatter(lambda ratio, _: f"{ratio:g}"))
        axes.xaxis.set_minor_formatter(NullFormatter())
        axes.spines["left"].set_visible(False)
    caption = (
        "Printed results against those of each paper's own model. At 1 they agree. Most are chosen to show a fault."
    )
    return Picture(figure, caption, "; ".join(f"{label}: printed {p:.4g}, correct {c:.4g}" for label, p, c in rows))


def contrasts(book: Book, page: str) -> str:
    """Each chapter's main finding, printed beside correct."""
    return "\n\n".join(
        f":::{{admonition}} {{doc}}`/{chapter}`\n:class: claim verdict-error\n\n" + "\n\n".join(shown) + "\n:::"
        for chapter, outcome in book.outcomes.items()
        if (shown := outcome.get("contrasts"))
    )


def bibliography(book: Book, page: str) -> str:
    """The papers that the book checks."""
    return "\n".join(
        f"- {reference(outcome['paper'])} Checked in {{doc}}`/{chapter}`." for chapter, outcome in book.outcomes.items()
    )
