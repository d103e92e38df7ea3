"""A computation that is read and not yet run. Making one checks its limits, so a refusal comes before any work."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import reduce
from math import comb
from operator import mul

from macdonald.budget import Budget
from macdonald.errors import InvalidInput
from macdonald.partitions import Partition
from macdonald.rational import RationalFunction
from macdonald.ring import degrees
from macdonald.symmetric import _diagonals, operators, products, sizes
from macdonald.symmetric.function import (
    EMPTY,
    NO_DIVISION,
    SymmetricFunction,
    _multiplied,
    added,
    common_basis,
    element,
    require_product,
)
from macdonald.symmetric.orthogonality import kernel_of

MAX_FACTORS = 300


@dataclass(frozen=True)
class Plan:
    """``basis`` is where the result comes out, and None for a scalar. ``degree`` bounds the result's.

    ``spread`` estimates the powers of q and t that operators add. ``written`` marks a sum of elements of ``basis``.
    """

    run: Callable[[], SymmetricFunction]
    basis: str | None
    degree: int
    spread: int = 0
    written: bool = False
    depth: int = 0
    """The length of the longest chain of products in it, each of which is a nested call."""

    def __post_init__(self) -> None:
        if self.depth > MAX_FACTORS:
            raise InvalidInput(f"the expression chains more than the limit of {MAX_FACTORS} products; use powers")

    def __neg__(self) -> Plan:
        return replace(self, run=lambda: -self.run())

    def used(self) -> Plan:
        """The same plan, once it is known that its result can be rewritten."""
        sizes.require_basis(self.basis if self.basis and self.written else "p", self.degree)
        return self

    def value(self, basis: str | None = None) -> SymmetricFunction:
        """Run the plan. Its result is in ``basis``, or else in its own."""
        target = basis or self.basis or "s"
        if not (self.written and target == self.basis) and not (target == self.basis and target in ("p", "e", "h")):
            self.used()
            sizes.require_basis(target, self.degree, into=not self.written or not same_kernel(target, self.basis))
        return self.run().to(target)


def same_kernel(one: str, other: str | None) -> bool:
    return other is not None and kernel_of(one) == kernel_of(other)


Node = Plan | RationalFunction


def planned(node: Node) -> Plan:
    if isinstance(node, Plan):
        return node
    spread = max(degrees(node.numerator)[:2]) if len(node.numerator) > 1 else 0
    return Plan(lambda: SymmetricFunction("s", {EMPTY: node}), None, 0, spread, written=True)


def of_element(basis: str, shape: Partition) -> Plan:
    return Plan(lambda: element(basis, shape), basis, shape.size, written=True)


def of_skew(basis: str, outer: Partition, inner: Partition) -> Plan:
    sizes.require_basis(basis, outer.size)
    return Plan(lambda: products.skew(basis, outer, inner), basis, max(outer.size - inner.size, 0))


def _basis(plans: list[Plan]) -> str | None:
    named = [plan.basis for plan in plans if plan.basis]
    return common_basis(named) if named else None


def total(plans: list[Plan]) -> Plan:
    if len(plans) == 1:
        return plans[0]
    basis = _basis(plans)
    written = all(plan.written and plan.basis in (None, basis) for plan in plans)
    for plan in plans:
        if not written and not (plan.basis == basis and basis in ("p", "e", "h")):
            plan.used()
    degree, spread = max(plan.degree for plan in plans), max(plan.spread for plan in plans)
    return Plan(
        lambda: added([plan.run() for plan in plans]), basis, degree, spread, written, max(plan.depth for plan in plans)
    )


def _scalar_power(f: SymmetricFunction, exponent: int) -> SymmetricFunction:
    return SymmetricFunction("s", {EMPTY: Budget().power(f.constant, exponent)})


@dataclass(frozen=True)
class _Product:
    """Runs a chain of products and powers as one step, so that its whole work is estimated first."""

    powers: tuple[tuple[Plan, int], ...]

    def __call__(self) -> SymmetricFunction:
        values = [(plan.run(), exponent) for plan, exponent in self.powers]
        values = [(f, k) if f.degree or k == 1 else (_scalar_power(f, k), 1) for f, k in values]
        functions = [(f, exponent) for f, exponent in values if f.degree]
        if sum(exponent for _, exponent in functions) > 2:
            values = [(_multiplied(functions), 1), *((f, exponent) for f, exponent in values if not f.degree)]
        return reduce(mul, (f if exponent == 1 else f**exponent for f, exponent in values))


def _powers(plan: Plan) -> tuple[tuple[Plan, int], ...]:
    return plan.run.powers if isinstance(plan.run, _Product) else ((plan, 1),)


def product(left: Plan, right: Plan) -> Plan:
    degree, scalar = left.degree + right.degree, not (left.degree and right.degree)
    if not scalar:
        require_product(left.basis or "s", right.basis or "s", degree)
        for plan in (left, right):
            if plan.basis not in ("p", "e", "h"):
                plan.used()
    basis = _basis([left, right])
    written = scalar and all(plan.written and plan.basis in (None, basis) for plan in (left, right))
    depth = max(left.depth, right.depth) + 1
    run = _Product(_powers(left) + _powers(right))
    return Plan(run, basis, degree, left.spread + right.spread, written, depth)


def power(base: Plan, exponent: int) -> Plan:
    if not base.degree:
        return replace(base, run=lambda: _scalar_power(base.run(), exponent))
    if exponent < 0:
        raise InvalidInput(NO_DIVISION)
    if exponent == 1:
        return base
    require_product(base.basis or "s", base.basis or "s", base.degree * exponent)
    if base.basis not in ("p", "e", "h"):
        base.used()
    powers = _powers(base)
    if not exponent:
        return Plan(lambda: base.run() ** 0, base.basis, 0)
    if not all(plan.degree for plan, _ in powers):  # the power of a scalar is estimated with that of its function
        powers = ((base, 1),)
    run = _Product(tuple((plan, own * exponent) for plan, own in powers))
    return Plan(run, base.basis, base.degree * exponent, base.spread * exponent)


def rewritten(basis: str, f: Plan) -> Plan:
    if f.basis != basis:
        sizes.require_basis(basis, f.used().degree, into=True)
    return replace(f, run=lambda: f.run().to(basis), basis=basis, written=f.written and f.basis in (None, basis))


def nabla(f: Plan, times: int = 1) -> Plan:
    operators.require_nabla(f.degree, f.spread, times)
    f.used()
    return Plan(lambda: operators.nabla(f.run(), times), "s", f.degree, f.spread + abs(times) * comb(f.degree, 2))


def _delta(operator: Callable[[SymmetricFunction, SymmetricFunction], SymmetricFunction]) -> Callable[..., Plan]:
    def plan(g: Plan, f: Plan) -> Plan:
        operators.require_delta(g.used().degree, f.used().degree, f.spread)
        return Plan(lambda: operator(g.run(), f.run()), "s", f.degree, f.spread + g.degree * f.degree // 2)

    return plan


def _theta(g: Plan, f: Plan) -> Plan:
    operators.require_theta(g.used().degree, f.used().degree, f.spread)
    degree = g.degree + f.degree
    return Plan(lambda: operators.theta(g.run(), f.run()), "s", degree, max(f.spread, comb(degree, 2)))


def _omega(f: Plan) -> Plan:
    return Plan(lambda: products.omega(f.run()), "s", f.used().degree, f.spread)


def _omega_qt(f: Plan) -> Plan:
    return Plan(lambda: _diagonals.omega_qt(f.run()), "s", f.used().degree, f.spread + f.degree)


def _kronecker(f: Plan, g: Plan) -> Plan:
    degree = min(f.used().degree, g.used().degree)
    return Plan(lambda: _diagonals.kronecker(f.run(), g.run()), "s", degree, f.spread + g.spread)


def _pi(f: Plan, times: int = 1) -> Plan:
    _diagonals.require_pi(f.used().degree, times)
    return Plan(lambda: _diagonals.pi(f.run(), times), "s", f.degree, f.spread + abs(times) * comb(f.degree, 2))


def _computed(f: SymmetricFunction) -> Plan:
    """For a value whose degree could not be told before it was computed."""
    spread = max((max(degrees(value.numerator)[:2]) for value in f.terms.values()), default=0)
    return Plan(lambda: f, f.basis, f.degree, spread, written=True)


def _perp(g: Plan, f: Plan) -> Plan:
    g.used()
    return Plan(lambda: products.perp(g.run(), f.run()), "s", f.used().degree, f.spread + g.spread)


def plethysm(f: Plan, g: Plan) -> Plan:
    sizes.require_basis("p", degree := f.used().degree * g.used().degree)
    return Plan(lambda: products.plethysm(f.run(), g.run()), "s", degree, f.spread + f.degree * g.spread)


def _pairing(pair: Callable[[SymmetricFunction, SymmetricFunction], RationalFunction]) -> Callable[..., Plan]:
    def plan(f: Plan, g: Plan) -> Plan:
        f.used(), g.used()
        return Plan(lambda: SymmetricFunction("s", {EMPTY: pair(f.run(), g.run())}), None, 0, written=True)

    return plan


FUNCTIONS: dict[str, tuple[str, Callable[..., Plan]]] = {
    "nabla": ("f", nabla),
    "delta": ("g, f", _delta(operators.delta)),
    "delta_prime": ("g, f", _delta(operators.delta_prime)),
    "theta": ("g, f", _theta),
    "omega": ("f", _omega),
    "omega_qt": ("f", _omega_qt),
    "Pi": ("f", _pi),
    "kronecker": ("f, g", _kronecker),
    "perp": ("g, f", _perp),
    "plethysm": ("f, g", plethysm),
    "scalar": ("f, g", _pairing(products.scalar)),
    "scalar_qt": ("f, g", _pairing(products.scalar_qt)),
    "scalar_alpha": ("f, g", _pairing(products.scalar_alpha)),
    "scalar_star": ("f, g", _pairing(products.scalar_star)),
}
"""Each function of an expression, with the names of its arguments."""
