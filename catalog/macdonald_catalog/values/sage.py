"""Sage's symmetric functions, polynomials and fractions, in both directions. Sage is imported only to make one."""

from importlib import import_module
from typing import Any

from macdonald.budget import Budget
from macdonald.errors import InvalidInput
from macdonald.expressions import Parser, normalised
from macdonald.names import BASES, FAMILY_BASES, SAGE_SYMBOLS
from macdonald.partitions import Partition
from macdonald.rational import RationalFunction, lifted
from macdonald.ring import VARIABLES, Polynomial, terms
from macdonald.symmetric import SymmetricFunction
from macdonald_catalog.formats.programs import SAGE_BASES, parameters_in
from macdonald_catalog.values.scalars import Expression
from macdonald_catalog.values.sums import Expansion

_UNBOUNDED = 10**15  # Sage has already made the value


def _sage() -> Any:
    for name in ("sage.all", "sage.all__sagemath_combinat"):  # the second is the modular passagemath
        try:
            return import_module(name)
        except ImportError:
            continue
    raise InvalidInput("to_sage works inside Sage, which this Python lacks; export('sage') gives a script for it")


def _scalar(value: Any) -> RationalFunction:
    if (number := lifted(value)) is not None and value.parent().characteristic() == 0:
        return number
    ring, text = value.parent(), str(value)
    kind = type(ring).__name__
    free = any(word in kind for word in ("Polynomial", "FractionField", "Symbolic")) and "Quotient" not in kind
    if not free or "." in text or ring.characteristic() != 0:
        raise InvalidInput(f"Sage's {ring} is not within Q(q, t, alpha), so its elements have no exact value here")
    parser = Parser(normalised(text, _UNBOUNDED))
    parser.budget = Budget(_UNBOUNDED)
    found: RationalFunction = parser.whole()
    return found


def _symbol(basis: Any) -> str | None:
    """Our name for a basis of Sage's, if its parameters are ours."""
    module, prefix = type(basis).__module__.rpartition(".")[2], basis.prefix()
    letters = {"monomial": "m", "schur": "s", "powersum": "p", "elementary": "e", "homogeneous": "h"}
    if module in letters:
        return letters[module]
    symbol = SAGE_SYMBOLS.get(prefix, prefix)
    if module not in ("macdonald", "hall_littlewood", "jack") or symbol not in FAMILY_BASES:
        return None
    given = tuple(str(vars(basis)[name]) for name in ("q", "t") if name in vars(basis))
    return symbol if given == FAMILY_BASES[symbol].parameters else None


def from_sage(value: Any) -> RationalFunction | SymmetricFunction | None:
    if not hasattr(value, "parent"):
        return None
    if not type(value).__module__.startswith("sage.combinat.sf."):
        return _scalar(value)
    if (symbol := _symbol(value.parent())) is None:
        value, symbol = value.parent().realization_of().monomial()(value), "m"
    return SymmetricFunction(symbol, {Partition(mu): _scalar(c) for mu, c in value.monomial_coefficients().items()})


def _field(ring: Any, parameters: list[str]) -> Any:
    sage = _sage()
    if ring is None:
        return sage.PolynomialRing(sage.QQ, parameters).fraction_field()
    return ring.base_ring() if type(ring).__module__.startswith("sage.combinat.sf.") else ring


def _generator(field: Any, name: str) -> Any:
    try:
        return field(name)
    except (TypeError, ValueError, NameError):
        raise InvalidInput(f"this value needs {name}, which Sage's {field} lacks") from None


def _element(value: RationalFunction, field: Any) -> Any:
    sage = _sage()
    places = [k for k, name in enumerate(VARIABLES) if name in value.variables]
    images = [_generator(field, VARIABLES[k]) for k in places]
    ring = sage.PolynomialRing(sage.QQ, len(places), [VARIABLES[k] for k in places])

    def polynomial(part: Polynomial) -> Any:
        if not places:
            return field(int(part(0, 0, 0)))
        made = ring({tuple(exponents[k] for k in places): integer for exponents, integer in terms(part)})
        return field(made if field.has_coerce_map_from(ring) else made(*images))

    above = polynomial(value.numerator)
    return above if value.denominator.is_one() else above / polynomial(value.denominator)


def scalar_to_sage(value: Expression, ring: Any) -> Any:
    return _element(value.rational, _field(ring, parameters_in([value.text])))


def sum_to_sage(expansion: Expansion, ring: Any) -> Any:
    sage = _sage()
    field = _field(ring, parameters_in((value.text for _, value in expansion), expansion.basis))
    values = {tuple(mu): _element(value.rational, field) for mu, value in expansion}
    if expansion.basis == "x":
        count = expansion.variables or 0
        polynomials = sage.PolynomialRing(field, count, [f"x{k}" for k in range(1, count + 1)])
        return polynomials({(*mu, *[0] * (count - len(mu))): value for mu, value in values.items()})
    family, method = SAGE_BASES[expansion.basis]
    parent = sage.SymmetricFunctions(field)
    if expansion.basis not in BASES:
        parameters = (_generator(field, name) for name in FAMILY_BASES[expansion.basis].parameters)
        parent = getattr(parent, family)(*parameters)
    basis = getattr(parent, method)()
    return basis.sum_of_terms((sage.Partition(list(mu)), value) for mu, value in values.items())
