"""The paper under review."""

from relibook.audit import Paper

paper = Paper(
    "kumar",
    title="Reliability Measures Improvement and Sensitivity Analysis of a Coal "
    "Handling Unit for Thermal Power Plant",
    authors=["A. Kumar", "M. Ram"],
    year="2013",
    doi="10.5829/idosi.ije.2013.26.09c.11",
    note="Our copy does not name the journal. Its closing page prints the DOI with "
    ".12 in place of .11.",
)
