"""The inverse of a transform whose rates are numbers."""

import numpy as np
import sympy as sp

from printed.equations import s


def inverted(transform, time):
    """The function behind a rational transform with simple poles, by residues."""
    fraction = sp.QQ.frac_field(s).from_sympy(transform)
    above, below = (
        sp.Poly(p.as_expr(), s) for p in (fraction.numer, fraction.denom)
    )
    if not below.is_sqf:
        raise ValueError("The transform has a repeated pole.")
    slope = below.diff()
    return sum(
        complex(above.eval(pole) / slope.eval(pole)) * np.exp(complex(pole) * time)
        for pole in below.nroots(n=20, maxsteps=200)
    ).real
