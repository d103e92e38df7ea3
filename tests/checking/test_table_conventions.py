"""Tables in other conventions are explained, their authors' errors are listed, and wrong tables stay wrong."""

import json
import random
from math import factorial, prod

import pytest
from table_writers import as_csv, checked, long_rows, matrix_rows, values

from macdonald import Partition
from macdonald.expressions import parse
from macdonald.substitution import Substitution
from macdonald_catalog.checking.bounds import FILES


def at(relation):
    change = Substitution.parse(relation)
    return lambda table: {key: change(value) for key, value in table.items()}


def exchanged(table):
    return {(mu, shape): value for (shape, mu), value in table.items()}


def conjugated(table):
    return {(shape.conjugate, mu): value for (shape, mu), value in table.items()}


def scaled(factor):
    return lambda table: {key: value * factor(*key) for key, value in table.items()}


def augmented(shape, mu):
    return parse(f"1/{prod(factorial(mu.count(part)) for part in set(mu))}")


# What the table holds, what is done to that, what it is marked as, and the steps that explain it.
CASES = {
    "basis": (("Ht", "s", None), [], ("Ht", "m"), ["the basis s for m (these are Schur"]),
    "monic zonal": (("jackP", "m", "alpha=2"), [], ("zonal", "m"), ["the monic form, jackP at alpha = 2"]),
    "integral zonal": (("jack", "m", "alpha=2"), [], ("zonal", "m"), ["the integral form, jack at alpha = 2"]),
    "Hall-Littlewood": (("HLQ", "m", None), [], ("hall-littlewood", "m"), ["HLQ for hall-littlewood"]),
    "swap": (("Ht", "s", None), [at("q=t,t=q")], ("Ht", "s"), ["q ↔ t"]),
    "beta": (("jackP", "m", None), [at("alpha=2/alpha")], ("jackP", "m"), ["alpha → 2/alpha"]),
    "augmented": (("jack", "m", None), [scaled(augmented)], ("jack", "m"), ["augmented monomials"]),
    "characters": (("schur", "p", None), [scaled(lambda _, mu: mu.z)], ("schur", "p"), ["p_μ/z_μ"]),
    "Kostka": (("H", "s", None), [exchanged], ("Ht", "s"), ["exchanged", "K_λμ(q,t), in the literature's order"]),
    "Kostka unmarked": (("H", "s", None), [exchanged], ("Ht", "m"), ["exchanged", "H for Ht", "the basis s"]),
    "two": (("jackP", "m", None), [at("alpha=1/alpha")], ("jack", "m"), ["jackP for jack", "alpha → 1/alpha"]),
    "three": (("J", "m", None), [at("q=t,t=q"), conjugated], ("P", "m"), ["conjugate shape", "J for P", "q ↔ t"]),
    "factor": (("J", "m", None), [scaled(lambda shape, _: parse(f"{shape.z}+q"))], ("J", "m"), ["one factor"]),
}


def table_for(db, case):
    (family, basis, point), changes, *_ = CASES[case]
    table = values(db, family, 3, 4, basis=basis, at=point)
    for change in changes:
        table = change(table)
    return table


def spoiled(table, chance, count, among=None):
    """With errors of the kinds that people make, and where they are."""
    wrong = dict(table)
    for key in chance.sample(sorted(among or table), count):
        value, other = table[key], chance.choice(list(table.values()))
        errors = [value + 1, -value, 2 * value, value * 0, other, at("q=t,t=q")({0: value})[0], value / 3]
        wrong[key] = chance.choice([error for error in errors if error != value])
    return wrong, {key for key in table if wrong[key] != table[key]}


def steps_in(convention):
    return convention.split("; and ")


@pytest.mark.parametrize("case", CASES)
def test_the_simplest_convention_is_named(small_db, case):
    *_, marked, steps = CASES[case]
    result = checked(small_db, as_csv(long_rows(table_for(small_db, case), *marked)))
    (convention, breaks), *_ = result.explanations
    assert all(step in convention for step in steps) and len(steps_in(convention)) == len(steps)
    assert (result.status, breaks, result.nearest) == (1, 0, None)


@pytest.mark.slow
@pytest.mark.parametrize("case", CASES)
def test_the_rows_that_a_convention_leaves_are_the_errors(small_db, case):
    table, marked = table_for(small_db, case), CASES[case][2]
    # A factor is known only from a shape with several coefficients.
    among = [key for key in table if key[0] in ((4,), (3, 1))] if case == "factor" else None
    for seed in range(3):
        wrong, places = spoiled(table, random.Random(f"{case} {seed}"), 1 + seed % 2 * (among is None), among)
        result = checked(small_db, as_csv(long_rows(wrong, *marked)))
        assert not [one for one in result.explanations if not one.breaks]
        assert {(row.shape, row.mu): row.catalog.rational for row in result.nearest.exceptions} == {
            key: table[key] for key in places
        }


@pytest.mark.slow
@pytest.mark.parametrize(("family", "basis"), [("P", "m"), ("Ht", "s"), ("jack", "m"), ("zonal", "m"), ("schur", "m")])
def test_random_errors_are_never_explained_away(small_db, family, basis):
    for seed in range(6):
        chance = random.Random(f"{family} {seed}")
        table = values(small_db, family, chance.choice([3, 4]), basis=basis)
        wrong, places = spoiled(table, chance, chance.choice([1, 1, 2, 3, len(table) // 2, len(table)]))
        result = checked(small_db, as_csv(long_rows(wrong, family, basis)))
        assert {(row.shape, row.mu) for row in result.differences} == places
        assert (result.explanations, result.nearest, result.factors) == ([], None, [])


def test_with_no_family_a_table_with_errors_is_still_wrong(small_db):
    for family in ("zonal", "jackP", "J"):
        wrong, places = spoiled(values(small_db, family, 4), random.Random(family), 2)
        result = checked(small_db, as_csv(matrix_rows(wrong)))
        assert result.identified[0][1:3] == (family, "m")
        assert {(row.shape, row.mu) for row in result.differences} == places


def test_with_no_family_a_convention_is_found_too(small_db):
    result = checked(small_db, as_csv(matrix_rows(exchanged(values(small_db, "zonal", 3)))))
    assert (result.identified[0].family, result.explanations[0].convention) == ("zonal", "shape and mu exchanged")


def test_an_error_in_a_lone_coefficient_is_not_taken_for_a_factor(small_db):
    table = values(small_db, "jackP", 3, 4)
    table[column := (Partition("1^4"),) * 2] *= 5
    result = checked(small_db, as_csv(long_rows(table, "jack")))
    assert (result.factors, [row[3:5] for row in result.nearest.exceptions]) == ([], [column])


@pytest.mark.parametrize("table", ["P[2] = m[2]", "family;shape;mu;value\nP;2;2;1\nP;2;1,1;0"])
def test_a_missing_term_is_not_taken_for_a_transposed_table(small_db, table):
    result = checked(small_db, table)
    assert (result.status, result.explanations) == (1, [])


def test_errors_in_a_tiny_table_are_not_taken_for_other_indices(small_db):
    for family, cells in (("jack", ("1+alpha", "2", "2", "0")), ("zonal", ("2/3", "4/3", "", "4/3"))):
        result = checked(small_db, ";2;1,1\n2;{};{}\n1,1;{};{}".format(*cells), family=family)
        assert (len(result.differences), result.explanations, result.nearest) == (2, [], None)


def test_rounding_explains_only_what_rounds(small_db):
    def explained(*cells):
        rows = (f"zonal;{name};{cell}" for name, cell in zip(("2;1,1", "4;3,1"), cells, strict=True))
        return [
            one.convention[:7] for one in checked(small_db, "\n".join(["family;shape;mu;value", *rows])).explanations
        ]

    assert explained("0.667", "0,5714") == explained(repr(2 / 3), "5.71E-01") == ["rounded"]
    assert explained("0.667", "0.5715") == explained("1", "1") == explained("0.6600", "4/7") == []


def test_the_report_prints_the_factors_and_the_errors(cli, small_db, tmp_path):
    (path := tmp_path / "t.csv").write_text(",2,11\n2,3,2\n11,0,2\n,3,21,111\n3,15,9,7\n21,0,8,12\n")
    assert cli("check --family zonal --db", small_db, path).out.splitlines()[-9:] == [
        "10 rows: 2 agree, 8 differ",
        "All rows but 1 agree after one change: one factor for each shape",
        "  factor of zonal 2: 3",
        "  factor of zonal 1,1: 3/2 (from its one coefficient, so not confirmed)",
        "  factor of zonal 3: 15",
        "  factor of zonal 2,1: 10/3",
        "line 5: zonal 3 1,1,1 (basis m) still differs",
        "  yours:    7",
        "  expected: 6",
    ]
    data = json.loads(cli("check --family zonal --format json --db", small_db, path).out)
    assert (data["explanations"], data["nearest"]["exceptions"][0]["catalog"]) == ([], "6")
    assert data["factors"][0] == {"family": "zonal", "basis": "m", "shape": "2", "factor": "3", "confirmed": True}


def test_a_usual_change_that_would_break_a_row_says_so(small_db):
    result = checked(small_db, "family;basis;shape;mu;value\nHt;s;2;1,1;t\nHt;s;3;2,1;q+q^2")
    assert ("q ↔ t (q and t swapped)", 1) in result.explanations


def test_a_search_that_ran_out_of_work_says_so(small_db):
    table = as_csv(long_rows(table_for(small_db, "basis"), "Ht"))
    result = checked(small_db, table, limit=FILES._replace(trials=0))
    assert not result.explanations and "not every basis and normalisation was tried" in result.notes[0]
