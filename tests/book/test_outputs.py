"""What nbval does not compare: an output's records, the opening, and what each picture plots."""

import base64
import copy
import functools
import io
import json
import math

import pytest
import sympy as sp
from chapters import NOTEBOOKS, cells, run
from PIL import Image

from relibook import StateModel, Structure
from relibook.display import Panel, block_diagram, pictures, plot, state_diagram

#: Another platform's arithmetic may change a float's last digits, and a picture keeps only eight.
RECORDED, PLOTTED = 1e-9, 3e-7
#: What is left of a result that should be zero.
NOISE = 1e-13
#: A residual is a difference, counted in units of the last printed digit.
RESIDUAL_NOISE = 1e-5
WORDS = {"caption": "The same words.", "alt": "The same words."}


def plotted(png):
    image = Image.open(io.BytesIO(png))
    return {"size": list(image.size), "axes": json.loads(image.text.get("Description", "null"))}


def comparable(output):
    """The output as plain data, with what a picture plots in place of its pixels, which depend on the fonts."""
    data = {
        kind: plotted(base64.b64decode(content)) if kind == "image/png" else content
        for kind, content in output["data"].items()
    }
    return json.loads(json.dumps({"data": data, "metadata": output["metadata"]}))


def differences(stored, fresh, place=""):
    if isinstance(stored, list) and isinstance(fresh, list) and len(stored) == len(fresh):
        stored, fresh = dict(enumerate(stored)), dict(enumerate(fresh))
    if isinstance(stored, dict) and isinstance(fresh, dict) and stored.keys() == fresh.keys():
        return [found for key in stored for found in differences(stored[key], fresh[key], f"{place}/{key}")]
    if isinstance(stored, float) and isinstance(fresh, float):
        share = PLOTTED if "image/png" in place else RECORDED
        noise = RESIDUAL_NOISE if place.endswith("/residual") else NOISE
        is_same = math.isclose(stored, fresh, rel_tol=share, abs_tol=noise) or str(stored) == str(fresh)
    else:
        is_same = stored == fresh
    return [] if is_same else [f"{place} is stored as {stored!r:.300}, but is now {fresh!r:.300}"]


def stored_outputs(name):
    return [output for cell in cells(name, "code") for output in cell.outputs if output.output_type == "display_data"]


def changes(stored, name):
    return differences(*([comparable(output) for output in outputs] for outputs in (stored, run(name).outputs)))


@pytest.mark.parametrize("name", NOTEBOOKS)
def test_the_stored_records_opening_and_pictures_are_the_fresh_ones(name):
    found = changes(stored_outputs(name), name)
    assert not found, "\n".join(["If the change is meant, run make refresh.", *found[:10]])


@pytest.mark.parametrize("with_metadata", [False, True])
def test_swapped_pictures_are_caught(with_metadata):
    stored = stored_outputs("sharma")
    first, second, *_ = (output for output in stored if "image/png" in output.data)
    first.data["image/png"], second.data["image/png"] = second.data["image/png"], first.data["image/png"]
    if with_metadata:
        first.data["text/plain"], second.data["text/plain"] = second.data["text/plain"], first.data["text/plain"]
        first.metadata, second.metadata = second.metadata, first.metadata
    assert any("data/image/png" in found for found in changes(stored, "sharma"))


@pytest.mark.parametrize(("factor", "count"), [(1 + 1e-13, 0), (1 + 1e-8, 1), (-1, 1)])
def test_a_changed_number_for_the_front_page_is_caught(factor, count):
    stored = copy.deepcopy(run("sharma").outputs)
    stored[-1]["metadata"]["relibook"]["outcome"]["comparisons"][0]["correct"] *= factor
    assert len(changes(stored, "sharma")) == count


def curve(rate=1, point=0.4, label="Correct", **settings):
    lines, points = {label: sp.exp(-rate * sp.Symbol("t"))}, {"Printed": ([1], [point])}
    return plot(Panel(**{"xlabel": "t", "ylabel": "R"} | settings, x=[0, 1], lines=lines, points=points), **WORDS)


def states(back=(2, 0), rate=3, up=(0, 1)):
    model = StateModel([(0, 1, 1), (1, 2, 2), (*back, rate)], up=up)
    return state_diagram(model, {0: (0, 0), 1: (2, 2), 2: (4, 0)}, **WORDS)


def blocks(paths=("ab", "ac")):
    return block_diagram(Structure.from_paths([list(path) for path in paths]), **WORDS)


@functools.cache
def unchanged(draw):
    return draw().png()


@pytest.mark.parametrize(
    ("draw", "change"),
    [
        (curve, {"rate": 1.00001}),
        (curve, {"point": 0.40001}),
        (curve, {"label": "Printed formula"}),
        (curve, {"ylabel": "A"}),
        (curve, {"title": "Weibull"}),
        (curve, {"yscale": "log"}),
        (curve, {"ylim": (0, 2)}),
        (states, {"back": (0, 2)}),
        (states, {"rate": 4}),
        (states, {"up": [0]}),
        (blocks, {"paths": ("ab", "bc")}),
        (blocks, {"paths": ("a", "bc")}),
    ],
)
def test_a_changed_curve_point_label_or_arrow_changes_what_the_picture_records(draw, change):
    assert differences(plotted(unchanged(draw)), plotted(draw(**change).png()), "image/png")


@pytest.mark.parametrize("draw", [curve, states, blocks])
def test_what_a_picture_records_does_not_depend_on_the_font(monkeypatch, draw):
    before = unchanged(draw)
    monkeypatch.setitem(pictures._STYLE, "font.family", "DejaVu Serif")
    after = draw().png()
    assert before != after
    assert plotted(before) == plotted(after)
