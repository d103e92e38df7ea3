"""Σ c_μ·K_μ where the c_μ have many different denominators: in halves, cancelling each pole as it disappears."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache
from math import gcd, prod

from flint.utils.flint_exceptions import DomainError

from macdonald.progress import steps
from macdonald.ring import ONE, Polynomial, _largest, _summed, degrees
from macdonald.symmetric import sizes
from macdonald.symmetric.divisors import Divisor, _made, _read, least_multiple
from macdonald.symmetric.sums import Sum
from macdonald.transitions import Parts, add_multiple

Quotient = tuple[Polynomial, Divisor]

_SMALL = 500  # terms of a common denominator that is cheaper to use than to avoid
_SHORT = 8  # terms of a polynomial that divides as quickly as a binomial


@lru_cache(maxsize=4096)
def _degrees(text: str) -> tuple[int, ...]:
    return degrees(_read(text))


def _extent(divisor: Divisor) -> tuple[int, ...]:
    found: tuple[int, ...] = (0, 0, 0)
    for text, power in divisor.powers:
        found = _summed(found, tuple(power * degree for degree in _degrees(text)))
    return found


def _size(divisor: Divisor) -> sizes.Size:
    """Products of binomials have small integers. Each step is estimated again from the integers that it meets."""
    tops = _extent(divisor)
    terms = prod(len(_read(text)) ** power for text, power in divisor.powers)
    return sizes.Size(tops, min(terms, prod(top + 1 for top in tops)), 0)


def is_worthwhile(divisors: Sequence[Divisor]) -> bool:
    """Whether the common denominator is long, and of more than one letter."""
    if len({divisor.powers for divisor in divisors}) < 3:
        return False
    size = _size(least_multiple(divisors))
    return size.terms > _SMALL and sum(map(bool, size.degrees)) > 1


def require_merging(values: Sequence[Quotient], count: int, element: sizes.Size) -> None:
    """Refuse by the work if no pole cancels. Each K_μ has about ``count`` coefficients of the size ``element``."""

    def estimate(some: Sequence[Quotient]) -> tuple[int, sizes.Size, Divisor]:
        if len(some) == 1:
            top = sizes.Size.of([some[0][0]])
            return sizes.product_work(element, top), element.times(top), some[0][1]
        halves = estimate(some[: len(some) // 2]), estimate(some[len(some) // 2 :])
        common = least_multiple(divisor for _, _, divisor in halves)
        work, tops, terms, bits = 0, element.degrees, 0, 0
        for earlier, size, divisor in halves:
            factor = _size(common.over(divisor))
            grown = size.times(factor)
            work += earlier + sizes.product_work(size, factor)
            tops, terms, bits = _largest(tops, grown.degrees), terms + grown.terms, max(bits, grown.bits)
        return work, sizes.Size(tops, min(terms, prod(top + 1 for top in tops)), bits), common

    if sizes.current():
        work, size, _ = estimate(values)
        sizes.require_work(count * work, 16 * count * size.cost)


def merged(pairs: Sequence[tuple[Quotient, Sum]]) -> Sum:
    """The sum of the products, all in one basis. It is quickest if neighbours share their poles."""
    progress = iter(steps(pairs, "adding"))

    def next_few(count: int) -> Sum:
        if count > 1:
            return _added(next_few(count // 2), next_few(count - count // 2))
        value, element = next(progress)
        return _times(element, *value)

    found = next_few(len(pairs))
    next(progress, None)
    return found


def _times(f: Sum, factor: Polynomial, divisor: Divisor) -> Sum:
    """As ``Sum.scaled``, but estimated from the longest numerator alone."""
    if f.numerators and sizes.current():
        count, longest = len(f.numerators), max(f.numerators.values(), key=len)
        sizes.require_products(count, count, sizes.Size.of([longest]), sizes.Size.of([factor]))
    return Sum(f.basis, {mu: value * factor for mu, value in f.numerators.items()}, f.divisor.times(divisor))


def _added(left: Sum, right: Sum) -> Sum:
    common = least_multiple([left.divisor, right.divisor])
    found: dict[Parts, Polynomial] = {}
    for part in (left, right):
        missing = common.over(part.divisor)
        for mu, value in _times(part, missing.polynomial, missing).numerators.items():
            add_multiple(found, mu, value)
    found = {mu: value for mu, value in found.items() if value}
    if not found:
        return Sum(left.basis, {})
    shared = set(left.divisor.powers) & set(right.divisor.powers)  # a pole cancels only against one of its own order
    found, cancelled = _cancelled(found, sorted(shared, key=lambda item: (_direction(item[0]), item)))
    return Sum(left.basis, found, common.over(_made(1, cancelled)))


def _cancelled(
    values: Mapping[Parts, Polynomial], powers: list[tuple[str, int]]
) -> tuple[dict[Parts, Polynomial], Counter[str]]:
    """The quotients by those factors that divide every value, and those factors. One value picks which to try."""
    sample, likely = sorted(values.values(), key=len)[len(values) // 2], []
    for text, power in powers:
        try:
            for _ in range(power):
                sample = sample / _read(text)
                likely.append(text)
        except DomainError:
            continue
    found, cancelled, waiting = dict(values), Counter[str](), list(_grouped(likely))
    while waiting:
        texts = waiting.pop()
        factor = prod(map(_read, texts), start=ONE)
        try:
            found = {mu: value / factor for mu, value in found.items()}
            cancelled.update(texts)
        except DomainError:
            waiting += [[text] for text in texts if len(texts) > 1]
    return found, cancelled


@lru_cache(maxsize=4096)
def _direction(text: str) -> tuple[int, ...]:
    """From a factor's last term to its first. The factors of one binomial share it."""
    exponents = _read(text).monoms()
    step = [int(a - b) for a, b in zip(exponents[0], exponents[-1], strict=True)]
    return tuple(power // (gcd(*step) or 1) for power in step)


def _grouped(texts: list[str]) -> Iterator[list[str]]:
    """Runs of factors whose product is short."""
    group: list[str] = []
    product = ONE
    for text in texts:
        product = product * _read(text)
        if group and len(product) > _SHORT:
            yield group
            group, product = [], _read(text)
        group.append(text)
    if group:
        yield group
