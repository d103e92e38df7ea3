"""Finding the stored coefficients that equal an expression, through the index of numerator fingerprints."""

import re
from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from typing import NamedTuple

from macdonald.errors import InvalidInput
from macdonald.fingerprints import fingerprint
from macdonald.names import STORED
from macdonald.partitions import Composition, Partition
from macdonald.rational import RationalFunction, quotient_text, ratio, read_divisor
from macdonald.ring import RING, Polynomial, read_polynomial, terms
from macdonald_catalog.letters import in_alpha, parse_any, with_q_and_t_swapped
from macdonald_catalog.stored import Stored
from macdonald_catalog.values import Expression
from macdonald_schema.contents import EXPANSIONS, PRODUCT_FAMILIES

MATCHES = {
    "equal": "equal",
    "swapped": "equal with q and t swapped",
    "monomial": "equal up to sign and a monomial",
    "swapped-monomial": "equal up to sign and a monomial, with q and t swapped",
}
_VALUE = "n.expression, coalesce(d.expression, '')"
_FROM = """FROM numerator n CROSS JOIN {} c ON c.numerator_id = n.id {}
    LEFT JOIN denominator d ON d.id = c.denominator_id WHERE n.fingerprint = ?"""
_FAMILY = "JOIN family f ON f.id = c.family_id JOIN shape s ON s.id = c.shape_id"
_MU = f"{_FAMILY} JOIN shape m ON m.id = c.mu_id"
CANDIDATES = f"SELECT f.name, f.basis, s.label, m.label, {_VALUE} {_FROM.format('coefficient', _MU)}"
_KOSTKA_FOULKES = (
    f"{_MU} AND f.name = 'schur' AND f.basis = 'HLP' CROSS JOIN unit u ON u.kind = 'expansions' AND u.shape_id = m.id"
)
_FACTORS = f"{_FAMILY} JOIN shape a ON a.id = c.first_id JOIN shape b ON b.id = c.second_id"
_COMPOSITIONS = "JOIN composition a ON a.id = c.composition_id JOIN composition b ON b.id = c.exponents_id"
TABLE_CANDIDATES = (
    f"SELECT f.name, f.basis, s.label, m.label, {_VALUE} {_FROM.format('expansion_term', _MU)}",
    f"SELECT 'HLQp', 's', m.label, s.label, {_VALUE} {_FROM.format('expansion_term', _KOSTKA_FOULKES)}",
    f"SELECT f.name, f.basis, s.label, s.label, {_VALUE}, a.label, b.label {_FROM.format('product_term', _FACTORS)}",
    f"SELECT 'E', 'x', a.label, b.label, {_VALUE} {_FROM.format('nonsymmetric_term', _COMPOSITIONS)}",
)
"""The same for the tables of format 2. The Kostka polynomials are Schur coefficients of H, Ht and HLQp."""
_ORDER = {pair: place for place, pair in enumerate((*STORED, *EXPANSIONS))}

_INTEGER = r"[-+−]?[0-9]++"
_ROW = re.compile(rf"{_INTEGER}(?>(?>\s*+,\s*+|\s++){_INTEGER})++(?>\s*+[,.])?+")
_SHOWN = 100


class Hit(NamedTuple):
    """The coefficient is ``factor`` times the expression sought, or times that with q and t swapped: see MATCHES.

    For the family E the basis is x, ``shape`` is the composition, and ``mu`` the exponents.
    """

    family: str
    basis: str
    shape: Composition
    mu: Composition
    match: str
    factor: Expression
    expression: Expression

    @property
    def in_coefficients(self) -> bool:
        return self[:2] in STORED


class ProductHit(Hit):
    """The coefficient of the family's ``shape``, which is also ``mu``, in the product of ``first`` and ``second``."""

    first: Partition
    second: Partition

    def __eq__(self, other: object) -> bool:
        return super().__eq__(other) is True and vars(self) == getattr(other, "__dict__", None)

    def __ne__(self, other: object) -> bool:
        return not self == other

    __hash__ = Hit.__hash__


def _split(polynomial: Polynomial) -> tuple[Polynomial, Polynomial]:
    """A signed monomial, and the rest, whose lowest term is positive."""
    sign = -1 if polynomial.coefficient(len(polynomial) - 1) < 0 else 1
    unit = RING.term(sign, polynomial.term_content().monomial(0))
    return unit, polynomial / unit


def _hits(stored: Stored, queries: Sequence[str], sought: RationalFunction, swapped: bool = False) -> Iterator[Hit]:
    (above, top), (below, bottom) = _split(sought.numerator), _split(sought.denominator)
    shapes, compositions, key = cache(Partition), cache(Composition), fingerprint([n for _, n in terms(top)])

    @cache
    def found(text: str, divisor: str) -> tuple[str, Expression, Expression] | None:
        (unit, rest), (under, remaining) = _split(read_polynomial(text)), _split(read_divisor(divisor))
        if rest != top or remaining != bottom:
            return None
        factor = str(ratio(unit * below, under * above))
        return (
            list(MATCHES)[swapped + 2 * (factor != "1")],
            Expression._stored(factor),
            Expression._stored(quotient_text(text, divisor)),
        )

    for query in queries:
        for family, basis, shape, mu, text, divisor, *factors in stored.rows(query, key):
            if (match := found(text, divisor)) is None:
                continue
            label = compositions if family == "E" else shapes
            hit = (ProductHit if factors else Hit)(family, basis, label(shape), label(mu), *match)
            if isinstance(hit, ProductHit):
                hit.first, hit.second = map(shapes, factors)
            yield hit


def _is_jack(hit: Hit) -> bool:
    return hit.family.startswith("jack") or hit.basis.startswith("jack")


def _name(hit: Hit) -> tuple[object, ...]:
    return (*hit[:4], hit.first, hit.second) if isinstance(hit, ProductHit) else hit[:4]


def _place(hit: Hit) -> tuple[object, ...]:
    """By table; then the closest matches, the smallest shapes and the families in their usual order."""
    table = 0 if hit.in_coefficients else 2 if isinstance(hit, ProductHit) else 3 if hit.family == "E" else 1
    return table, list(MATCHES).index(hit.match), hit.shape.size, _ORDER.get(hit[:2], 0), *_name(hit)


def _row(text: str) -> list[str]:
    """The entries of a row of two integers or more, in brackets or not. Other text has none."""
    text = text.strip()
    if text[:1] + text[-1:] in ("()", "[]", "{}"):
        text = text[1:-1].strip()
    return re.findall(_INTEGER, text.replace("−", "-")) if _ROW.fullmatch(text) else []


def _sought(text: str) -> tuple[RationalFunction, str | None, bool]:
    """The value, the letter that was read as alpha, and whether it was a row. An expression such as 1 -1 is none."""
    try:
        return *parse_any(text), False
    except InvalidInput:
        if not (entries := _row(text)):
            raise
    polynomial = " + ".join(f"({entry.lstrip('+')})*t^{power}" for power, entry in enumerate(entries))
    return parse_any(polynomial)[0], None, True


def _exact_first(hits: Iterable[Hit]) -> list[Hit]:
    """By closeness across all the tables, for a list of which only the start may be seen."""
    return sorted(hits, key=lambda hit: list(MATCHES).index(hit.match))


def search(stored: Stored, expression: str) -> list[Hit]:
    value, _, _ = _sought(expression)
    stored.require_file()
    if not value:
        return []
    queries = (CANDIDATES, *TABLE_CANDIDATES) if stored.format_version > 1 else (CANDIDATES,)
    hits = list(_hits(stored, queries, value))
    if (other := with_q_and_t_swapped(value)) != value:
        hits += _hits(stored, queries, other, swapped=True)
    if value.variables == {"t"}:
        hits += filter(_is_jack, _hits(stored, queries, in_alpha(value)))
    closest: dict[tuple[object, ...], Hit] = {}
    for hit in sorted(hits, key=_place):
        closest.setdefault(_name(hit), hit)
    return list(closest.values())


def search_notes(expression: str, hits: Iterable[Hit] = ()) -> list[str]:
    """Says how a row was read, or that a letter was read as alpha. For t that is so only in a Jack family's hits."""
    value, letter, is_row = _sought(expression)
    if is_row:
        shown = text if len(text := str(value)) <= _SHOWN else f"{text[:_SHOWN]}…"
        also = ", and as the same in alpha for the Jack families" if value.variables else ""
        return [f"the row was read as coefficients, lowest power first: as {shown}{also}"]
    if value.variables == {"t"} and any(map(_is_jack, hits)):
        return ["t was read as alpha for the Jack families"]
    return [f"{letter} was read as alpha"] if letter else []


def _listed(pairs: Iterable[tuple[str, str]]) -> str:
    families: dict[str, list[str]] = {}
    for family, basis in pairs:
        families.setdefault(basis, []).append(family)
    return " and ".join(f"{', '.join(names)} in {basis}" for basis, names in families.items())


def searched(stored: Stored) -> str:
    sizes = dict(stored.rows("SELECT kind, max(size) FROM coverage WHERE complete GROUP BY kind"))
    tables = {
        "expansions": f"{_listed(EXPANSIONS)} (the Kostka polynomials among them)",
        "products": f"the products of two {' and of two '.join(PRODUCT_FAMILIES)}",
        "nonsymmetric_polynomials": "E",
    }
    parts = [f"up to size {sizes.get('coefficients', 0)} of {_listed(STORED)}"]
    parts += [f"up to size {sizes[kind]} of {what}" for kind, what in tables.items() if kind in sizes]
    return f"the search looked at the non-zero coefficients {'; '.join(parts)}"
