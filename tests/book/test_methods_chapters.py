"""What the two methods chapters derive by hand is what the package gives."""

import sympy as sp
from chapters import run

from relibook.audit import check_polynomial, same
from relibook.logic import R, sum_of_rows
from relibook.states.numerical_inversion import ACCURACY


def test_the_bridge_s_polynomial_and_mean_life():
    names = run("logical-matrices").names
    h, bridge, lam, alpha = names["h"], names["bridge"], names["lam"], sp.Symbol("alpha", positive=True)
    assert h == sum_of_rows(names["bridge_rows"], R) == 2 * R**2 + 2 * R**3 - 5 * R**4 + 2 * R**5
    assert same(names["mttf"](h, lam, alpha), bridge.mttf(lam, alpha))
    assert names["exponential"] * lam < 1
    assert not all(check.passed for check in check_polynomial(names["wrong"], bridge))
    assert sp.expand(R**2 * (1 - R) ** 3) == h - names["submitted"]


def test_the_transforms_and_mean_lives_of_the_units():
    names = run("state-equations").names
    s, lam, mu, repair = (names[name] for name in ("s", "lam", "mu", "repair"))
    by_hand = [names[name].subs(names["S_bar"], repair.transform(s)) for name in ("up_bar", "down_bar")]
    assert same([names["P0"], names["P1"]], list(names["unit"].transforms(s).values()))
    assert same(by_hand, list(names["general"].transforms(s).values()))
    assert same(names["long_run"].subs(names["M"], repair.mean), names["general"].steady_availability())
    assert all(same(unit.steady_availability(), names["steady"]) for unit in names["units"].values())
    by_races = names["by_races"].subs(names["S_bar"].subs(s, lam), repair.transform(lam))
    assert same([names["mttf"], by_races], [names["pair"].mttf(), names["racing"].mttf()])
    assert same(names["lives"][names["m0"]], (2 * lam + mu) / lam**2)
    assert max(names["lasting"], key=lambda name: names["lasting"][name].mttf()) == "Weibull"


def test_the_stated_accuracy_is_the_package_s():
    assert run("state-equations").names["accuracy"] == ACCURACY
