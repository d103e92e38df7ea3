"""A value as Sage's own object. Sage is imported only to make one."""

from collections.abc import Iterable, Mapping
from importlib import import_module
from typing import Any

from macdonald._letters import names_of, used_letters
from macdonald.errors import InvalidInput
from macdonald.names import BASES, FAMILY_BASES
from macdonald.partitions import Composition
from macdonald.rational import RationalFunction
from macdonald.ring import Polynomial, terms
from macdonald_catalog.formats.programs import SAGE_BASES, ring_letters


def _sage() -> Any:
    for name in ("sage.all", "sage.all__sagemath_combinat"):  # the second is the modular passagemath
        try:
            return import_module(name)
        except ImportError:
            continue
    raise InvalidInput("to_sage works inside Sage, which this Python lacks; export('sage') gives a script for it")


def _field(ring: Any, values: Iterable[RationalFunction], basis: str = "m") -> Any:
    sage = _sage()
    if ring is None:
        names = ring_letters({name for value in values for name in value.variables}, basis)
        return sage.PolynomialRing(sage.QQ, names).fraction_field()
    return ring.base_ring() if type(ring).__module__.startswith("sage.combinat.sf.") else ring


def _generator(field: Any, name: str) -> Any:
    """Sage reads a name that the ring lacks in its own way, so what comes back must be that generator."""
    try:
        if str(found := field(name)) == name:
            return found
    except (TypeError, ValueError, NameError):
        pass
    raise InvalidInput(f"this value needs {name}, which Sage's {field} lacks")


def _polynomial(part: Polynomial, field: Any) -> Any:
    sage, used = _sage(), used_letters(part)
    if not used:
        return field(int(part(0, 0, 0)))
    places = {name: k for k, name in enumerate(names_of(part)) if name in used}
    images = [_generator(field, name) for name in places]
    ring = sage.PolynomialRing(sage.QQ, len(places), list(places))
    made = ring({tuple(exponents[k] for k in places.values()): integer for exponents, integer in terms(part)})
    return field(made if field.has_coerce_map_from(ring) else made(*images))


def _element(value: RationalFunction, field: Any) -> Any:
    above = _polynomial(value.numerator, field)
    return above if value.denominator.is_one() else above / _polynomial(value.denominator, field)


def scalar_to_sage(value: RationalFunction, ring: Any) -> Any:
    return _element(value, _field(ring, [value]))


def sum_to_sage(basis: str, given: Mapping[Composition, RationalFunction], count: int, ring: Any) -> Any:
    """``count`` is the number of variables, for the basis x."""
    sage, field = _sage(), _field(ring, given.values(), basis)
    values = {tuple(mu): _element(value, field) for mu, value in given.items()}
    if basis == "x":
        polynomials = sage.PolynomialRing(field, count, [f"x{k}" for k in range(1, count + 1)])
        return polynomials({(*mu, *[0] * (count - len(mu))): value for mu, value in values.items()})
    family, method = SAGE_BASES[basis]
    parent = sage.SymmetricFunctions(field)
    if basis not in BASES:
        parent = getattr(parent, family)(*(_generator(field, name) for name in FAMILY_BASES[basis].parameters))
    return getattr(parent, method)().sum_of_terms((sage.Partition(list(mu)), value) for mu, value in values.items())
