"""The internal product, Macdonald's involution and the operator Π, each from the basis in which it is diagonal."""

from macdonald.partitions import count_partitions
from macdonald.ring import q, t
from macdonald.symmetric import eigenvalues, sizes
from macdonald.symmetric.function import SymmetricFunction
from macdonald.symmetric.sums import Sum
from macdonald.transitions import centraliser


def kronecker(f: SymmetricFunction, g: SymmetricFunction) -> SymmetricFunction:
    """p_ρ ∗ p_σ is z_ρ p_ρ if ρ = σ, and else 0."""
    left, right = f.working.to("p"), g.working.to("p")
    shared = left.numerators.keys() & right.numerators.keys()
    sizes.require_products(len(shared), len(shared), left.size, right.size)
    values = {rho: left.numerators[rho] * right.numerators[rho] * centraliser(rho) for rho in shared}
    return SymmetricFunction("s", Sum("p", values, left.divisor.times(right.divisor)))


def omega_qt(f: SymmetricFunction) -> SymmetricFunction:
    """p_r → (−1)^(r−1) (1−q^r)/(1−t^r) p_r, which takes P_λ(q,t) to Q_λ′(t,q)."""
    return SymmetricFunction("s", f.working.twisted(lambda r: (-1) ** (r - 1) * (1 - q**r), lambda r: 1 - t**r))


def require_pi(degree: int, power: int) -> None:
    sizes.require_basis("Ht", degree, into=True)
    if sizes.current():
        top = abs(power) * degree * degree // 4 + degree
        size = sizes.Size((top, top, 0), (top + 1) ** 2, abs(power) * degree)
        sizes.require_products(count := count_partitions(degree), count, size, size)


def pi(f: SymmetricFunction, power: int = 1) -> SymmetricFunction:
    """Π^power f, where Π multiplies H̃_μ by ∏ (1 − q^j t^i) over the cells but (0,0)."""
    require_pi(f.degree, power)
    return eigenvalues.pi(f, power).to("s")
