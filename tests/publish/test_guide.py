"""What the guide's prose says of its examples, against the stored outputs. nbval holds those to a fresh run."""

import nbformat
from books import ROOT

from relibook.publish.records import record_of

CELLS = nbformat.read(ROOT / "book/guide/check.ipynb", 4).cells
OUTPUTS = [output for cell in CELLS for output in cell.get("outputs", [])]
CLAIMS = {claim["id"]: claim for output in OUTPUTS if (claim := record_of(output).get("claim"))}


def test_only_the_planted_slips_are_condemned():
    assert {name: claim["verdict"] for name, claim in CLAIMS.items()} == {
        "guide-eq-1": "error",
        "guide-table-1": "error",
        "guide-table-2": "confirmed",
        "guide-table-3": "confirmed",
        "guide-eq-2": "confirmed",
    }


def test_one_column_follows_from_the_formula_but_for_a_cell_and_the_other_from_a_dropped_zero():
    def verdicts(head):
        return sorted(cell["verdict"] for cell in CLAIMS["guide-table-1"]["cells"] if cell["column"] == head)

    assert (verdicts("standard"), verdicts("better")) == (["inherited"] * 4 + ["misprint"], ["error"] * 5)
    shown = " ".join(output.data["text/markdown"] for output in OUTPUTS)
    assert "a is 0.02, not 0.002" in shown
    assert "b is 0.068, not 0.05" in shown
