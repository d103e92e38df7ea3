"""A symmetric function at a point, and whether a family is still a basis there."""

from collections.abc import Iterable, Iterator
from math import prod

from macdonald._letters import letter
from macdonald.errors import Undefined
from macdonald.hooks import jack_product, lower_hooks, normalisation
from macdonald.names import FAMILY_BASES
from macdonald.partitions import Partition, partitions
from macdonald.progress import steps
from macdonald.rational import RationalFunction, ratio
from macdonald.ring import Polynomial, degrees, product, terms
from macdonald.substitution import Substitution
from macdonald.symmetric import sizes
from macdonald.symmetric.function import SymmetricFunction, added, element

Quotient = tuple[Polynomial, Polynomial]
_PRIME = 2**61 - 1
_ADVICE = "s and m are bases at every point"


def depends_on(basis: str, at: Substitution) -> bool:
    return basis in FAMILY_BASES and any(name in at.values for name in FAMILY_BASES[basis].parameters)


def classical_for(basis: str) -> str:
    return "m" if basis.startswith(("jack", "zonal")) else "s"


def function_at(f: SymmetricFunction, at: Substitution) -> SymmetricFunction:
    """It comes out in s or m if the elements of its basis change too."""
    if depends_on(f.basis, at):
        f = f.to(classical_for(f.basis))
    return SymmetricFunction(f.basis, {mu: at.printable(at(value)) for mu, value in f.terms.items()})


def with_elements_at(f: SymmetricFunction, at: Substitution) -> SymmetricFunction:
    """The sum with the same coefficients, and the elements of its basis taken at a point."""
    if not f.degree or not depends_on(f.basis, at):
        return f
    return added([function_at(element(f.basis, mu), at) * value for mu, value in f.terms.items()])


def _image(name: str, at: Substitution) -> Quotient:
    value = at(RationalFunction(letter(name)))
    return value.numerator, value.denominator


def _residue(polynomial: Polynomial) -> int:
    """Its value modulo a prime, at a point that does not depend on the ring's further letters."""
    return sum(
        n * prod(pow(1_000_003 + 30 * min(i, 3), k, _PRIME) for i, k in enumerate(e)) for e, n in terms(polynomial)
    )


def _hooks(size: int, least_arm: int) -> Iterator[tuple[int, int]]:
    """The arm, and the leg plus 1, of the cells in the partitions of a size."""
    return ((a, b) for a in range(least_arm, size) for b in range(1, size - a + 1))


def _powers_meet(x: Quotient, y: Quotient, size: int, least_arm: int) -> bool:
    """Whether x^a = y^(l+1) for some cell. Residues rule out most cells without a power of a polynomial."""
    xn, xd, yn, yd = ([pow(r, k, _PRIME) for k in range(size + 1)] for r in map(_residue, (*x, *y)))
    return any(
        (xn[a] * yd[b] - xd[a] * yn[b]) % _PRIME == 0 and x[0] ** a * y[1] ** b == x[1] ** a * y[0] ** b
        for a, b in _hooks(size, least_arm)
    )


def _hook_vanishes(basis: str, size: int, at: Substitution, least_arm: int = 0, *, upper: bool = False) -> bool:
    """Whether 1 − q^a t^(l+1) or aα + l + 1 is 0 for some cell; with ``upper``, 1 − q^(a+1) t^l or (a+1)α + l."""
    if basis.startswith("jack"):
        if (alpha := ratio(*_image("alpha", at))).variables:
            return False
        n, d = alpha.as_fraction().as_integer_ratio()
        return any((b * n + a * d if upper else a * n + b * d) == 0 for a, b in _hooks(size, least_arm))
    x, y = (_image(name, at) for name in ("tq" if upper else "qt"))
    return _powers_meet(x, (y[1], y[0]), size, least_arm)


def _diagonal(basis: str, shape: Partition) -> RationalFunction:
    """The coefficient of m_λ in the element of index λ."""
    hooks, (above, below) = lower_hooks(shape), normalisation(basis, shape)
    integral = jack_product(hooks) if basis.startswith("jack") else product(hook.polynomial() for hook in hooks)
    return ratio(integral * above, product(below))


def _is_jack_limit(at: Substitution) -> bool:
    """Whether one parameter is a positive power of the other, which then tends to 1."""
    for power, base in ("qt", "tq"):
        if (image := at.values.get(power)) and image.variables == {base} and at.values.get(base) == 1:
            return image == letter(base) ** max(degrees(image.numerator))
    return False


def _triangular_fault(basis: str, size: int, at: Substitution) -> str | None:
    """For P, Q and their Jack forms. Only where a hook vanishes are the elements themselves looked at."""
    monic, jack = basis in ("P", "jackP"), basis.startswith("jack")
    if not jack and (at.equates("q", "t") or _is_jack_limit(at)):
        return None
    try:
        poles = _hook_vanishes(basis, size, at, 1)
        scales = not monic and (_hook_vanishes(basis, size, at) or _hook_vanishes(basis, size, at, upper=True))
    except Undefined:  # a parameter tends to infinity
        poles, scales = True, not monic
    if not (poles or scales):
        return None
    sizes.require_basis(basis, size, into=poles)
    for shape in steps(partitions(size), f"testing {basis} at the point"):
        try:
            if scales and not at(_diagonal(basis, shape)):
                return f"{basis}[{shape}] loses its leading term"
            if poles:
                function_at(element(basis, shape), at)
        except Undefined as error:
            return f"{basis}[{shape}] has {'a pole' if str(error).startswith('a pole') else 'no value'}"
    return None


def _determinant_vanishes(basis: str, size: int, at: Substitution) -> bool:
    """For the families whose coefficients are polynomials."""
    if basis in ("J", "jack", "H"):
        return _hook_vanishes(basis, size, at, int(basis == "H"))
    if basis == "Ht":
        return _powers_meet(_image("q", at), _image("t", at), size, 1)
    parameter = ratio(*_image(FAMILY_BASES[basis].parameters[0], at))
    return basis in ("HLQ", "bigS") and (parameter == 1 or (parameter == -1 and size > 1))


def basis_fault(basis: str, occurring: Iterable[int], at: Substitution) -> str | None:
    """Why the family is no basis at a point, in one of these degrees; None if it is one."""
    for size in sorted({*occurring} - {0}) if depends_on(basis, at) else ():
        if basis in ("P", "Q", "jackP", "jackQ", "jackC"):
            if fault := _triangular_fault(basis, size, at):
                return fault
            continue
        try:
            if _determinant_vanishes(basis, size, at):
                return f"its elements of degree {size} are linearly dependent"
        except Undefined:
            return "its parameters have a pole"
    return None


def require_basis_at(
    basis: str, occurring: Iterable[int], at: Substitution, coefficients: Iterable[RationalFunction] = ()
) -> None:
    """Refuse a point at which the family is no basis. A pole of one of the ``coefficients`` is named first."""
    if (fault := basis_fault(basis, occurring, at)) is None:
        return
    try:
        for value in coefficients:
            at(value)
    except Undefined as error:
        raise Undefined(f"{error}; {basis} is not a basis there, as {fault}; {_ADVICE}") from None
    raise Undefined(f"{basis} is not a basis at {at.text}, as {fault}; {_ADVICE}")
