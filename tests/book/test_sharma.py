import math
from collections import Counter

import pytest
import sympy as sp
from chapters import run

from relibook import InputError, StateModel
from relibook.audit import weibull_misreadings


@pytest.fixture(scope="module")
def chapter():
    return run("sharma").names


def own_plant(chapter, *values):
    given = dict(zip(["rate", "shape", "time"], values, strict=True))
    return chapter["own_plant"].compare(chapter["weibull"], chapter["mttf_weibull"], **given)


def test_every_claim_keeps_its_id_and_verdict(verdicts):
    equations = {f"eq-{n}" for n in [*range(1, 13), 15, 17, 18, 19, 20]}
    assert verdicts("sharma") == {
        "confirmed": equations | {"table-1"},
        "qualified": {"conclusion-1", "conclusion-2"},
        "unreadable": {"eq-13", "eq-14", "eq-16", "fig-1", "fig-2", "fig-3"},
        "error": {"table-2"},
    }


@pytest.mark.parametrize(
    ("number", "counts"), [(1, {"confirmed": 22}), (2, {"confirmed": 1, "rounding": 9, "error": 9, "unreadable": 1})]
)
def test_the_cells_keep_their_verdicts(book, number, counts):
    assert Counter(cell["verdict"] for cell in book.claims[f"sharma-table-{number}"]["cells"]) == counts


def test_the_weibull_mttf_is_corrected(cell):
    assert cell("sharma-table-2", "1.00", "MTTF_W")["from_model"] == pytest.approx(0.4506981, abs=1e-7)


def test_the_printed_mttf_breaks_the_bound_that_the_correct_one_keeps(chapter):
    assert chapter["table2"].moves.correct < chapter["bound"] < chapter["table2"].moves.printed
    assert float(chapter["bound"]) == pytest.approx(math.sqrt(math.pi / 12))


def test_the_conjecture_names_its_rivals(book, chapter):
    (cause,) = book.claims["sharma-table-2"]["explanations"]
    assert (cause["status"], "35 wrong ways" in cause["text"]) == ("conjecture", True)
    rivals = weibull_misreadings(chapter["polynomial"], chapter["table2"].moves.printed)
    assert [rival[:3] for rival in rivals if rival.miss < 0.01] == [(sp.S.Half, sp.pi, sp.S.Half)]
    assert len({round(float(rival.value), 9) for rival in rivals}) == 35


def test_the_exponential_mttf_is_off_only_by_its_rounded_constant(cell):
    assert cell("sharma-table-2", "0.09", "MTTF_E")["verdict"] == "rounding"


def test_each_part_of_the_closing_remark_says_where_it_holds(book):
    by_time, by_rate = (book.claims[f"sharma-conclusion-{n}"]["summary"] for n in (1, 2))
    assert "slightly ahead: by 0.0015 at time 0.5" in by_time
    assert "below 0.301, which include the rate of Table 1 and 4 of the 9" in by_rate
    assert "in only 2 of those rows" in by_rate


def test_the_remark_on_reliability_fails_only_between_the_first_two_rows(chapter):
    assert [time for time, lead in chapter["leads"].items() if lead < 0] == [0.5]
    in_rows = {time: lead for time, lead in chapter["leads"].items() if time.is_integer()}
    assert chapter["conclusions"].judge(in_rows, chapter["table2"], crossing=1)[0].verdict == "confirmed"


@pytest.mark.parametrize(("crossing", "verdict"), [(0.001, "error"), (2, "confirmed")])
def test_the_remark_on_the_mttf_could_fail_or_hold_throughout(chapter, crossing, verdict):
    assert chapter["conclusions"].judge(chapter["leads"], chapter["table2"], crossing=crossing)[1].verdict == verdict


def test_the_misread_infinity_is_not_held_against_the_paper(cell):
    entry = cell("sharma-table-2", "0", "MTTF_W")
    assert (entry["printed"], entry["from_model"], entry["verdict"]) == ("8", "inf", "unreadable")


def test_the_formula_in_one_line_is_the_plant_s(chapter):
    assert sp.expand(chapter["one_line"]) == chapter["plant"].formula()


def test_at_equal_mean_life_wear_out_is_better(chapter):
    plant, per_life = chapter["plant"], sp.lambdify(chapter["alpha"], chapter["per_life"])
    lives = [plant.mttf(1.0), plant.mttf(math.pi / 4, 2)]  # Each component's mean life is 1.
    assert [per_life(1), per_life(2)] == pytest.approx(lives)
    assert lives == pytest.approx([0.247222, 0.508559], abs=1e-6)


def test_the_components_without_a_spare_matter_most_and_then_the_main_boiler(chapter):
    order = [symbol.name for symbol in sorted(chapter["worth"], key=chapter["worth"].get, reverse=True)]
    assert (set(order[:3]), order[3]) == ({"R_1", "R_7", "R_8"}, "R_4")


def test_a_state_model_gives_the_same_cold_standby(chapter):
    arrows = [("main", "spare", 0.75), ("main", "failed", 0.25), ("spare", "failed", 1.0)]
    by_states = StateModel(arrows, up=["main", "spare"]).reliability(2.0)
    assert float(chapter["cold_boilers"].subs({chapter["c"]: 0.75, chapter["t"]: 2})) == pytest.approx(by_states)


@pytest.mark.parametrize(
    ("values", "row"),
    [
        ((0.002, 2, 10), "| 0.482660 | 0.517340 | 10.0779 | 17.8628 |"),
        ((1, 1, 0), "| 1.00000 | 0 | 0.247222 | — |"),
        ((1e-6, 1, 1), r"| 0.999997 | $3.00000 \times 10^{-6}$ | 247222 | — |"),
        ((1e-20, 1, 1), r"| 1.00000 | $3.00000 \times 10^{-20}$ | $2.47222 \times 10^{19}$ |"),
        ((1e3, 100, 87600), "| 0 | 1.00000 |"),
        ((0.002, 0.1, 1), "| 0.994002 |"),
    ],
)
@pytest.mark.filterwarnings("error")
def test_your_own_plant_shows_no_false_digit(chapter, values, row):
    numbers, _ = own_plant(chapter, *values)
    assert row in str(numbers)
    assert "nan" not in str(numbers).lower()


@pytest.mark.parametrize(
    ("values", "name"),
    [
        ((-1, 2, 1), "rate"),
        (("0.1", 2, 1), "rate"),
        ((1, 0, 1), "shape"),
        ((1, 1, 10**400), "time"),
        ((1, 2, math.nan), "time"),
    ],
)
def test_your_own_plant_names_a_bad_parameter(chapter, values, name):
    with pytest.raises(InputError, match=f"^{name} must be a number"):
        own_plant(chapter, *values)
