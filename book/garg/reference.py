"""The paper under review."""

from relibook.audit import Paper

paper = Paper(
    "garg",
    title="Measurement of Reliability Parameters for a Power Plant by Using Algebra "
    "of Logics",
    authors=["Reena Garg"],
    journal="International Journal of Research in Engineering and Technology",
    year="2014",
    volume="3",
    number="9",
    pages="101 ff",
)
