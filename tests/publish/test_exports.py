import csv

from relibook.publish.exports import write_csv


def test_only_a_plain_number_keeps_its_sign_unguarded(tmp_path):
    numbers, others = ["-0.50", "+1.2e-3", "a-b", ""], ["-7/15", "+1±2", "-1+A1", " =1", "@a", "-1\n=2"]
    write_csv(tmp_path / "row.csv", numbers + others, [])
    with (tmp_path / "row.csv").open(newline="", encoding="utf-8") as file:
        assert list(csv.reader(file)) == [numbers + [f"'{text}" for text in others]]
