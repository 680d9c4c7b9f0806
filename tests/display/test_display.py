import networkx as nx
import pytest
import sympy as sp
from markdown_it import MarkdownIt
from plants import BRIDGE

from relibook import InputError, StateModel, Structure
from relibook.audit import Paper
from relibook.display import (
    Panel,
    block_diagram,
    equations,
    latex,
    network_diagram,
    plot,
    show,
    state_diagram,
    state_equations,
    table,
)
from relibook.display.citation import paper_bibtex
from relibook.display.lines import LINE_WIDTH, width
from relibook.logic import R, read_matrix
from relibook.states import General

lam, mu = sp.symbols("lambda mu")
WORDS = {"caption": "Caption.", "alt": "Alternative."}


@pytest.mark.parametrize(
    "text", ["a_b_c", "a|b", "$5 or $6", "<script>x</script>", "9% *a*", "=1+1", "[a](b)", "a\\", "&lt;"]
)
def test_a_cell_stays_text(text):
    tokens = MarkdownIt().enable("table").parse(str(table([text, "b"], [[text, 1]])))
    cells = [token.children for token in tokens if token.type == "inline"]
    assert [[(part.type, part.content) for part in cell] for cell in cells[::2]] == [[("text", text)]] * 2


def test_a_name_stays_text_in_latex():
    assert latex(Structure.series("a_b|$<%").formula()) == r"R_{\mathrm{a\_b\vert \${<}\%}}"
    assert r"title = {50\% of a\_b \& \$}" in paper_bibtex(vars(Paper("toy", title="50% of a_b & $")))


def test_mathematics_is_written_as_papers_write_it():
    assert latex(R**3 - 2 * R**2 + 4 * R) == "4 R - 2 R^{2} + R^{3}"
    assert latex(sp.exp(-sp.Symbol("t") * (lam + mu))) == r"e^{-\left(\lambda + \mu\right) t}"
    assert latex(sp.exp(sp.Symbol("t") * (-lam - mu))) == r"e^{-\left(\lambda + \mu\right) t}"
    assert latex(sp.Mul(*sp.symbols("R_2 R_10"))) == "R_{2} R_{10}"
    assert latex(read_matrix("x1 x10' \n x2")) == r"\left[\begin{array}{ll} x_{1} & x_{10}' \\ x_{2} \end{array}\right]"


def test_the_rows_that_differ_are_starred(capsys):
    show(Paper("toy").equation(1, "", printed=read_matrix("a \n b"), model=read_matrix("a \n a' b"), lhs="f"))
    assert r"a \\ b & \bigstar" in capsys.readouterr().out


def test_a_long_sum_is_broken_into_lines_that_fit():
    lines = str(equations({"R_S": sp.expand((1 - R) ** 30)})).splitlines()
    assert len(lines) > 6
    assert max(map(width, lines)) <= LINE_WIDTH + 3


def test_state_equations_with_a_supplementary_variable():
    text = str(state_equations(StateModel([(0, 1, lam), (1, 0, General("1"))], up=[0])))
    assert r"+ \lambda\right) P_{0}(t) &= \textstyle\int_0^\infty \mu_{1}(x) P_{1}(x,t)\,dx" in text
    assert r"P_{1}(0,t) &= \lambda P_{0}(t)" in text


def test_diagrams_are_drawn_from_the_model():
    def labels(picture):
        return sorted(text.get_text() for text in picture.figure.axes[0].texts)

    assert labels(block_diagram(Structure.from_paths([["a", "$b"], ["a", "c"]]), **WORDS)) == [r"\$b", "a", "c"]
    unit = StateModel([("up", "down", lam), ("down", "up", mu)], up=["up"])
    assert labels(state_diagram(unit, **WORDS)) == [r"$\lambda$", r"$\mu$", "down", "up"]
    graph = nx.Graph([("s", "t", {"component": "line"})])
    assert labels(network_diagram(graph, {"s": (0, 0), "t": (2, 0)}, **WORDS)) == ["line", "s", "t"]
    with pytest.raises(InputError, match="overlap"):
        state_diagram(unit, {"up": (0, 0), "down": (0.2, 0)}, **WORDS)
    with pytest.raises(InputError, match="not series-parallel"):
        block_diagram(Structure.from_paths(BRIDGE), **WORDS)


def test_series_differ_by_more_than_colour():
    picture = plot(Panel("$R$", "Value", [0, 0.5, 1], lines={"square": R**2, "listed": [1, 2, 3]}), **WORDS)
    first, second = picture.figure.axes[0].lines
    assert list(first.get_ydata()) == [0, 0.25, 1]
    assert first.get_linestyle() != second.get_linestyle()
    assert picture.png().startswith(b"\x89PNG")


def test_show_refuses_what_would_print_as_a_repr():
    with pytest.raises(InputError, match="cannot display a dict"):
        show({})
