"""A symmetric function from any basis to any other."""

from collections.abc import Iterable, Mapping

from macdonald.names import BASES, FAMILY_BASES
from macdonald.partitions import Partition, partitions
from macdonald.progress import steps
from macdonald.rational import RationalFunction
from macdonald.symmetric import _merging, sizes
from macdonald.symmetric.divisors import Divisor
from macdonald.symmetric.kernels import _kernel_at, kernel, pair_name
from macdonald.symmetric.orthogonality import DUALITIES, kernel_of, quotient, scale
from macdonald.symmetric.sums import Sum, Terms, as_partition, total
from macdonald.transitions import Parts

# An element of a kernel involves only classical elements on one side of its own index, in dominance order.
_BELOW = ("J", "HLP", "qWhittaker", "jack", "jack at 2", "s")
_ABOVE = ("HLQp", "dual qWhittaker", "s")


def converted(
    terms: Mapping[Partition, RationalFunction], source: str, target: str, only: Partition | None = None
) -> Terms:
    """The non-zero coefficients in the basis ``target``; with ``only``, at most that one."""
    if source == target or not any(terms):
        return {mu: value for mu, value in terms.items() if only in (None, mu)}
    if kernel_of(source) == kernel_of(target):
        return {mu: _rescaled(value, mu, source, target) for mu, value in terms.items() if only in (None, mu)}
    sizes.require_basis(target, max(mu.size for mu in terms), into=True)
    return written_in(working(terms, source), target, only)


def _rescaled(value: RationalFunction, shape: Partition, source: str, target: str) -> RationalFunction:
    sizes.require_basis("p", shape.size)
    (a, b), (c, d) = scale(source, shape), scale(target, shape)
    above, below = quotient(a + d, b + c)
    return below.times(Divisor.under(value)).dividing(value.numerator * above)


def working(terms: Mapping[Partition, RationalFunction], basis: str) -> Sum:
    """The function in whichever classical basis is nearest."""
    if basis in BASES:
        return Sum.of(basis, terms)
    name = kernel_of(basis)
    _require_kernels(basis, terms)
    found = kernel(name, Partition()).basis
    values = terms if basis == name else {mu: _rescaled(value, mu, basis, name) for mu, value in terms.items()}
    divisors = {mu: Divisor.under(value) for mu, value in values.items()}
    if _merging.is_worthwhile(list(divisors.values())):
        return _merged({mu: (value.numerator, divisors[mu]) for mu, value in values.items()}, name)
    multiples = total(found, [Sum(found, {mu: value.numerator}, divisors[mu]) for mu, value in values.items()])
    result = Sum(found, {})
    for mu in steps(sorted(terms, key=pair_name), f"expanding {basis}"):
        element = kernel(name, mu)
        sizes.require_products(len(terms) * len(element.numerators), 1, element.size, multiples.size)
        result = total(found, [result, element.scaled(multiples.numerators[mu])])
    return Sum(found, result.numerators, result.divisor.times(multiples.divisor))


def _merged(values: Mapping[Partition, _merging.Quotient], name: str) -> Sum:
    """Shapes that are neighbours in lexicographic order share most of their poles."""
    shapes = sorted(values, key=lambda mu: (mu.size, mu))
    largest = [mu for mu in shapes if mu.size == shapes[-1].size]
    typical = kernel(name, largest[len(largest) // 2])
    _merging.require_merging([values[mu] for mu in shapes], len(typical.numerators), typical.size)
    elements = {mu: kernel(name, mu) for mu in steps(sorted(shapes, key=pair_name), f"expanding {name}")}
    return _merging.merged([(values[mu], elements[mu]) for mu in shapes])


def _require_kernels(basis: str, shapes: Iterable[Partition]) -> None:
    """One element may have the largest size. Several may take as long as a whole table of the largest size for that."""
    listed = [shape.size for shape in shapes]
    sizes.require_basis(basis, max(listed, default=0))
    if bounds := sizes.current():
        whole = bounds.into_macdonald if len(FAMILY_BASES[basis].parameters) == 2 else bounds.into_one_parameter
        large = [size for size in listed if size > whole]
        if len(large) > 6:
            sizes.require_basis(basis, max(large), into=True)


def written_in(f: Sum, basis: str, only: Partition | None = None) -> Terms:
    if basis in BASES:
        return f.to(basis).terms(only)
    sizes.require_basis(basis, f.degree, into=True)
    found: Terms = {}
    for size, part in f.components().items():
        if only is None or only.size == size:
            found |= _coefficients(part, basis, [only] if only is not None else partitions(size))
    return dict(sorted(found.items(), reverse=True))


def _coefficients(f: Sum, basis: str, shapes: Iterable[Partition]) -> Terms:
    """One scalar product for each shape that the triangularity of the family, and of its dual, leaves possible."""
    name = kernel_of(basis)
    product, dual, dual_basis, norm = DUALITIES[name]
    functional = product.applied(f).to(dual_basis)
    shapes = _related(shapes, functional.numerators, below=dual in _BELOW, above=dual in _ABOVE)
    if name in _BELOW + _ABOVE:
        support = f.to(kernel(name, Partition()).basis).numerators
        shapes = _related(shapes, support, below=name in _ABOVE, above=name in _BELOW)
    found: Terms = {}
    size = functional.size
    for shape in steps(sorted(shapes, key=pair_name), f"writing in {basis}"):
        element = _kernel_at(dual, shape, functional.numerators)
        count = len(element.numerators.keys() & functional.numerators.keys())
        sizes.require_products(count * len(shapes) // 4, len(shapes), element.size, size)
        if value := functional.paired(element):
            top, bottom = scale(basis, shape)
            above, below = quotient(bottom, top + norm(shape))
            found[shape] = below.times(functional.divisor).dividing(value * above)
    return found


def _related(shapes: Iterable[Partition], support: Iterable[Parts], *, below: bool, above: bool) -> list[Partition]:
    """The shapes that have an index of ``support`` below them, or above them, or both."""
    indices = list(map(as_partition, support))
    return [
        shape
        for shape in shapes
        if (not below or any(nu <= shape and shape.dominates(nu) for nu in indices))
        and (not above or any(nu >= shape and nu.dominates(shape) for nu in indices))
    ]
