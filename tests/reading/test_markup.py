"""A cell of an HTML table is read as a browser shows it."""

import pytest

from relibook import InputError, parse_table

TEX = '<annotation encoding="application/x-tex">20</annotation>'
TWENTY = f"<math><semantics><mn>20</mn>{TEX}</semantics></math>"
STYLES = "<style>td {color: red} .key, span.other {display: none} @media print {.shown {display: none}}</style>"


def read(cell):
    return parse_table(f"{STYLES}<table><tr><th>t<th>R<tr><td>1<td>{cell}</td></tr></table>").rows[0][1]


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(
    ("cell", "shown"),
    [
        (TWENTY, "20"),
        (f'<span class="katex-mathml">{TWENTY}</span><span class="katex-html" aria-hidden="true">20</span>', "20"),
        (f'<span aria-hidden="true">20</span><span>{TWENTY}</span><script type="math/tex">20</script>', "20"),
        (f'<span style="display: none;">{TWENTY}</span><img alt="20" aria-hidden="true">', "20"),
        (f'<span style="display: none;">{TWENTY}</span>20', "20"),
        ("<math><msup><mn>10</mn><mn>3</mn></msup></math>", "1e3"),
        ("<mml:math><mml:msup><mml:mn>10</mml:mn><mml:mn>3</mml:mn></mml:msup></mml:math>", "1e3"),
        (
            "<math>\n <mn>1.2</mn>\n <mo>×</mo>\n <msup>\n <mn>10</mn>"
            "<mrow>\n <mo>−</mo>\n <mn>3</mn>\n</mrow></msup></math>",
            "1.2e-3",
        ),
        ("<math><mfrac><mn>7</mn><mn>15</mn></mfrac></math>", "7/15"),
        ("<math><mo>−</mo><mfrac><mn>7</mn><mn>15</mn></mfrac></math>", "-7/15"),
        ("<math><mn>2</mn><mfrac><mn>1</mn><mn>3</mn></mfrac></math>", "2 1/3"),
        ("<math><mfrac><mn>1</mn><mrow><mn>2</mn><mo>+</mo><mn>3</mn></mrow></mfrac></math>", "1/(2+3)"),
        ("<math><msup><mn>0.99</mn><mn>2</mn></msup></math>", "0.99²"),
        ("<math><msub><mi>λ</mi><mn>1</mn></msub></math>", "λ1"),
        ("<math><mphantom><mn>1</mn></mphantom><mn>0.95</mn></math>", "0.95"),
        ("0.95<sub>2</sub>", "0.95_2"),
        ('10<span style="vertical-align: super">3</span>', "1e3"),
        ('<span style="display:none">7</span>0.9512', "0.9512"),
        ('<span style="VISIBILITY: hidden">7</span>0.9512', "0.9512"),
        ('<span style="font-size:0px">7</span><span style="font-size:0.9em">0.9512</span>', "0.9512"),
        ("<span hidden>7</span>0.9512", "0.9512"),
        ('<span class="sortkey">7</span>0.9512<span class="sr-only">1</span>', "0.9512"),
        ('<b class="key">7</b><span class="other">7</span><span class="shown">0.9512</span>', "0.9512"),
        ('<span aria-hidden="true">0.9512</span>', "0.9512"),
        ("<del>7</del>0.95<!-- 3 --><b>12</b>", "0.9512"),
    ],
)
def test_a_cell_is_what_is_shown(cell, shown):
    assert read(cell) == shown


def test_hidden_rows_and_columns_are_left_out():
    table = parse_table(
        "<table><tr><th hidden>key<th>t<th>R<tr hidden><td>1<td>2<td>3<tr><td hidden>7<td>1<td>0.9</table>"
    )
    assert (table.columns, table.rows) == (["t", "R"], [["1", "0.9"]])


@pytest.mark.parametrize("tag", ["msqrt", "mroot", "msubsup", "mover"])
def test_other_mathematics_is_not_taken_for_a_number(tag):
    with pytest.raises(InputError, match=tag):
        read(f"<math><{tag}><mn>2</mn><mn>3</mn></{tag}></math>")


def test_digits_that_an_unseen_style_sheet_may_hide_come_with_a_warning():
    with pytest.warns(UserWarning, match="'7' is joined"):
        read('<span class="unknown">7</span>0.9512')
