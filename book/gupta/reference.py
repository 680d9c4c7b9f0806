"""The paper under review."""

from relibook.audit import Paper

paper = Paper(
    "gupta",
    title="Reliability Parameters of a Power Generating System with Shared Load",
    authors=["Ritu Gupta", "S. K. Mittal", "C. M. Batra"],
    journal="Journal of Mathematics and Statistics",
    year="2007",
    volume="3",
    number="4",
    pages="211–219",
    doi="10.3844/jmssp.2007.211.219",
)
