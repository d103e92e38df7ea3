"""``verify`` names each kind of wrong value in the views of format 2."""

import shutil

import pytest
from helpers import query, shapes

from macdonald import CheckFailed, Composition, Partition
from macdonald.bulk.asep import packed_sums
from macdonald.nonsymmetric.filling_sum import filling_sum
from macdonald_ingest.build import build
from macdonald_ingest.verify import verify
from macdonald_ingest.verify.tables.cherednik import Operators
from macdonald_ingest.verify.tables.every_ring import relations_hold
from macdonald_ingest.verify.tables.values import Point, value_at
from macdonald_schema.contents import EXPANSIONS

POINT = Point(2**31 - 1, 123_456_789, 987_654_321, 5)


@pytest.fixture(scope="module")
def whole(tmp_path_factory):
    path = tmp_path_factory.mktemp("whole") / "whole.db"
    build(path, 3, 2, tables_size=3, jobs=1)
    return path


def named(table, label):
    return f"(SELECT id FROM {table} WHERE label = '{label}')"


def family(name, basis):
    return f"family_id = (SELECT id FROM family WHERE (name, basis) = ('{name}', '{basis}'))"


def expansion(name, basis, shape="2,1", mu="1,1,1"):
    return (
        "expansion_term",
        f"{family(name, basis)} AND shape_id = {named('shape', shape)} AND mu_id = {named('shape', mu)}",
    )


def product(name):
    return (
        "product_term",
        f"{family(name, name)} AND first_id = {named('shape', 2)} AND shape_id = {named('shape', '2,1')}",
    )


def rewrite(row, expression="expression || ' + q^7*t^7*alpha'", fingerprint="fingerprint"):
    """Give one row a numerator of its own."""
    table, where = row
    return f"""INSERT INTO numerator SELECT 999999, terms, {fingerprint}, {expression} FROM numerator
               WHERE id = (SELECT numerator_id FROM {table} WHERE {where});
               UPDATE {table} SET numerator_id = 999999 WHERE {where}"""


def over(row, denominator):
    return f"""INSERT INTO denominator VALUES (999999, '{denominator}');
               UPDATE {row[0]} SET denominator_id = 999999 WHERE {row[1]}"""


def delete(row):
    return "DELETE FROM {} WHERE {}".format(*row)


E = (
    "nonsymmetric_term",
    f"composition_id = {named('composition', '0,2,0')} AND exponents_id = {named('composition', '1,1,0')}",
)
ZONAL = expansion("zonal", "m")
CHANGES = {
    **{
        f"{name} in {basis}": (
            rewrite(expansion(name, basis)),
            f"expansion {name} 2,1 1,1,1 in basis {basis}: it differs",
        )
        for name, basis in EXPANSIONS
        if (name, basis) not in (("HLQp", "s"), ("schur", "HLP"))
    },
    "Foulkes": (rewrite(expansion("schur", "HLP")), "1,1,1 2,1 in basis s: it differs"),
    "denominator": (over(ZONAL, "77"), "expansion zonal 2,1 1,1,1 in basis m: it differs"),
    "zero denominator": (over(ZONAL, "0"), "expansion zonal 2,1 … in basis m: a denominator is zero"),
    "not reduced": (rewrite(ZONAL, "'1818'") + ";" + over(ZONAL, "505"), "in basis m: its text is not the canonical"),
    "garbage": (rewrite(ZONAL, "'<b>{q}^99999999999999'"), "expansion zonal 2,1 1,1,1 in basis m: its text is not a"),
    "blob": (rewrite(expansion("schur", "m"), "x'00ff'"), "expansion schur 2,1 1,1,1 in basis m: its text is not a"),
    "missing": (delete(ZONAL), "expansion zonal 2,1 1,1,1 in basis m: it is missing"),
    "other size": (
        f"UPDATE {ZONAL[0]} SET mu_id = 1 WHERE {ZONAL[1]}",
        "zonal 2,1 1 in basis m: there is no such term",
    ),
    "expansion key": (rewrite(ZONAL, "expression", "1"), "the search key of 18 is wrong"),
    "P product": (rewrite(product("P")), "product of P 2 and 1, term 2,1: it differs"),
    "Jack product": (rewrite(product("jack")), "product of jack 2 and 1, term 2,1: it differs"),
    "product key": (
        rewrite(product("jack"), "expression", "1"),
        "product of jack 2 and 1, term …: the number of terms",
    ),
    "factors exchanged": (
        "INSERT INTO product_term SELECT second_id, first_id, family_id, shape_id, numerator_id, denominator_id "
        "FROM {} WHERE {}".format(*product("P")),
        "coverage: 12 rows of products are recorded, but there are 13",
    ),
    "E": (rewrite(E), "E 0,2,0: it is not the monic eigenfunction"),
    "E missing": (delete(E), "E 0,2,0: it is not the monic eigenfunction"),
    "E key": (rewrite(E, "expression", "1"), "E 0,2,0, term …: the number of terms"),
    "E scaled": (
        "UPDATE nonsymmetric_term SET numerator_id = (SELECT id FROM numerator WHERE expression = '2') "
        f"WHERE composition_id = {named('composition', '1,1')}",
        "E 1,1: it is not the monic eigenfunction",
    ),
    "E size": (
        f"UPDATE nonsymmetric SET shape_id = {named('shape', 3)} WHERE composition_id = {named('composition', '0,2')}",
        "listed under the shape 2 are not its own",
    ),
    "conjecture": (
        f"UPDATE conjecture_check SET failure = 'x' WHERE shape_id = {named('shape', 2)}",
        "the conjecture's outcome for 2 on every ring is 0, but should be 1",
    ),
    "conjecture unchecked": (
        f"INSERT INTO conjecture_check VALUES ({named('shape', 3)}, NULL)",
        "coverage: 3 rows of conjecture_checks are recorded, but there are 4",
    ),
    "Kostka count": ("UPDATE unit SET row_count = 5 WHERE kind = 'kostka'", "coverage: 5 rows of kostka"),
    "Kostka unit": ("DELETE FROM unit WHERE kind = 'kostka'", "has expansions without kostka"),
}


@pytest.mark.slow
@pytest.mark.parametrize("kind", CHANGES)
def test_a_changed_value_is_named(whole, tmp_path, kind):
    path, (statements, message) = shutil.copy(whole, tmp_path), CHANGES[kind]
    for statement in statements.split(";"):
        query(path, statement)
    with pytest.raises(CheckFailed) as failure:
        verify(path, jobs=1)
    assert message in str(failure.value)


@pytest.mark.parametrize("kind", ["qt", "modified", "foulkes"])
def test_a_kostka_view_that_shows_another_value_is_named(whole, tmp_path, kind):
    path = shutil.copy(whole, tmp_path)
    query(path, "CREATE TABLE shown AS SELECT * FROM kostka")
    query(path, "UPDATE shown SET expression = 'q' WHERE (kind, lambda, mu) = (?, '3', '2,1')", kind)
    query(path, "DROP VIEW kostka")
    query(path, "CREATE VIEW kostka AS SELECT * FROM shown")
    with pytest.raises(CheckFailed, match=f"Kostka polynomial 3 2,1 of kind {kind}: it differs"):
        verify(path, jobs=1)


@pytest.mark.slow
def test_the_second_digest_follows_the_tables_alone(whole, tmp_path, cli):
    path = shutil.copy(whole, tmp_path)
    before = cli("verify --jobs 2 --format json --db", path).json
    assert cli("verify --jobs 1 --db", path).out.splitlines()[-2:] == [
        f"second digest, of the tables: {before['tables_digest']}",
        f"digest {before['digest']}",
    ]
    build(path, 4, 2, tables_size=3, jobs=1)
    wider = verify(path, jobs=1)
    assert wider.tables_digest == before["tables_digest"] and wider.digest != before["digest"]
    build(path, 4, 2, tables_size=4, jobs=1)
    deeper = verify(path, jobs=1)
    assert deeper.tables_digest != wider.tables_digest and deeper.digest == wider.digest


def test_the_operators_accept_the_sum_over_fillings_and_no_other_e():
    cherednik, labels = Operators(4, 4, POINT), ["0,3,0,1", "1,0,0,3", "1,1,2,0", "2,0,2,0"]
    for label in labels:
        values = {str(b): value_at(str(value), POINT) for b, value in filling_sum(Composition(label)).items()}
        assert [other for other in labels if cherednik.define(Composition(other), values)] == [label]


def sums_at_the_point(shape):
    sums = {}
    for (state, content), value in packed_sums(shape, shape.size).items():
        sums.setdefault(state, {})[content] = value_at(str(value), POINT)
    return sums


def test_the_relations_hold_for_the_tableau_sums_and_fail_with_any_one_changed():
    assert all(relations_hold(shape, sums_at_the_point(shape), POINT) for shape in shapes(4))
    shape = Partition("3,1")
    sums = sums_at_the_point(shape)
    for state, terms in sums.items():
        for content in terms:
            assert not relations_hold(shape, sums | {state: terms | {content: terms[content] + 1}}, POINT)
    doubled = {state: {content: 2 * value for content, value in terms.items()} for state, terms in sums.items()}
    assert not relations_hold(shape, doubled, POINT)
