"""Pictures in the book's one style, with a caption and alternative text."""

import io
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from typing import Any

import matplotlib.style
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure

from relibook.audit import Claim

#: Okabe and Ito's palette, which colour-blind readers can tell apart.
COLOURS = ("#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000")
PALE_BLUE, PALE_ORANGE, GREY = "#E3F0F8", "#FBE9DC", "#555555"
DPI = 150
_STYLE: dict[Any, Any] = {
    "font.size": 11,
    "axes.titlesize": 11,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.grid": True,
    "axes.formatter.useoffset": False,
    "grid.color": "#E6E6E6",
    "legend.frameon": False,
    "legend.fontsize": 10,
    "figure.facecolor": "white",
    "axes.facecolor": "white",
    "mathtext.fontset": "dejavusans",
}


@dataclass(frozen=True)
class Picture:
    """A figure, its caption in Markdown, and plain text for readers who cannot see it."""

    figure: Figure
    caption: str
    alt: str
    claim: Claim | None = None

    def redraws(self, claim: Claim) -> "Picture":
        """The picture as the place of a figure's claim, whose verdict then stands in the caption."""
        return replace(self, claim=claim)

    def png(self) -> bytes:
        """The image."""
        image = io.BytesIO()
        with matplotlib.style.context(_STYLE, after_reset=True):
            self.figure.savefig(image, format="png", dpi=DPI, metadata={"Software": None})
        return image.getvalue()


@contextmanager
def canvas(width: float, height: float, layout: str | None = "constrained") -> Iterator[Figure]:
    """A new figure of this size in inches. Within the block, only the book's style holds."""
    with matplotlib.style.context(_STYLE, after_reset=True):
        figure = Figure(figsize=(width, height), dpi=DPI, layout=layout)  # type: ignore[arg-type]
        FigureCanvasAgg(figure)
        yield figure


def plain(text: object) -> str:
    """A name as text that matplotlib does not take for mathematics."""
    return str(text).replace("$", r"\$")
