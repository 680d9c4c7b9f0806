"""Pictures in the book's one style, with a caption and alternative text."""

import io
import json
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from typing import Any

import matplotlib.style
import numpy as np
from matplotlib.axes import Axes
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
        """The image. Its description records what it plots, so that it can be compared whatever the fonts."""
        image, plotted = io.BytesIO(), json.dumps([_plotted(axes) for axes in self.figure.axes], separators=(",", ":"))
        with matplotlib.style.context(_STYLE, after_reset=True):
            self.figure.savefig(image, format="png", dpi=DPI, metadata={"Software": None, "Description": plotted})
        return image.getvalue()


def _plotted(axes: Axes) -> dict[str, Any]:
    """Where a label stands may depend on the font, so only its order ties it to its line or arrow."""
    data = [[float(f"{value:.8g}") for value in np.ravel(line.get_xydata())] for line in axes.lines]
    return {
        "axes": [axes.get_title("left"), axes.get_xlabel(), axes.get_ylabel(), axes.get_xscale(), axes.get_yscale()],
        "limits": [float(f"{value:.8g}") for value in axes.axis()],
        "lines": [[line.get_label(), line.get_marker(), xy] for line, xy in zip(axes.lines, data, strict=True)],
        "arrows": [str(patch) for patch in axes.patches],
        "labels": [[text.get_text(), (box := text.get_bbox_patch()) and box.get_facecolor()] for text in axes.texts],
    }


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
