"""Which method serves a request, and what it will cost. Work is counted in steps of about ten microseconds."""

from collections.abc import Callable, Sequence
from itertools import islice
from math import comb, factorial, prod
from typing import NamedTuple

from flint import fmpq

from macdonald.errors import Undefined
from macdonald.few_variables import branching, recurrences, transfer
from macdonald.few_variables.contents import contents_below
from macdonald.few_variables.scaling import Point, Scale, constant, stripped
from macdonald.hooks import normalisation
from macdonald.limits import LABEL_SIZE
from macdonald.names import Family
from macdonald.partitions import Partition, multinomial
from macdonald.rational import RationalFunction
from macdonald.ring import RING, VARIABLES, ZERO, Polynomial, alpha, product, q, reflected, t
from macdonald.substitution import Substitution

Values = list[RationalFunction]
_MOST_PARTS = 100
_BYTES_IN_A_STEP = 700  # memory counts as work too, so that the default limit keeps it under 2 GB
_FIXED = {"schur": 1, "zonal": 2}


class Plan(NamedTuple):
    """``characters`` is roughly the length of one coefficient's text, and ``run`` gives one for each content."""

    contents: Sequence[Partition]
    work: int
    characters: int
    run: Callable[[], Values]

    def coefficients(self) -> dict[Partition, RationalFunction]:
        """Those that are not zero."""
        return {mu: value for mu, value in zip(self.contents, self.run(), strict=True) if value}


class _Request(NamedTuple):
    """``chain`` is every content that a recurrence visits, without the full columns. It ends with those wanted."""

    family: str
    shape: Partition
    chain: Sequence[Partition]
    wanted: Sequence[Partition]

    def last(self, values: list[recurrences.Scalar]) -> list[recurrences.Scalar]:
        return values[-len(self.wanted) :]


def _degrees(shape: Partition) -> tuple[int, int]:
    """Those of J in q and in t."""
    return sum(part * (part - 1) // 2 for part in shape), shape.n + shape.size


def _terms(shape: Partition) -> int:
    """Roughly, in a coefficient of J."""
    a, b = _degrees(shape)
    return (a + 1) * (b + 1) // 3 + 1


def _macdonald(asked: _Request) -> Plan:
    core, parts, count = asked.chain[0], len(asked.chain[-1]), len(asked.wanted)
    inner, outer = _terms(core), _terms(core if asked.family == "P" else asked.shape)
    long = 1 + asked.shape.size // 40
    work = sum(map(recurrences.count_permuted, asked.chain)) * (parts + inner * parts * long // 400)
    work += (count + 1) * outer * long * (40 + asked.shape.size) // 300
    memory = 3 * (len(asked.chain) * inner + (2 * count + 4) * outer) * (24 + asked.shape.size // 2)

    def run() -> Values:
        hooks = normalisation("P", core)[1]
        values = recurrences.macdonald_recurrence(asked.chain, product(hooks), q, t)
        return Scale.over_monic(asked.family, "P", asked.shape).over(hooks).times(asked.last(values))

    return Plan(asked.wanted, max(work, memory // _BYTES_IN_A_STEP), outer * 6, run)


def _raising_count(chain: Sequence[Partition]) -> int:
    return sum(1 + sum(i * part for i, part in enumerate(dict.fromkeys(nu), 1)) + len(nu) ** 2 // 20 for nu in chain)


def _jack(asked: _Request) -> Plan:
    core, size = asked.chain[0], asked.shape.size
    words = 3 + factorial(size).bit_length() // 64
    work = _raising_count(asked.chain) * (200 + core.size * words) // 600
    work += (len(asked.wanted) + 1) * size * (200 + size * words) // 900

    def run() -> Values:
        hooks = normalisation("jackP", core)[1]
        values = recurrences.jack_recurrence(asked.chain, product(hooks), alpha)
        return Scale.over_monic(asked.family, "jackP", asked.shape).over(hooks).times(asked.last(values))

    return Plan(asked.wanted, work, core.size * words * 2, run)


def _at_numbers(asked: _Request, point: Point, *, jack: bool) -> Plan:
    """Running it raises ZeroDivisionError at a pole of the scale, and where two eigenvalues meet."""
    heights = [int(max(abs(x.p), x.q).bit_length()) for x in point]
    if jack:
        bits, count = asked.shape.size * (heights[2] + asked.shape.size.bit_length()), _raising_count(asked.chain)
    else:
        bits = sum(degree * height for degree, height in zip(_degrees(asked.shape), heights, strict=False))
        count = sum(map(recurrences.count_permuted, asked.chain)) * 3
    words = bits // 64

    def run() -> Values:
        scale = Scale.over_monic(asked.family, "jackP" if jack else "P", asked.shape).at(point)
        if jack:
            values = recurrences.jack_recurrence(asked.chain, fmpq(1), point[2])
        else:
            values = recurrences.macdonald_recurrence(asked.chain, fmpq(1), *point[:2])
        return [constant(value * scale) for value in asked.last(values)]

    return Plan(asked.wanted, (count + asked.shape.size) * (40 + words + words**2 // 100) // 100, bits // 10, run)


def _one_parameter(asked: _Request, zero: str) -> Plan:
    """P, J or Q where the parameter ``zero`` is 0."""
    core, contents = asked.chain[0], asked.chain[-len(asked.wanted) :]
    degree = _degrees(core)[0] if zero == "t" else min(core.size, len(contents[-1]) ** 2)
    words = degree * (1 + core.size // 40)
    work = branching.count_strips(core, contents) * (300 + words * (zero == "t")) // 300 + len(contents) * words // 5
    if zero == "t":
        work += core[0] ** 2 * words // 6000 if core else 0

    def run() -> Values:
        psi = branching.whittaker_psi() if zero == "t" else branching.hall_littlewood_psi()
        values = branching.branching(core, contents, psi)
        scale = Scale.over_monic(asked.family, "P", asked.shape).changed(lambda factor: factor.subs({zero: 0}))
        factor = product(scale.above)
        return [RationalFunction(_in_ring(value.coeffs(), zero) * factor) for value in values]

    return Plan(asked.wanted, work, 4 * degree, run)


def _in_ring(integers: Sequence[recurrences.Scalar], zero: str) -> Polynomial:
    return RING.from_dict({(k, 0, 0) if zero == "t" else (0, k, 0): n for k, n in enumerate(integers) if n})


def _modified(family: str, shape: Partition, contents: Sequence[Partition]) -> Plan:
    letters, columns, size = len(contents[-1]), min(len(shape), shape[0]), shape.size
    terms = (shape.n + 1) * (1 if family == "HLQp" else _degrees(shape)[0] + 1)
    partial = prod(part + 1 for part in contents[0]) if len(contents) == 1 else comb(size + letters, letters) // 2
    each = terms * (32 + multinomial(contents[-1]).bit_length()) // 8
    states = letters**columns
    work = states * letters * (partial * (2_000 + each) // 80_000 + size * columns // 10) + len(contents) * terms // 8
    work = max(work, 2 * states * partial * letters * (100 + each) // (size * _BYTES_IN_A_STEP))

    def run() -> Values:
        values = transfer.modified(shape, contents, with_q=family != "HLQp")
        return [RationalFunction(value if family == "Ht" else reflected(value, shape.n)) for value in values]

    return Plan(contents, work, 4 * terms, run)


def _images(family: Family, at: Substitution | None) -> list[RationalFunction] | None:
    """What q, t and alpha become, or None if they, or an x, have no value."""
    if family.name in _FIXED:
        return [RationalFunction(RING.constant(n)) for n in (0, 0, _FIXED[family.name])]
    if at is None:
        return None
    used = (x if name in family.parameters else ZERO for name, x in zip(VARIABLES, RING.gens(), strict=True))
    try:
        return [at(value) for value in (*map(RationalFunction, used), *at.xs.values())][: len(VARIABLES)]
    except Undefined:
        return None


def _point(images: Sequence[RationalFunction] | None) -> Point | None:
    if images is None or any(image.variables for image in images):
        return None
    a, b, c = (fmpq(*image.as_fraction().as_integer_ratio()) for image in images)
    return a, b, c


def _choose(family: Family, asked: _Request, at: Substitution | None) -> Plan:
    name, images = family.name, _images(family, at)
    if name == "schur" or (name == "P" and images and at and at.equates("q", "t")):
        return _at_numbers(asked._replace(family="jackP"), (fmpq(0), fmpq(0), fmpq(1)), jack=True)
    if name in ("hall-littlewood", "HLQ", "q-whittaker"):
        return _one_parameter(asked, "t" if name == "q-whittaker" else "q")
    if images and name in ("P", "J") and not (images[0] and images[1]):  # neither has a pole on q = 0 or t = 0
        return _one_parameter(asked, "t" if images[0] else "q")
    if point := _point(images):
        return _at_numbers(asked, point, jack=family.source == "jack")
    return _jack(asked) if family.source == "jack" else _macdonald(asked)


def plan(
    family: Family,
    shape: Partition,
    parts: int,
    only: Partition | None = None,
    at: Substitution | None = None,
    most: int | None = None,
) -> Plan | None:
    """A plan for the m_μ with at most so many parts, or for ``only``; None if the family or the request has none.

    Given ``at``, the coefficients are right only once it is applied to them, and ``run`` may raise ZeroDivisionError:
    then plan again without it. Planning stops as soon as the work is seen to be above ``most``.

    >>> from macdonald.names import FAMILIES
    >>> plan(FAMILIES["P"], Partition("51,49"), 2).coefficients()[Partition("50,50")]
    <(1 - t + q - q*t)/(1 - q*t)>
    """
    parts = min(parts, shape.size)
    if family.name in ("bigS", "monomial", "nabla-s") or not 0 < shape.size <= LABEL_SIZE or parts > _MOST_PARTS:
        return None
    is_modified, each = family.source == "Ht", 20 + parts
    found = contents_below((only or Partition([shape.size])) if is_modified else shape, parts, only)
    contents = list(islice(found, None if most is None else most // each + 1))
    if not contents:
        return Plan([], 0, 0, list)
    if most is not None and len(contents) * each > most:
        return Plan(contents, len(contents) * each, 0, list)
    if is_modified:
        return _modified(family.name, shape, contents)
    columns = shape[-1] if len(shape) == parts else 0
    chain = [stripped(mu, columns) for mu in contents]
    return _choose(family, _Request(family.name, shape, chain, contents[-1:] if only else contents), at)
