"""Scalar products, adjoints and plethysm, each from its definition in the power sums."""

from collections.abc import Iterable, Mapping
from functools import cache

from macdonald.names import BASES
from macdonald.partitions import Partition, count_partitions
from macdonald.rational import RationalFunction
from macdonald.ring import ONE, ZERO, Polynomial
from macdonald.symmetric import sizes
from macdonald.symmetric.divisors import Divisor
from macdonald.symmetric.function import SymmetricFunction, element
from macdonald.symmetric.kernels import kernel
from macdonald.symmetric.orthogonality import DUALITIES, HALL, JACK, QT, STAR, Product, kernel_of, quotient, scale
from macdonald.symmetric.sums import Sum, as_partition, total
from macdonald.transitions import Parts, add_multiple, by_first_part


def _pairing(f: SymmetricFunction, g: SymmetricFunction, product: Product) -> RationalFunction:
    left, right = product.applied(f.working), g.working
    if {left.basis, right.basis} not in ({"s"}, {"m", "h"}):
        left, right = left.to("p"), right.to("p")
    sizes.require_products(min(len(left.numerators), len(right.numerators)), 1, left.size, right.size)
    value = left.paired(right)
    return left.divisor.times(right.divisor).dividing(value) if value else RationalFunction(ZERO)


def scalar(f: SymmetricFunction, g: SymmetricFunction) -> RationalFunction:
    """Hall's product: ⟨p_ρ, p_ρ⟩ = z_ρ."""
    return _pairing(f, g, HALL)


def scalar_qt(f: SymmetricFunction, g: SymmetricFunction) -> RationalFunction:
    """Macdonald's product: ⟨p_ρ, p_ρ⟩ = z_ρ ∏ (1 − q^ρᵢ)/(1 − t^ρᵢ)."""
    return _pairing(f, g, QT)


def scalar_alpha(f: SymmetricFunction, g: SymmetricFunction) -> RationalFunction:
    """Jack's product: ⟨p_ρ, p_ρ⟩ = z_ρ α^ℓ(ρ)."""
    return _pairing(f, g, JACK)


def scalar_star(f: SymmetricFunction, g: SymmetricFunction) -> RationalFunction:
    """The star product: ⟨p_ρ, p_ρ⟩ = (−1)^(|ρ|−ℓ(ρ)) z_ρ ∏ (1 − q^ρᵢ)(1 − t^ρᵢ)."""
    return _pairing(f, g, STAR)


def omega(f: SymmetricFunction) -> SymmetricFunction:
    """The involution p_k → (−1)^(k−1) p_k, which exchanges e and h. It leaves q, t and alpha alone."""
    given = f.working
    if given.basis == "s":
        image = Sum("s", {as_partition(mu).conjugate: value for mu, value in given.numerators.items()}, given.divisor)
    elif given.basis in ("e", "h"):
        image = Sum("h" if given.basis == "e" else "e", given.numerators, given.divisor)
    else:
        image = given.twisted(lambda k: (-1) ** (k - 1) * ONE)
    return SymmetricFunction("s", image)


def _adjoint(g: Sum, f: Sum) -> Sum:
    """g^⊥ f, where p_k^⊥ = k ∂/∂p_k."""

    def applied(operator: Mapping[Parts, Polynomial], values: Mapping[Parts, Polynomial]) -> dict[Parts, Polynomial]:
        found = {rho: value * operator[()] for rho, value in values.items()} if () in operator else {}
        for k, rest in by_first_part(operator).items():
            derivative = {
                rho[: rho.index(k)] + rho[rho.index(k) + 1 :]: value * (k * rho.count(k))
                for rho, value in values.items()
                if k in rho
            }
            for rho, value in applied(rest, derivative).items():
                add_multiple(found, rho, value)
        return found

    g, f = g.to("p"), f.to("p")
    kept = sizes.most_terms(max(f.degree - min(map(sum, g.numerators), default=0), 0), len(f.numerators) << f.degree)
    sizes.require_products(len(g.numerators) * min(kept, len(f.numerators)), kept, g.size, f.size)
    values = applied(g.numerators, f.numerators)
    return Sum("p", {rho: value for rho, value in values.items() if value}, g.divisor.times(f.divisor))


def perp(g: SymmetricFunction, f: SymmetricFunction) -> SymmetricFunction:
    """The adjoint of multiplication by g in Hall's product, applied to f."""
    return SymmetricFunction("s", _adjoint(g.working, f.working))


def _dual(basis: str, shape: Partition) -> Sum:
    """The function whose Hall product with any other is that one's coefficient of this element."""
    if basis == "e":
        return omega(element("m", shape)).working
    if basis in BASES:
        return Sum({"m": "h", "h": "m"}.get(basis, basis), {shape: ONE}, Divisor(shape.z if basis == "p" else 1))
    product, dual, _, norm = DUALITIES[kernel_of(basis)]
    above, below = scale(basis, shape)
    return product.applied(kernel(dual, shape)).scaled(*quotient(below, above + norm(shape)))


def skew(basis: str, outer: str | Iterable[int], inner: str | Iterable[int]) -> SymmetricFunction:
    """The skew function that F_λ[X + Y] = Σ F_(λ/μ)[X] F_μ[Y] defines. So ⟨P_(λ/μ), Q_ν⟩ = ⟨P_λ, Q_μ Q_ν⟩.

    >>> print(skew("P", "2", "1"))
    (1 - t + q - q*t)/(1 - q*t)*P[1]
    """
    whole, removed = element(basis, outer), Partition(inner)
    if removed.size > whole.degree:
        return SymmetricFunction(basis, {})
    given = whole.working
    return SymmetricFunction(basis, _adjoint(_dual(basis, removed), given)) if removed else whole


def _adams(k: int, f: Sum) -> Sum:
    """p_k[f], for f in the power sums."""
    images = {tuple(k * part for part in rho): x.inflate([k] * 3) for rho, x in f.numerators.items()}
    return Sum("p", images, f.divisor.inflated(k))


def plethysm(f: SymmetricFunction, g: SymmetricFunction) -> SymmetricFunction:
    """f[g]. In g, p_k raises every letter to the power k. It leaves numbers alone, and so are f's coefficients left.

    >>> from macdonald.ring import q
    >>> print(plethysm(element("s", "2"), element("p", "1") * (1 - q)))
    (1 - q)*s[2] + (-q + q^2)*s[1,1]
    """
    sizes.require_basis("p", f.degree * max(g.degree, 1))
    inner = g.working.to("p")
    below = (factor.inflate([k] * 3) for k in range(1, f.degree + 1) for factor in inner.divisor.factors())
    if sizes.current():
        kept = count_partitions(f.degree * g.degree)
        sizes.require_products(kept, kept, inner.size.power(f.degree), sizes.Size.bounding(below))
    outer = f.working.to("p")

    power_sum = cache(lambda k: _adams(k, inner))

    def horner(values: Mapping[Parts, Polynomial]) -> Sum:
        pieces = [power_sum(k) * horner(rest) for k, rest in by_first_part(values).items()]
        return total("p", [*pieces, Sum("p", {(): values[()]} if () in values else {})])

    return SymmetricFunction("s", horner(outer.numerators).scaled(ONE, outer.divisor))
