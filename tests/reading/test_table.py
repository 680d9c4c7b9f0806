import codecs

import pytest

from relibook import InputError, Table, parse_table, read_table

EXPECTED = Table(["t", "R_S", "MTTF"], [["0", "1.000", "inf"], ["1.5", "0.990", "-1.2e-3"], ["10", "0.50", "25.10"]])
PLAIN = "t,R_S,MTTF\n0,1.000,inf\n1.5,0.990,-1.2e-3\n10,0.50,25.10\n"
LATEX = r"""\begin{table}[h]
\caption{Reliability}
\begin{tabular}{l|r@{}r}
\toprule
$t$ & R\_S & \textbf{MTTF} \\ \midrule % heads
0 & 1.000 & $\infty$ \\
1.5 & 0.990 &
  $-1.2\times 10^{-3}$ \\[2pt]
10 & 0.50 & 25.10
\end{tabular}
\end{table}"""
FORMS = {
    "plain": PLAIN,
    "semicolons": PLAIN.replace(",", ";"),
    "ampersands": PLAIN.replace(",", " & "),
    "tabs": PLAIN.replace(",", "\t"),
    "spaces": PLAIN.replace(",", " "),
    "aligned": PLAIN.replace(",", "    "),
    "non-breaking": PLAIN.replace(",", "\u00a0"),
    "stray spaces": PLAIN.replace(",", " \u00a0, "),
    "decimal commas": PLAIN.replace(",", ";").replace(".", ","),
    "decimal commas and spaces": PLAIN.replace(",", " ").replace(".", ","),
    "quoted decimal commas": 't,R_S,MTTF\n0,"1,000",inf\n"1,5","0,990","-1,2e-3"\n10,"0,50","25,10"',
    "signs": PLAIN.replace("inf", "∞").replace("-1.2e-3", "−1.2×10^−3"),
    "superscripts": PLAIN.replace(",", " ").replace("e-3", " × 10⁻³"),
    "spreadsheet exponent": PLAIN.replace("e-3", "E-03"),
    "empty rows": "\n,,\n" + PLAIN.replace("\n", "\n\n,,\n"),
    "empty columns": PLAIN.replace("\n", ",,\n"),
    "separator hint": "sep=;\n" + PLAIN.replace(",", ";"),
    "markdown": "| t | R\\_S | **MTTF** |\n|:--|--:|-|\n| 0 | 1.000 | $\\infty$ |\n"
    "|1.5|0.990|-1.2e-3|\n| 10 | 0.50 | 25.10 |",
    "bare markdown": PLAIN.replace("MTTF\n", "MTTF\n---,---,---\n").replace(",", " | "),
    "fenced": f"```csv\n{PLAIN}```\n",
    "full width": PLAIN.replace("25.10", "２５．１０"),
    "latex": LATEX,
    "latex rows": PLAIN.replace("_", r"\_").replace(",", " & ").replace("\n", " \\\\ \\hline\n"),
}
TITLES = ["", "Table 1\n", "Table 2: R, MTTF, and time\n", "Reliability of the plant\n\n", "Results for 2 pumps\n"]


@pytest.mark.parametrize("title", TITLES)
@pytest.mark.parametrize("form", FORMS)
def test_every_form_gives_the_same_table(form, title):
    assert parse_table(("" if form == "separator hint" else title) + FORMS[form]) == EXPECTED


@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1253"])
def test_encodings_and_line_ends(tmp_path, encoding, newline):
    path = tmp_path / "table.csv"
    path.write_bytes(PLAIN.replace("t,", "λ,").replace("\n", newline).encode(encoding))
    assert read_table(path) == Table(["λ", *EXPECTED.columns[1:]], EXPECTED.rows)


def test_the_western_code_page(tmp_path):
    path = tmp_path / "table.csv"
    path.write_bytes("durée;µ\n1;\u00a01,2×10^–3\n".encode("cp1252"))
    assert read_table(str(path)) == Table(["durée", "µ"], [["1", "1.2e-3"]])


def test_an_empty_cell_is_missing_and_not_zero():
    table = parse_table("t\ta\tb\n1\t\t0.5\n2\t0.4\t\n")
    assert table.rows == [["1", "", "0.5"], ["2", "0.4", ""]]
    assert table.missing == [("1", "a"), ("2", "b")]


@pytest.mark.parametrize(
    ("text", "columns", "rows"),
    [
        ("t,0.1,0.2\n1,5,6", ["t", "0.1", "0.2"], [["1", "5", "6"]]),
        (
            "Title\npart,0.1,0.2\npump a,5,6\nvalve,7,8",
            ["part", "0.1", "0.2"],
            [["pump a", "5", "6"], ["valve", "7", "8"]],
        ),
        ("t,a,b\nstart,1,1\n1,2,3\n2,3,4", ["t", "a", "b"], [["start", "1", "1"], ["1", "2", "3"], ["2", "3", "4"]]),
        ("t,a\n0,n/a\n1,2\n2,3", ["t", "a"], [["0", "n/a"], ["1", "2"], ["2", "3"]]),
        ("t,a\n0,\n1,2", ["t", "a"], [["0", ""], ["1", "2"]]),
        ("Time t   Mean life\n1  2", ["Time t", "Mean life"], [["1", "2"]]),
        ("t,=1+1,a|b $5 <i> 9%\n1,=A1,x_y", ["t", "=1+1", "a|b $5 <i> 9%"], [["1", "=A1", "x_y"]]),
        ("t\ta\n1\t1,234.50\n2\t1 234.5", ["t", "a"], [["1", "1234.50"], ["2", "1234.5"]]),
        ("R\n0.90\n0.80", ["R"], [["0.90"], ["0.80"]]),
        ("# made on Monday, by a script\nt,R\n1,2", ["t", "R"], [["1", "2"]]),
        ("Time: hours,R\n1,2\n2,3", ["Time: hours", "R"], [["1", "2"], ["2", "3"]]),
    ],
)
def test_no_row_is_lost_and_text_stays_text(text, columns, rows):
    assert parse_table(text) == Table(columns, rows)


def test_an_ambiguous_comma_is_settled_by_the_user():
    assert parse_table("t;a\n1;1,234", decimal=",").rows == [["1", "1.234"]]
    assert parse_table("t;a\n1;1,234", decimal=".").rows == [["1", "1234"]]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("t,R\n1,0.9\n\n2,0.8,0.7", "Line 4 has 3 cells.*ragged"),
        ("t,R,S\n1,0.9,1\n2,0.8\n3,0.7,1", "Line 3 has 2 cells"),
        ("t R S\n1 0.9\n2 0.8 1", "Line 2 has 2 cells"),
        ("t,R\n1,0,9\n2,0,8", "Line 2 .* decimal comma"),
        ("t,R\n1,0.9\nMade by us", "Line 3 has 1 cell,"),
        ("t;R\n1;1,234", "Line 2: '1,234' is ambiguous"),
        ("t;R\n0,5;1.234", "Line 2: '1.234' is ambiguous"),
        ("1,0.9\n2,0.8", "Line 1 holds only numbers"),
        ("Table 1\n1,0.9\n2,0.8", "Line 2 holds only numbers"),
        ("t,R,R\n1,2,3", "'R' stands 2 times"),
        ('t,R\n1,"0.9\n2,0.8', "Line 2: a quotation mark"),
        ("t,R\n", "no rows"),
        (" \n", "empty"),
    ],
)
def test_what_is_ragged_or_ambiguous_is_refused_with_its_line(text, message):
    with pytest.raises(InputError, match=message):
        parse_table(text)


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (b"PK\x03\x04rest", "Save the sheet as CSV"),
        (b"\xd0\xcf\x11\xe0rest", "Save the sheet as CSV"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "not a text file"),
        ("время,R\n1,2".encode("cp1251"), "encoding="),
        ("λ,R\n1,2".encode("gbk"), "encoding="),
        (codecs.BOM_UTF8 + b"t,R\n1,\xff", "Line 2 is not valid"),
        (None, "No such file"),
    ],
)
def test_a_file_that_cannot_be_read_is_named(tmp_path, data, message):
    path = tmp_path / "table.csv"
    if data:
        path.write_bytes(data)
    with pytest.raises(InputError, match=f"table.csv: .*{message}"):
        read_table(path)


@pytest.mark.parametrize(
    ("cell", "read"),
    [
        ("10²", "1e2"),
        ("10^-3", "1e-3"),
        ("1.2 × 10−3", "1.2e-3"),
        ("0.999 978", "0.999978"),
        ("0.99²", "0.99²"),
        ("0.998.123", "0.998.123"),
    ],
)
def test_a_raised_digit_is_never_a_plain_one(cell, read):
    assert parse_table(f"t;R\n1;{cell}").rows == [["1", read]]


@pytest.mark.parametrize(("heads", "encoding"), [("θ;ε", "cp1253"), ("Durée à vide;R", "cp1252")])
def test_lone_letters_tell_greek_from_western(tmp_path, heads, encoding):
    (tmp_path / "table.csv").write_bytes(f"{heads}\n1;2".encode(encoding))
    assert read_table(tmp_path / "table.csv").columns == heads.split(";")


@pytest.mark.parametrize("delimiter", ["\t", ";", " | ", " & "])
@pytest.mark.parametrize("head", ["Path", "Path (i,j,k)"])
@pytest.mark.parametrize(
    "paths", ["1,2,4/1,3,5", "1,2,4/1,3/10,11,12,13", "1, 2, 4/1, 3", "{1,2,3,4}/{5,6}", "1 2 4/1 3"]
)
def test_commas_and_spaces_inside_cells_do_not_divide_them(delimiter, head, paths):
    rows = [[path, "0.729"] for path in paths.split("/")]
    text = "\n".join(map(delimiter.join, [[head, "Reliability"], *rows]))
    assert parse_table(text) == Table([head, "Reliability"], rows)


@pytest.mark.parametrize("text", ["t,\tR\n1,\t0.9", "\tt,R\n\t1,0.9", "t\t,R\n1\t,0.9", "t\t|\tR\n1\t|\t0.9"])
def test_tabs_that_only_pad_are_no_delimiter(text):
    assert parse_table(text) == Table(["t", "R"], [["1", "0.9"]])


@pytest.mark.parametrize("text", ["Path R\n1,2,4 0.729\n1,3,5 0.729", "Path,R\n1 2 4,0.729\n1 3 5,0.729"])
def test_a_row_is_never_taken_for_the_heads(text):
    with pytest.raises(InputError, match="delimiter="):
        parse_table(text)


def test_a_pair_that_may_be_a_path_or_a_decimal_comes_with_a_warning():
    with pytest.warns(UserWarning, match="If 1,2 is a list"):
        assert parse_table("Path\tR\n1,2\t0.81").rows == [["1.2", "0.81"]]
