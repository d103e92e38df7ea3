"""The functions of the algebra. Each takes our values, any library's numbers, and SymPy's and Sage's expressions."""

from typing import Any

from macdonald import symmetric
from macdonald.numbers import whole_number
from macdonald.symmetric import _diagonals
from macdonald_catalog.values import Expansion, Expression
from macdonald_catalog.values.arithmetic import outer
from macdonald_catalog.values.exchange import composed, function_of


def _in_s(value: symmetric.SymmetricFunction) -> Expansion:
    return Expansion.of(value.to("s"))


def nabla(f: Any, k: int = 1) -> Expansion:
    """∇^k f, for any integer k. ∇ multiplies H̃_μ by q^n(μ′) t^n(μ)."""
    return _in_s(symmetric.nabla(function_of(f), k))


def delta(g: Any, f: Any) -> Expansion:
    """Δ_g f. It multiplies H̃_μ by g[B_μ]."""
    return _in_s(symmetric.delta(function_of(g), function_of(f)))


def delta_prime(g: Any, f: Any) -> Expansion:
    """Δ′_g f. It multiplies H̃_μ by g[B_μ − 1]."""
    return _in_s(symmetric.delta_prime(function_of(g), function_of(f)))


def theta(g: Any, f: Any) -> Expansion:
    """Θ_g f = Π(g[X/M]·Π⁻¹ f)."""
    return _in_s(symmetric.theta(function_of(g), function_of(f)))


def omega(f: Any) -> Expansion:
    """The involution that exchanges e and h, and leaves q, t and alpha alone."""
    return _in_s(symmetric.omega(function_of(f)))


def omega_qt(f: Any) -> Expansion:
    """Macdonald's involution p_r → (−1)^(r−1) (1−q^r)/(1−t^r) p_r. With q and t swapped it is undone."""
    return _in_s(_diagonals.omega_qt(function_of(f)))


def Pi(f: Any, k: int = 1) -> Expansion:
    """Π^k f, for any integer k. Π multiplies H̃_μ by ∏ (1 − q^j t^i) over the cells but (0,0)."""
    return _in_s(_diagonals.pi(function_of(f), whole_number(k, "the power of Π")))


def kronecker(f: Any, g: Any) -> Expansion:
    """The internal product: p_ρ ∗ p_σ is z_ρ p_ρ if ρ = σ, and else 0."""
    return _in_s(_diagonals.kronecker(function_of(f), function_of(g)))


def perp(g: Any, f: Any) -> Expansion:
    """The adjoint of multiplication by g in Hall's product, applied to f."""
    return _in_s(symmetric.perp(function_of(g), function_of(f)))


def plethysm(f: Any, g: Any) -> Any:
    """f[g], as in ``plethysm(s[2], X / (1 - q))``. Variables in g count as letters."""
    return outer(composed(f, g))


def scalar(f: Any, g: Any) -> Expression:
    """Hall's scalar product."""
    return Expression.of(symmetric.scalar(function_of(f), function_of(g)))


def scalar_qt(f: Any, g: Any) -> Expression:
    """Macdonald's scalar product, in which P is dual to Q."""
    return Expression.of(symmetric.scalar_qt(function_of(f), function_of(g)))


def scalar_alpha(f: Any, g: Any) -> Expression:
    """Jack's scalar product, in which jackP is dual to jackQ."""
    return Expression.of(symmetric.scalar_alpha(function_of(f), function_of(g)))


def scalar_star(f: Any, g: Any) -> Expression:
    """The star product, in which the H̃ are orthogonal."""
    return Expression.of(symmetric.scalar_star(function_of(f), function_of(g)))
