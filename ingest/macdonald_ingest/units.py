"""Units of work. Each is committed whole, in one transaction."""

from typing import Literal, NamedTuple

from macdonald.partitions import Partition

Stage = Literal["coefficients", "tableaux", "formula_terms", "asep_polynomials"]
"""A stage is named by the first view that it fills."""

STAGES: tuple[Stage, ...] = ("coefficients", "tableaux", "formula_terms", "asep_polynomials")
VIEWS_OF: dict[Stage, tuple[str, ...]] = {
    "coefficients": ("coefficients",),
    "tableaux": ("tableaux", "multiline_queues", "pairings"),
    "formula_terms": ("formula_terms",),
    "asep_polynomials": ("asep_polynomials", "asep_checks", "stationary_laws"),
}
MOST_SITES = 6
"""The largest ring whose exclusion process is stored."""


class Unit(NamedTuple):
    stage: Stage
    shape: Partition


class Method(NamedTuple):
    description: str
    checked: str


_ENGINE = Method(
    "eigenvalue recurrences in exact integers",
    "every division is exact; the q,t-Kostka polynomials are non-negative and count standard tableaux at q = t = 1",
)
SUMMED_ENGINE = _ENGINE._replace(checked=f"{_ENGINE.checked}; P agrees exactly with the sum over the tableaux")
_QUEUES = Method("Martin's pairing procedure", "the weight of each queue equals that of its tableau")
_CONJECTURE = Method("the conjectural tableau sum", "the qKZ relations were tested exactly: see asep_checks")
METHODS = {
    "coefficients": _ENGINE,
    "tableaux": Method(
        "enumeration of packed fillings",
        "their number equals the closed formula; for every content, the sum of their weights agrees exactly with the "
        "engine's P",
    ),
    "multiline_queues": _QUEUES,
    "pairings": _QUEUES,
    "formula_terms": Method("enumeration by content", "the counts for the main formula equal the stored tableaux"),
    "asep_polynomials": _CONJECTURE,
    "asep_checks": _CONJECTURE,
    "stationary_laws": Method("multiline queues at x = q = 1", "the balance equations hold exactly"),
}
