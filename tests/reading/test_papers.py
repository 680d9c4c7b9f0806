"""Tables as they come out of papers."""

import random

import openpyxl
import pytest

from relibook import InputError, Table, parse_table, read_table

ROWS = [["1", "0.9"], ["2", "0.8"]]
TWO_WAY = [["1", "0.9", "0.8"], ["2", "0.7", "0.6"]]
SPELLINGS = {
    "0.9871*": "0.9871*",
    "0.9871 **": "0.9871**",
    "0·9871": "0.9871",
    "1·234": "1.234",
    "98.7%": "98.7%",
    "98.7 %": "98.7%",
    "7/15": "7/15",
    "7 / 15": "7/15",
    "½": "1/2",
    "0.987 ± 0.002": "0.987±0.002",
    "0.987 +/- 0.002": "0.987±0.002",
    "98.7 % ± 0.2 %": "98.7±0.2%",
    "(9.87 ± 0.02) × 10^-3": "9.87e-3±0.02e-3",
    "1\u202f234.50": "1234.50",
}


def html(rows):
    return (
        "<table>" + "".join("<tr>" + "".join(f"<td>{cell}</td>" for cell in row) + "</tr>" for row in rows) + "</table>"
    )


@pytest.mark.parametrize("seed", range(60))
def test_any_mix_of_spellings_heads_and_captions(seed):
    generator = random.Random(seed)
    heads = generator.sample(["Time (t)", "Failure rate", "Availability", "Mean life", "R(t)", "MTTF [h]"], 3)
    rows = [[str(key), *generator.sample(sorted(SPELLINGS), 2)] for key in range(1, generator.randint(2, 6))]
    delimiter = ["\t", ";", ",", " | ", "   ", " ", None][seed % 7]
    lines = [delimiter.join(row) for row in [heads, *rows]] if delimiter else [html([heads, *rows])]
    above = generator.choice([[], ["Table 3: Availability"], ["Some results of our plant", ""]])
    below = generator.choice([[], ["Table 3: Availability"], ["* Significant at 5 %", "Source: ours"], ["Table 3"]])
    expected = Table(heads, [[SPELLINGS.get(cell, cell) for cell in row] for row in rows])
    assert parse_table("\n".join(above + lines + below)) == expected


@pytest.mark.parametrize(
    ("text", "columns", "rows"),
    [
        ("Failure rate\tAvailability\n0.01\t98.7 %", ["Failure rate", "Availability"], [["0.01", "98.7%"]]),
        ("The unit\tLife\nPump 1\t20 h\nPump 2\t30 h", ["The unit", "Life"], [["Pump 1", "20 h"], ["Pump 2", "30 h"]]),
        ("Unit    R\nPump 1  0.9\nFan     0.8", ["Unit", "R"], [["Pump 1", "0.9"], ["Fan", "0.8"]]),
        ("Time (t) Availability\n1 0.9\n2 0.8", ["Time (t)", "Availability"], ROWS),
        ("Time (t) Reliability R(t)\n1 0.9\n2 0.8", ["Time (t)", "Reliability R(t)"], ROWS),
        ("S. No. R\n1 0.9\n2 0.8\nFig. 3", ["S. No.", "R"], ROWS),
        ("t λ = 0.1 λ = 0.2\n1 0.9 0.8\n2 0.7 0.6", ["t", "λ = 0.1", "λ = 0.2"], TWO_WAY),
        ("t,R\nhours,share\n1,0.9\n2,0.8", ["t hours", "R share"], ROWS),
        ("t R\n(h) (-)\n1 0.9\n2 0.8", ["t (h)", "R (-)"], ROWS),
        ("Time Mean life\n(h) (per unit)\n1 0.9\n2 0.8", ["Time (h)", "Mean life (per unit)"], ROWS),
        ("Failure Repair\nrate rate\n1 0.9\n2 0.8", ["Failure rate", "Repair rate"], ROWS),
        ("Time System\nt availability\n1 0.9\n2 0.8", ["Time t", "System availability"], ROWS),
        ("Failure\tAvailability\nrate\n1\t0.9\n2\t0.8", ["Failure rate", "Availability"], ROWS),
        ("Failure\t\nrate\tAvailability\n1\t0.9\n2\t0.8", ["Failure rate", "Availability"], ROWS),
        ("Time\tAvailability\n\t(%)\n1\t0.9\n2\t0.8", ["Time", "Availability (%)"], ROWS),
        ("Time   Availability\n(h)\n1      0.9\n2      0.8", ["Time (h)", "Availability"], ROWS),
        ("       System\nTime   availability\n1      0.9\n2      0.8", ["Time", "System availability"], ROWS),
        ("| t | R |\n|--|--|\n| (h) | |\n|1|0.9|\n|2|0.8|", ["t (h)", "R"], ROWS),
        (",Results,,,\n,t,R,,\n,1,0.9,,\n,2,0.8,,", ["t", "R"], ROWS),
        ("Results,\ntime,R\n1,0.9\n2,0.8", ["time", "R"], ROWS),
        ("     0.1  0.2\n1    0.9  0.8\n2    0.7  0.6", ["", "0.1", "0.2"], TWO_WAY),
        ("Repair rate\n  0.1 0.2\n1 0.9 0.8\n2 0.7 0.6", ["", "0.1", "0.2"], TWO_WAY),
        ("0.1\t0.2\n1\t0.9\t0.8\n2\t0.7\t0.6", ["", "0.1", "0.2"], TWO_WAY),
        ("Table 2,,\n,0.1,0.2\n1,0.9,0.8\n2,0.7,0.6", ["", "0.1", "0.2"], TWO_WAY),
        ("μ=0.1 μ=0.2\n1 0.9 0.8\n2 0.7 0.6", ["", "μ=0.1", "μ=0.2"], TWO_WAY),
        ("   Old  New\n1  0.9  0.8\n2  0.7  0.6", ["", "Old", "New"], TWO_WAY),
        ("t\tRepair rate\t\n\t0.1\t0.2\n1\t0.9\t0.8\n2\t0.7\t0.6", ["t", "0.1", "0.2"], TWO_WAY),
        ("\tRepair rate\t\nt\t0.1\t0.2\n1\t0.9\t0.8\n2\t0.7\t0.6", ["t", "0.1", "0.2"], TWO_WAY),
        (r"t & \multicolumn{2}{c}{A} \\ & 0.1 & 0.2 \\ 1 & 0.9 & 0.8 \\ 2 & 0.7 & 0.6", ["t", "0.1", "0.2"], TWO_WAY),
        (r"t & A & B \\ 1 & $\frac{7}{15}$ & $98.7^{*}$", ["t", "A", "B"], [["1", "7/15", "98.7*"]]),
        ("t A B\n1 0.9 0.8\n2 0.7 0.6\nTable 3: Availability", ["t", "A", "B"], TWO_WAY),
        ("From,R\nTable 1,0.9\nTable 2,0.8", ["From", "R"], [["Table 1", "0.9"], ["Table 2", "0.8"]]),
        ("t  Total profit\n1  1 234.50", ["t", "Total profit"], [["1", "1234.50"]]),
        ("t Total profit\n1 987.10\n2 1 234.50", ["t", "Total profit"], [["1", "987.10"], ["2", "1234.50"]]),
        ("n k MTTF\n3 2 150.5", ["n", "k", "MTTF"], [["3", "2", "150.5"]]),
        ("Table 1\nFailure rate\nR\n1\n0.9\n2\n0.8", ["Failure rate", "R"], ROWS),
        ("t\n\nA\n\nB\n\n1\n\n0.9\n\n0.8\n\n2\n\n0.7\n\n0.6", ["t", "A", "B"], TWO_WAY),
        (
            "Part\tA\tB\n\t(h)\t(h)\nfan\t9\t8\n2\t7\t6",
            ["Part", "A (h)", "B (h)"],
            [["fan", "9", "8"], ["2", "7", "6"]],
        ),
        (
            "Path\tA\tB\n\t-\t-\n1,2,4\t9\t8\n1,3\t7\t6",
            ["Path", "A -", "B -"],
            [["1,2,4", "9", "8"], ["1,3", "7", "6"]],
        ),
        ("Path;\tR\n1 2 4;\t0.9", ["Path", "R"], [["1 2 4", "0.9"]]),
        ("State,R\npump,n/a\nfan,0.8", ["State", "R"], [["pump", "n/a"], ["fan", "0.8"]]),
        ("\tCase 1\nnew\t-\n1\t0.9", ["", "Case 1"], [["new", "-"], ["1", "0.9"]]),
        ("      R\nnew   0.9\n1     0.8", ["", "R"], [["new", "0.9"], ["1", "0.8"]]),
        ("   Mean life\npump   12", ["", "Mean life"], [["pump", "12"]]),
        (" Total  Repair\nInitial 150.5", ["Total", "Repair"], [["Initial", "150.5"]]),
        ("   MTTF\npump   12\nfan   13", ["", "MTTF"], [["pump", "12"], ["fan", "13"]]),
        (" Mean life R\n1 0.9 0.8\n2 0.7 0.6", ["", "Mean life", "R"], TWO_WAY),
        (" t Mean MTTF\n10  0.9  0.8", ["t", "Mean", "MTTF"], [["10", "0.9", "0.8"]]),
        ("Case n  Total\n1    12 150.5", ["Case", "n", "Total"], [["1", "12", "150.5"]]),
        ("Time (h) R\nnew 1\n1 0.9\n2 0.8", ["Time (h)", "R"], [["new", "1"], *ROWS]),
        ("t Case 1 Case II\n1 0.9 0.8\n2 0.7 0.6", ["t", "Case 1", "Case II"], TWO_WAY),
        ("Failure rate 0.1 0.2\nMean life 10 5", ["Failure rate", "0.1", "0.2"], [["Mean life", "10", "5"]]),
        ("t\n1\n2\nA\n0.9\n0.7\nB\n0.8\n0.6", ["t", "A", "B"], TWO_WAY),
        ("<tr><th>t<th>R<tr><td>1<td>0.9<tr><td>2<td>0.8", ["t", "R"], ROWS),
        *(
            (f"t A B\n1 0.9 0.8\n2 0.7 0.6\n{caption}", ["t", "A", "B"], TWO_WAY)
            for caption in ("Table A1: Availability", "Table (3) Availability", "Table No. 3", "Table: Our results")
        ),
        ("t;R\n1;1.5 ± 0.2e-3", ["t", "R"], [["1", "1.5 ± 0.2e-3"]]),
        (
            "<TABLE><caption>Table 1</caption><tr><th rowspan=2>t<th colspan=2>R<sub>1</sub><tr><th>old<th>new"
            "<tr><td>1<td><p>1.2&nbsp;&times;&nbsp;10<sup>&minus;3</sup></p><td>0.98<sup>a</sup></TABLE>",
            ["t", "R1 old", "R1 new"],
            [["1", "1.2e-3", "0.98ᵃ"]],
        ),
    ],
)
def test_layouts(text, columns, rows):
    assert parse_table(text) == Table(columns, rows)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("t Total profit\n1 1 234.50", "columns or thousands.*tabs"),
        ("t Total profit\n1 1 234.50\n2 12 345.00", "columns or thousands"),
        ("t R\n1 0.9 100\n2 0.8 200", "ragged"),
        ("t A B\n1 5 100\n2 7", "ragged"),
        ("t\nR\n1\n0.9\n2", "one cell to a line"),
        ("Time\n(h)\nR\n1\n0.9\n2\n0.8\n3\n0.7", "one cell to a line"),
        ("Part\nR\npump\n0.9\nfan\n0.8", "one cell to a line"),
        ("t R\n1 0.9\nTable 1 (continued)\nt R\n2 0.8", "Line 3 is a caption"),
        ("State,R\npump,\nfan,0.8", "could both be the heads"),
        ("Results, second run\nt,R\n1,2", "could both be the heads"),
        ("Time Availability\n(h)\n1 0.9", "tabs"),
        (html([["t"], [1]]) * 2, "2 tables"),
    ],
)
def test_what_is_ambiguous_is_refused_with_a_remedy(text, message):
    with pytest.raises(InputError, match=message):
        parse_table(text)


def test_the_reader_can_say_that_every_space_separates():
    assert parse_table("t Total profit\n1 1 234.50", delimiter=" ").rows == [["1", "1", "234.50"]]


@pytest.mark.parametrize(
    ("text", "warning", "columns", "rows"),
    [
        ("Plant reliability\nt R\n1 0.9\n2 0.8", "Line 1 is taken for a title", ["t", "R"], ROWS),
        ("t\nR\n1\n2\n3\n4", "Line 1 is taken for a title", ["R"], [["1"], ["2"], ["3"], ["4"]]),
        ("t R\n1 0.9\n2 0.8\nReliability against time", "Line 4 is taken for a note", ["t", "R"], ROWS),
        ("Results\nR\n0.9\n0.8\n0.7", "Line 1 is taken for a title", ["R"], [["0.9"], ["0.8"], ["0.7"]]),
        ("t Profit\n1 1 234.50", "columns or thousands", ["t", "Profit"], [["1", "1234.50"]]),
        ("t Gross Profit\n1 1 234.50", "columns or thousands", ["t", "Gross", "Profit"], [["1", "1", "234.50"]]),
    ],
)
def test_a_likely_reading_that_is_not_sure_comes_with_a_warning(text, warning, columns, rows):
    with pytest.warns(UserWarning, match=warning):
        assert parse_table(text) == Table(columns, rows)


def test_transposing():
    table = parse_table(";0,10;0,20\nA;0,9;0,8\nB;0,7;0,6")
    assert table.transposed() == Table(["", "A", "B"], [["0.10", "0.9", "0.7"], ["0.20", "0.8", "0.6"]])
    with pytest.raises(InputError, match="'A' stands 2 times"):
        parse_table("t,1\nA,2\nA,3").transposed()


@pytest.mark.parametrize(
    ("encoding", "heads"),
    {
        "gbk": "时间;R 年;R t;可靠度 t;R值 λ;R t;失效率 状态;A",
        "cp1251": "Время;R t,ч;R t;Кг Т;Р t;Тср t;Kг №;R",
        "shift_jis": "時間;R t;信頼度",
        "big5": "時間;R",
        "cp1250": "Częstość;R Pravděpodobnost;R",
    }.items(),
)
def test_a_code_page_is_not_guessed(tmp_path, encoding, heads):
    for line in heads.split():
        (path := tmp_path / "table.csv").write_bytes(f"{line}\n1;0.9".encode(encoding))
        with pytest.raises(InputError, match=r"Line 1 .*encoding="):
            read_table(path)
        assert read_table(path, encoding=encoding).columns == line.split(";")


@pytest.mark.parametrize(
    ("encoding", "heads"),
    [("cp1252", "Größe;Duração;Año;Été;T (°C);Área;µs;m²;Disponibilità;Nº"), ("cp1253", "λ1;Δt;λmax;λ/μ;ρ")],
)
def test_western_words_and_greek_symbols_need_no_name(tmp_path, encoding, heads):
    (path := tmp_path / "table.csv").write_bytes((heads + "\n1" + ";2" * heads.count(";")).encode(encoding))
    assert read_table(path).columns == heads.split(";")


def test_a_lone_cyrillic_letter_does_not_pass_for_greek_silently(tmp_path):
    path = tmp_path / "table.csv"
    for head in ("t, г", "L (м)"):
        path.write_bytes(f"{head};R\n1;0.9".encode("cp1251"))
        with pytest.raises(InputError, match="encoding="):
            read_table(path)
    path.write_bytes("н;R\n1;0.9".encode("cp1251"))
    with pytest.warns(UserWarning, match="ν is taken for Greek"):
        read_table(path)


def workbook(tmp_path, value, number_format="General", sheets=()):
    book = openpyxl.Workbook()
    for row in (["Table 1"], [], [None, "t", "R"], [None, 0, value]):
        book.active.append(row)
    book.active["C4"].number_format = number_format
    for name in sheets:
        book.create_sheet(name).append(["other"])
    book.save(tmp_path / "table.xlsx")
    return tmp_path / "table.xlsx"


@pytest.mark.parametrize(
    ("value", "number_format", "shown"),
    [
        (0.9, "0.0000", "0.9000"),
        (0.987654, "0.00", "0.99"),
        (2.675, "0.00", "2.68"),
        (0.125, "0.00", "0.13"),
        (1, "0.000", "1.000"),
        (0.987, "0.0%", "98.7%"),
        (98.7, '0.0"%"', "98.7%"),
        (0.00012345, "0.00E+00", "1.23e-4"),
        (1234.5, "#,##0.00", "1234.50"),
        (1200.4, "#,##0", "1200"),
        (-1234.5, '"$"#,##0.0_);[Red]("$"#,##0.0)', "-1234.5"),
        (-0.123456, "0.00;-0.0000", "-0.1235"),
        (0.123456, "0.00;-0.0000", "0.12"),
        (-0.123456, "0.00%;[Red](0.000)", "-0.123"),
        (-0.00123456, '0.00"a;b";-0.0E+00', "-1.2e-3"),
        (-0.123456, "0.00;General", "-0.123456"),
        (0, "0.00;-0.00;0.0000", "0.0000"),
        (0, '_(* #,##0.00_);_(* \\(#,##0.00\\);_(* "-"??_);_(@_)', "0.00"),
        (0, "0.00E+00", "0.00e0"),
        (0.5, "0.0##", "0.5"),
        (100, "0.##", "100"),
        (7 / 15, "# ??/??", "7/15"),
        (0.1 + 0.2, "General", "0.3"),
        ("0.90*", "@", "0.90*"),
        (None, "0.00", ""),
    ],
)
def test_a_workbook_is_read_as_it_is_shown(tmp_path, value, number_format, shown):
    assert read_table(workbook(tmp_path, value, number_format)) == Table(["t", "R"], [["0", shown]])


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["=1/3"], "C4 has no stored value"),
        ([1234, "0.0,"], "number format"),
        ([-0.5, "[<-1]0.0;0.000"], "number format"),
        ([-1234, "0.0;-0.0,"], "number format"),
        ([12345, "##0.0E+0"], "number format"),
        ([1, "0", ["Notes"]], "'Notes'.*sheet="),
    ],
)
def test_a_workbook_that_leaves_doubt_is_refused(tmp_path, arguments, message):
    with pytest.raises(InputError, match=message):
        read_table(workbook(tmp_path, *arguments))


def test_a_sheet_is_chosen_by_name(tmp_path):
    assert read_table(workbook(tmp_path, 1, sheets=["Notes"]), sheet="Sheet").rows == [["0", "1"]]


def test_merged_cells_in_a_workbook(tmp_path):
    book = openpyxl.Workbook()
    for row in (["Our results"], ["t", "Availability"], [None, "old", "new"], [1, 0.9, 0.8], [2, 0.7, 0.6]):
        book.active.append([None, *row])
    for span in ("B1:D1", "B2:B3", "C2:D2"):
        book.active.merge_cells(span)
    book.save(tmp_path / "table.xlsx")
    assert read_table(tmp_path / "table.xlsx") == Table(["t", "Availability old", "Availability new"], TWO_WAY)
