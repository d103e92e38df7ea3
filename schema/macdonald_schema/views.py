"""What the public views hold. The migrations define them; this describes them for the site and the manual."""

from typing import NamedTuple


class View(NamedTuple):
    description: str
    columns: dict[str, str]


_SHAPE = {"size": "The size of the shape", "shape": "The partition λ, as in 3,1,1"}
_INDEX = {
    "family": "P, J, Ht or jack",
    "basis": "m (monomial) or s (Schur)",
    **_SHAPE,
    "mu": "The partition μ that indexes the basis element",
}
_VALUE = "The exact value in lowest terms"
_FILLING = {**_SHAPE, "filling": "The tableau, by rows from the top, as in 1,3/1,2"}
_RING = {**_SHAPE, "sites": "The number of sites on the ring"}
_STATE = {**_RING, "state": "The label at each site, with 0 for a hole"}

VIEWS = {
    "coefficients": View(
        "The non-zero coefficients of P, J, H̃ and Jack's J. H̃ in the basis s gives the q,t-Kostka polynomials.",
        {
            **_INDEX,
            "expression": _VALUE,
            "terms": "The number of monomials in the numerator",
            "denominator": "The factored denominator, or 1",
        },
    ),
    "coefficient_terms": View(
        "One row for each monomial of the numerator of a coefficient.",
        {
            **_INDEX,
            "q_exponent": "The power of q",
            "t_exponent": "The power of t",
            "alpha_exponent": "The power of alpha",
            "coefficient": "The integer; its digits as text if it needs more than 64 bits",
        },
    ),
    "tableaux": View(
        "The packed coquinv-sorted tableaux. Those of content μ sum to the coefficient of m_μ in P.",
        {
            **_FILLING,
            "content": "How often each letter appears",
            "letters": "The number of distinct entries",
            "maj": "The major index",
            "coquinv": "The number of coquinv triples",
            "weight": "The weight, without the monomial in x",
        },
    ),
    "multiline_queues": View(
        "Martin's multiline queues with no empty site, each named by its tableau.",
        {
            **_FILLING,
            "sites": _RING["sites"],
            "state": "The labels of the bottom row, with 0 for a hole",
            "particles": "The occupied sites of each row, from the top",
            "maj": "The sum of label − row + 1 over the pairings that wrap",
            "weight": "The product over the pairings, without the monomial in x",
        },
    ),
    "pairings": View(
        "The pairings of each multiline queue, trivial ones included.",
        {
            **_FILLING,
            "row": "The upper row, counted from 1 at the bottom",
            "position": "The place in that row's pairing order, from 1",
            "source": "The site in the upper row",
            "target": "The site in the row below",
            "label": "The label of the strand",
            "skipped": "Unpaired particles passed on the way to the right",
            "free": "Unpaired particles left in the row below afterwards",
            "wraps": "1 if the pairing wraps around the ring",
            "trivial": "1 if it goes straight down, with weight 1",
        },
    ),
    "formula_terms": View(
        "How many terms each formula of the paper needs for the coefficient of m_μ.",
        {
            "formula": "The name that --formula takes",
            "family": "The family that the formula computes",
            "paper_label": "Its label in the paper's source",
            **_SHAPE,
            "mu": "The content μ",
            "terms": "The number of fillings summed",
        },
    ),
    "asep_polynomials": View(
        "The terms of the tableau sums that are conjectured to be the ASEP polynomials. See asep_checks.",
        {**_STATE, "exponents": "The exponents of x1, x2, …", "expression": "The coefficient of that monomial"},
    ),
    "asep_checks": View(
        "The outcome of testing the conjecture exactly, by the qKZ relations, for each shape and ring.",
        {**_RING, "holds": "1 if every relation holds", "failure": "The first relation that fails, if any"},
    ),
    "stationary_laws": View(
        "The stationary law of the exclusion process on a ring.",
        {**_STATE, "probability": "The probability, as a rational function of t"},
    ),
    "expansions": View(
        "The non-zero coefficients of the derived families, of the inverse tables, and of ∇ on Schur functions.",
        {
            "family": "A family of poly, monomial, or nabla-s for ∇ of the Schur function",
            "basis": "m, s, Ht, HLP, P or jackP; letter case counts",
            **_SHAPE,
            "mu": _INDEX["mu"],
            "expression": _VALUE,
        },
    ),
    "kostka": View(
        "The non-zero Kostka polynomials K_λμ. As in the literature, the first index is the Schur function's.",
        {
            "kind": "qt for K(q,t), modified for K̃(q,t), or foulkes for K(t)",
            "size": "The size of λ and μ",
            "lambda": "The partition λ that indexes the Schur function",
            "mu": "The partition μ that indexes H, H̃ or Q′",
            "expression": "The polynomial",
        },
    ),
    "products": View(
        "The non-zero structure constants: the product of two P, or of two of Jack's J, in the same family.",
        {
            "family": "P or jack",
            "size": "The sum of the sizes of the two factors",
            "first": "The larger factor: by size, and at equal sizes in lexicographic order",
            "second": "The other factor",
            "shape": "The partition that indexes the term of the product",
            "expression": _VALUE,
        },
    ),
    "nonsymmetric_polynomials": View(
        "The terms of the nonsymmetric Macdonald polynomials E, as Haglund, Haiman and Loehr define them.",
        {
            "size": "The sum of the parts",
            "variables": "The number of parts, zeros included",
            "composition": "The composition that indexes E, as in 0,2,1",
            "exponents": "The exponents of x1, x2, …",
            "expression": "The coefficient of that monomial",
            "shape": "The non-zero parts of the composition, in decreasing order",
        },
    ),
    "conjecture_checks": View(
        "The outcome of comparing a shape's tableau sums exactly with the ASEP polynomials, on every ring at once.",
        {**_SHAPE, "holds": "1 if they agree on every ring", "failure": "The first coefficient that differs, if any"},
    ),
    "shapes": View(
        "The partitions of each size in the catalog.",
        {
            **_SHAPE,
            "length": "The number of parts",
            "conjugate": "The conjugate partition",
            "packed_tableaux": "The number of packed tableaux, where they are stored",
        },
    ),
    "coverage": View(
        "What is stored, for each kind of data and size, and how it was checked.",
        {
            "kind": "The view that holds the data",
            "size": "The size of the shapes",
            "complete": "1 if every shape of the size is stored",
            "shapes": "The number of shapes stored",
            "row_count": "The number of rows",
            "method": "How the rows were computed",
            "checked": "How they were checked before they were committed",
        },
    ),
}
