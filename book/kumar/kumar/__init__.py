"""The claims, figures and outcome of the chapter on Kumar and Ram (2013)."""
