"""Checks of one shape's coefficients: some exact, and each coefficient alone at two random points."""

from collections.abc import Iterator
from contextlib import contextmanager
from math import prod

import numpy as np

from macdonald.engine.grids import Grids, with_room
from macdonald.engine.printing import Numerator, numerators
from macdonald.errors import CheckFailed
from macdonald.fingerprints import fingerprint
from macdonald.names import STORED
from macdonald.partitions import Partition, multinomial, partitions
from macdonald.rational import divisor_factors, quotient_text, split_quotient
from macdonald.ring import read_polynomial, read_terms, terms, terms_text
from macdonald_ingest.coefficient_rows import monic_rows
from macdonald_ingest.verify.reader import read_grid
from macdonald_ingest.verify.reference import Reference, kostka, reference
from macdonald_ingest.verify.rows import Rows, require_same

TRIALS = 2
_FINGERPRINTS = """
    SELECT f.name, f.basis, m.label, n.fingerprint FROM coefficient c JOIN shape s ON s.id = c.shape_id
    JOIN family f ON f.id = c.family_id JOIN shape m ON m.id = c.mu_id JOIN numerator n ON n.id = c.numerator_id
    WHERE s.label = ?"""


def _powers(base: int, count: int, prime: int) -> Grids:
    return np.array([pow(base, k, prime) for k in range(count)], np.int64)


def _grid_values(grids: Grids, q: int, t: int, prime: int) -> list[int]:
    by_q = ((grids % prime).astype(np.int64) * _powers(t, grids.shape[2], prime) % prime).sum(axis=2) % prime
    return list(map(int, (by_q * _powers(q, grids.shape[1], prime) % prime).sum(axis=1) % prime))


def _text_value(text: str, point: Reference) -> int:
    p = point.prime
    return sum(
        n * pow(point.q, a, p) * pow(point.t, b, p) * pow(point.alpha, c, p) for (a, b, c), n in read_terms(text)
    )


class _Polynomial:
    """The stored rows of one family and basis."""

    def __init__(self, family: str, basis: str, shape: Partition, stored: dict[tuple[str, ...], Numerator]) -> None:
        self.family, self.basis, self.shape = family, basis, shape
        self.mus = _support(family, shape)
        self.stored = [stored[family, basis, str(mu)] for mu in self.mus]

    def require(self, holds: bool, mu: Partition, fault: str) -> None:
        if not holds:
            raise CheckFailed(f"coefficient {self.family} {self.shape} {mu} in basis {self.basis}: {fault}")

    @contextmanager
    def reading(self, mu: Partition) -> Iterator[None]:
        try:
            yield
        except (ValueError, IndexError, AttributeError, OverflowError):
            self.require(False, mu, "its text is not a value that this coefficient could have")

    def grids(self) -> Grids:
        rows, columns = self.shape.conjugate.n + 1, self.shape.n + self.shape.size + 1
        found = []
        for mu, row in zip(self.mus, self.stored, strict=True):
            with self.reading(mu):
                found.append(read_grid(split_quotient(row.text)[0], rows, columns))
        return np.stack(found)

    def require_values(self, point: Reference, values: list[int], denominators: list[int] | None = None) -> None:
        expected = dict(zip(point.shapes, point.values(self.shape)[self.family, self.basis], strict=True))
        for mu, value, below in zip(self.mus, values, denominators or [1] * len(values), strict=True):
            holds = (value - expected[mu] * below) % point.prime == 0
            self.require(holds, mu, "it differs from the value that orthogonality gives at a random point")

    def require_form(self, expected: list[Numerator]) -> None:
        for mu, row, wanted in zip(self.mus, self.stored, expected, strict=True):
            self.require(row.text == wanted.text, mu, "its text is not the canonical one in lowest terms")
            self.require(row == wanted, mu, "its number of terms or its search key is wrong")


def _support(family: str, shape: Partition) -> list[Partition]:
    return [mu for mu in partitions(shape.size) if family == "Ht" or shape.dominates(mu)]


def _at_q_equals_t(grids: Grids) -> Grids:
    count, rows, columns = grids.shape
    wide = with_room(grids, rows)
    sums = np.zeros((count, rows + columns), wide.dtype)
    for row in range(rows):
        sums[:, row : row + columns] += wide[:, row]
    return sums


def _check_integral(stored: _Polynomial, points: list[Reference]) -> Grids:
    grids = stored.grids()
    for point in points:
        stored.require_values(point, _grid_values(grids, point.q, point.t, point.prime))
    stored.require_form(numerators(grids))
    diagonal = _at_q_equals_t(grids).astype(object)
    for mu, value in zip(stored.mus, diagonal, strict=True):
        holds = bool((value == diagonal[0] * kostka(stored.shape, mu)).all())
        stored.require(holds, mu, "at q = t it does not give the Kostka number")
    return grids


def _check_monic(stored: _Polynomial, points: list[Reference], integral: Grids) -> None:
    grids = stored.grids()
    for point in points:
        known: dict[str, int] = {}
        denominators = []
        for mu, row in zip(stored.mus, stored.stored, strict=True):
            with stored.reading(mu):
                factors = divisor_factors(split_quotient(row.text)[1])
                known |= {text: _text_value(text, point) for text, _ in factors if text not in known}
                denominators.append(prod(pow(known[text], power, point.prime) for text, power in factors))
        stored.require_values(point, _grid_values(grids, point.q, point.t, point.prime), denominators)
    quotients = zip(*monic_rows(stored.shape, integral), strict=True)
    stored.require_form([above._replace(text=quotient_text(above.text, below)) for above, below in quotients])


def _check_modified(stored: _Polynomial, points: list[Reference]) -> None:
    grids = stored.grids()
    for mu, grid in zip(stored.mus, with_room(grids, grids[0].size), strict=True):
        stored.require(grid.min() >= 0, mu, "it has a negative term")
        count = mu.standard_tableaux if stored.basis == "s" else multinomial(mu)
        stored.require(grid.sum() == count, mu, f"at q = t = 1 it is {grid.sum()}, but should be {count}")
    for point in points:
        stored.require_values(point, _grid_values(grids, point.q, point.inverse(point.t), point.prime))
    stored.require_form(numerators(grids))


def _check_jack(stored: _Polynomial, points: list[Reference]) -> None:
    shape, forms = stored.shape, []
    hooks = prod(shape.leg(u) + shape.arm(u) + 1 for u in shape.cells)
    for mu, row in zip(stored.mus, stored.stored, strict=True):
        with stored.reading(mu):
            items = [((0, 0, exponents[2]), integer) for exponents, integer in terms(read_polynomial(row.text))]
        integers = [integer for _, integer in items]
        stored.require(
            sum(integers) == hooks * kostka(shape, mu), mu, "at alpha = 1 it does not give the Kostka number"
        )
        forms.append(Numerator(terms_text(items), len(items), fingerprint(integers)))
    for point in points:
        stored.require_values(point, [_text_value(row.text, point) for row in stored.stored])
    stored.require_form(forms)


def check_coefficients(rows: Rows, seed: int) -> None:
    shape = rows.shape
    keys = {row[:3]: row[3] for row in rows.connection.execute(_FINGERPRINTS, (rows.label,))}
    stored = {row[:3]: Numerator(str(row[3]), row[4], keys[row[:3]]) for row in rows.read("coefficients")}
    expected = {(family, basis, str(mu)): "stored" for family, basis in STORED for mu in _support(family, shape)}
    require_same(f"coefficient {{0}} {shape} {{2}} in basis {{1}}", dict.fromkeys(stored, "stored"), expected)
    points = [reference(shape.size, seed + trial) for trial in range(TRIALS)]
    integral = _check_integral(_Polynomial("J", "m", shape, stored), points)
    _check_monic(_Polynomial("P", "m", shape, stored), points, integral)
    for basis in "sm":
        _check_modified(_Polynomial("Ht", basis, shape, stored), points)
    _check_jack(_Polynomial("jack", "m", shape, stored), points)
