"""Finding the stored coefficients that equal an expression, through the index of numerator fingerprints."""

from collections.abc import Iterable, Iterator
from functools import cache
from typing import NamedTuple

from macdonald.fingerprints import fingerprint
from macdonald.names import STORED
from macdonald.partitions import Partition
from macdonald.rational import RationalFunction, quotient_text, read_divisor
from macdonald.ring import RING, Polynomial, alpha, q, read_polynomial, t, terms
from macdonald_catalog.letters import in_alpha, parse_any
from macdonald_catalog.stored import Stored
from macdonald_catalog.values import Expression

MATCHES = {
    "equal": "equal",
    "swapped": "equal with q and t swapped",
    "monomial": "equal up to sign and a monomial",
    "swapped-monomial": "equal up to sign and a monomial, with q and t swapped",
}
CANDIDATES = """
    SELECT f.name, f.basis, s.label, m.label, n.expression, coalesce(d.expression, '')
    FROM numerator n CROSS JOIN coefficient c ON c.numerator_id = n.id
    JOIN family f ON f.id = c.family_id JOIN shape s ON s.id = c.shape_id JOIN shape m ON m.id = c.mu_id
    LEFT JOIN denominator d ON d.id = c.denominator_id WHERE n.fingerprint = ?"""


class Hit(NamedTuple):
    """The coefficient is ``factor`` times the expression sought, or times that with q and t swapped: see MATCHES."""

    family: str
    basis: str
    shape: Partition
    mu: Partition
    match: str
    factor: Expression
    expression: Expression


def _split(polynomial: Polynomial) -> tuple[Polynomial, Polynomial]:
    """A signed monomial, and the rest, whose lowest term is positive."""
    sign = -1 if polynomial.coefficient(len(polynomial) - 1) < 0 else 1
    unit = RING.term(sign, polynomial.term_content().monomial(0))
    return unit, polynomial / unit


def _hits(stored: Stored, numerator: Polynomial, denominator: Polynomial, swapped: bool) -> Iterator[Hit]:
    (above, top), (below, bottom) = _split(numerator), _split(denominator)
    label = cache(Partition)

    @cache
    def factor(text: str) -> Expression | None:
        unit, rest = _split(read_polynomial(text))
        return Expression(str(RationalFunction(unit * below) / above)) if rest == top else None

    for family, basis, shape, mu, text, divisor in stored.rows(CANDIDATES, fingerprint([n for _, n in terms(top)])):
        if (found := factor(text)) and read_divisor(divisor) == bottom:
            match = list(MATCHES)[swapped + 2 * (found.text != "1")]
            yield Hit(family, basis, label(shape), label(mu), match, found, Expression(quotient_text(text, divisor)))


def _is_jack(hit: Hit) -> bool:
    return hit.family == "jack"


def searched(stored: Stored) -> str:
    sizes = [size for (size,) in stored.rows("SELECT size FROM coverage WHERE kind = 'coefficients' AND complete")]
    families = ", ".join(f"{family} in {basis}" for family, basis in STORED)
    return f"the search looked at the non-zero coefficients of {families} up to size {max(sizes, default=0)}"


def search_notes(expression: str, hits: Iterable[Hit] = ()) -> list[str]:
    """Says if a letter was read as alpha. For t that is so only in the hits of a Jack family."""
    value, letter = parse_any(expression)
    if value.variables == {"t"} and any(map(_is_jack, hits)):
        return ["t was read as alpha for the Jack families"]
    return [f"{letter} was read as alpha"] if letter else []


def search(stored: Stored, expression: str) -> list[Hit]:
    value, _ = parse_any(expression)
    stored.require_file()
    if not value:
        return []
    top, bottom = (part.compose(t, q, alpha) for part in (value.numerator, value.denominator))
    hits = [*_hits(stored, value.numerator, value.denominator, False), *_hits(stored, top, bottom, True)]
    hits.sort(key=lambda h: (h.shape.size, STORED.index(h[:2]), h.shape, h.mu))
    if value.variables == {"t"}:
        jack = in_alpha(value)
        found = (hit for hit in _hits(stored, jack.numerator, jack.denominator, False) if _is_jack(hit))
        hits += sorted(found, key=lambda h: (h.shape.size, h.shape, h.mu))
    hits.sort(key=lambda hit: list(MATCHES).index(hit.match))
    closest: dict[tuple[object, ...], Hit] = {}
    for hit in hits:
        closest.setdefault(hit[:4], hit)
    return list(closest.values())
