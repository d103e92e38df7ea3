"""The criteria for a family to be a basis at a point, against the literal determinant."""

from functools import cache
from itertools import product

import pytest
from flint import fmpq, fmpq_mat

from macdonald.errors import Undefined
from macdonald.names import FAMILY_BASES
from macdonald.partitions import partitions
from macdonald.substitution import Substitution
from macdonald.symmetric import element
from macdonald.symmetric._specialising import basis_fault

NUMBERS = ["0", "1", "-1", "2", "1/2", "4", "1/4", "-1/2"]
IN_Q_AND_T = [f"q={a},t={b}" for a, b in product(NUMBERS, repeat=2)]
IN_Q_AND_T += [f"{relation},t={b}" for relation in ("q=t", "q=t^2", "q=1/t") for b in ("1", "-1", "3")]
IN_Q_AND_T += ["t=q^3,q=1", "q=-t,t=1", "q=1/t^2,t=1"]
IN_ALPHA = [f"alpha={a}" for a in ("0", "1", "-1", "-2", "-3", "-4", "-1/2", "-1/3", "-1/4", "-2/3", "-3/2")]


@cache
def in_monomials(basis, shape):
    return element(basis, shape).to("m").terms


def is_basis(basis, size, at):
    def entry(shape, mu):
        value = in_monomials(basis, shape).get(mu)
        return fmpq(*at(value).as_fraction().as_integer_ratio()) if value else 0

    try:
        return fmpq_mat([[entry(shape, mu) for mu in partitions(size)] for shape in partitions(size)]).det() != 0
    except Undefined:
        return False


@pytest.mark.slow
@pytest.mark.parametrize("basis", FAMILY_BASES)
def test_the_criterion_is_the_determinant(basis):
    for text, size in product(IN_ALPHA if basis.startswith(("jack", "zonal")) else IN_Q_AND_T, (1, 2, 3, 4)):
        at = Substitution.parse(text)
        assert (basis_fault(basis, [size], at) is None) == is_basis(basis, size, at), (text, size)


@pytest.mark.parametrize(
    ("basis", "text", "sizes"),
    [("Ht", "q=t^2", 2), ("H", "q=1/t", 1), ("P", "t=1/q^2", 2), ("P", "t=1", 4), ("Q", "q=t", 4), ("J", "q=u*t", 4)],
)
def test_a_relation(basis, text, sizes):
    at = Substitution.parse(text, letters=["u"])
    assert [size for size in (1, 2, 3, 4) if basis_fault(basis, [size], at) is None] == list(range(1, sizes + 1))
