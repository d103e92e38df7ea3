"""The Hecke operators on polynomials in x₁, …, xₙ whose coefficients are polynomials in q and t."""

from collections.abc import Mapping

from macdonald.ring import ZERO, Exponents, Polynomial, t

InVariables = dict[Exponents, Polynomial]
"""The non-zero coefficients, by the exponents of x."""


def swapped(parts: Exponents, i: int) -> Exponents:
    """sᵢ, which exchanges the places i and i + 1, counted from 1."""
    return (*parts[: i - 1], parts[i], parts[i - 1], *parts[i + 1 :])


def hecke(i: int, g: Mapping[Exponents, Polynomial]) -> InVariables:
    """Tᵢ g = t·g − (t·xᵢ − xᵢ₊₁)/(xᵢ − xᵢ₊₁)·(g − sᵢ g).

    Among monomials that differ only in the power k of xᵢ and d − k of xᵢ₊₁, the division is a running sum:
    (Tᵢ g)ₖ = t·g_{d−k} + (1 − t) Σ_{j ≤ k} (g_{d−j} − gⱼ).

    >>> hecke(1, {(2, 0): t**0})
    {(0, 2): 1, (1, 1): -t + 1}
    """
    strands: dict[tuple[Exponents, int, Exponents], dict[int, Polynomial]] = {}
    for b, value in g.items():
        strands.setdefault((b[: i - 1], b[i - 1] + b[i], b[i + 1 :]), {})[b[i - 1]] = value
    image = {}
    for (before, d, after), strand in strands.items():
        running = outer = ZERO
        for k in range(min(min(strand), d - max(strand)), d // 2 + 1):  # the sum up to d − k is the one up to k − 1
            low, high = strand.get(k, ZERO), strand.get(d - k, ZERO)
            image[(*before, d - k, k, *after)] = t * low + outer
            if 2 * k < d:
                if low != high:
                    running = running + high - low
                    outer = running - t * running
                image[(*before, k, d - k, *after)] = t * high + outer
    return {b: value for b, value in image.items() if not value.is_zero()}
