"""Units of work. Each is committed whole, in one transaction."""

from typing import Literal, NamedTuple, get_args

from macdonald.partitions import Partition

Stage = Literal[
    "coefficients",
    "tableaux",
    "formula_terms",
    "asep_polynomials",
    "expansions",
    "products",
    "nonsymmetric_polynomials",
    "conjecture_checks",
]
"""A stage is named by the first view that it fills."""

STAGES: tuple[Stage, ...] = get_args(Stage)
VIEWS_OF: dict[Stage, tuple[str, ...]] = {
    "coefficients": ("coefficients",),
    "tableaux": ("tableaux", "multiline_queues", "pairings"),
    "formula_terms": ("formula_terms",),
    "asep_polynomials": ("asep_polynomials", "asep_checks", "stationary_laws"),
    "expansions": ("expansions", "kostka"),
    "products": ("products",),
    "nonsymmetric_polynomials": ("nonsymmetric_polynomials",),
    "conjecture_checks": ("conjecture_checks",),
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
_KOSTKA_CHECK = "K(q,t) counts standard tableaux at q = t = 1, and K(t) gives the Kostka numbers at t = 1"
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
    "expansions": Method("recurrences, vertex operators and scalar products in exact integers", _KOSTKA_CHECK),
    "kostka": Method("the Schur coefficients of H, H̃ and Q′", _KOSTKA_CHECK),
    "products": Method(
        "a scalar product with the dual family for each term",
        "the lowest term has the parts of both factors; in a product of P the highest has the coefficient 1",
    ),
    "nonsymmetric_polynomials": Method("the recursion of Knop and Sahi", "every division is exact; E is monic"),
    "conjecture_checks": Method(
        "the tableau sums against the Hecke polynomials",
        "every coefficient that uses all variables was compared exactly",
    ),
}
