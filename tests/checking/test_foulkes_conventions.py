"""Kostka–Foulkes tables in q, in 1/t, by cocharge and from the top, from the values in Macdonald's book."""

import random
from itertools import combinations

import pytest
from table_writers import as_csv, checked

# The powers of t in K_λμ(t), with a row for each λ.
SHAPES = {3: ["3", "2,1", "1,1,1"], 4: ["4", "3,1", "2,2", "2,1,1", "1,1,1,1"]}
POWERS = {
    3: [[[0], [1], [3]], [[], [0], [1, 2]], [[], [], [0]]],
    4: [
        [[0], [1], [2], [3], [6]],
        [[], [0], [1], [1, 2], [3, 4, 5]],
        [[], [], [0], [1], [2, 4]],
        [[], [], [], [0], [1, 2, 3]],
        [[], [], [], [], [0]],
    ],
}
FORMS = {
    "plain": lambda power, n_lambda, n_mu: power,
    "inverse": lambda power, n_lambda, n_mu: -power,
    "cocharge": lambda power, n_lambda, n_mu: n_mu - power,
    "top": lambda power, n_lambda, n_mu: n_mu - n_lambda - power,
}
SWAP, EXCHANGE = "q ↔ t (q and t swapped)", "shape and mu exchanged"


def cells(size, form, letter):
    n = [sum(i * int(part) for i, part in enumerate(shape.split(","))) for shape in SHAPES[size]]
    return [
        ["+".join(f"{letter}^({FORMS[form](k, n[i], n[j])})" for k in powers) or "0" for j, powers in enumerate(row)]
        for i, row in enumerate(POWERS[size])
    ]


def matrix(rows):
    shapes = next(shapes for shapes in SHAPES.values() if len(shapes) == len(rows))
    return as_csv([["", *shapes], *([shape, *row] for shape, row in zip(shapes, rows, strict=True))])


def steps_of(form, letter, by_shape=False):
    if form == "top":
        return [f"{letter}^(n(μ)−n(λ))·K_λμ(1/{letter}) for the Kostka–Foulkes K_λμ(t)"]
    cocharge = "t → 1/t, times t^n(shape) (K for K̃)" if by_shape else "t → 1/t, times t^n(mu) (the cocharge form)"
    return {"plain": [], "inverse": ["t → 1/t"], "cocharge": [cocharge]}[form] + [SWAP] * (letter == "q")


@pytest.mark.slow
@pytest.mark.parametrize("family", ["foulkes", None])
@pytest.mark.parametrize("transposed", [False, True], ids=["λ down", "μ down"])
@pytest.mark.parametrize("letter", "tq")
@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("size", POWERS)
def test_each_form_is_named(small_db, size, form, letter, transposed, family):
    rows = cells(size, form, letter)
    result = checked(small_db, matrix(list(zip(*rows, strict=True)) if transposed else rows), family=family)
    if not family:
        assert result.identified[0][1:3] == ("HLQp" if transposed else "foulkes", "s")
    steps = [EXCHANGE] * bool(transposed and family) + steps_of(form, letter, transposed and not family)
    assert result.status == bool(steps) and result.nearest is None
    assert result.explanations[:1] == [("; and ".join(steps), 0)] * bool(steps)


@pytest.mark.parametrize("options", [{}, {"family": "foulkes"}, {"family": "schur", "basis": "HLP"}])
def test_the_smallest_table_from_the_top(small_db, options):
    result = checked(small_db, matrix([["1", "1", "1"], ["0", "1", "1+q"], ["0", "0", "1"]]), **options)
    assert (result.status, result.explanations) == (1, [(*steps_of("top", "q"), 0)])


def test_an_error_in_a_table_from_the_top_is_listed(small_db):
    rows = cells(4, "top", "q")
    rows[2][4] = "1+q"
    nearest = checked(small_db, matrix(rows), family="foulkes").nearest
    assert [nearest.convention] == steps_of("top", "q")
    assert [tuple(map(str, (row.shape, row.mu, row.catalog))) for row in nearest.exceptions] == [
        ("2,2", "1,1,1,1", "1 + q^2")
    ]


def test_a_slip_or_two_are_not_taken_for_that_form(small_db):
    for seed in range(30):
        chance = random.Random(seed)
        rows, top = cells(4, "plain", "t"), cells(4, "top", "t")
        for i, j in chance.sample(list(combinations(range(5), 2)), chance.choice([1, 2])):
            rows[i][j] = top[i][j]
        result = checked(small_db, matrix(rows), family="foulkes")
        assert result.status == 1 and "n(λ)" not in str((result.explanations, result.nearest))
    assert "n(λ)" not in str(checked(small_db, ";2;1,1\n2;1;1\n1,1;0;1", family="foulkes").explanations)
