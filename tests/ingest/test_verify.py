"""``verify`` names each kind of wrong value."""

import re

import pytest
from helpers import query


def coefficient(family, shape, mu, basis="m"):
    return f"""(SELECT c.id FROM coefficient c JOIN family f ON f.id = family_id JOIN shape s ON s.id = shape_id
        JOIN shape m ON m.id = mu_id
        WHERE (f.name, f.basis, s.label, m.label) = ('{family}', '{basis}', '{shape}', '{mu}'))"""


def rewrite(name, change):
    """Give one coefficient a numerator of its own, which is ``change`` applied to the old ``expression``."""
    old = f"(SELECT numerator_id FROM coefficient WHERE id = {name})"
    return f"""INSERT INTO numerator SELECT 999999, terms, fingerprint, {change} FROM numerator WHERE id = {old};
               UPDATE coefficient SET numerator_id = 999999 WHERE id = {name}"""


TABLEAU = "(SELECT id FROM tableau WHERE filling = '1,3/1,2')"
LAYER = f"(SELECT layer_id FROM queue_layer WHERE tableau_id = {TABLEAU})"
STATE = "(SELECT id FROM composition WHERE label = '2,1,0')"
SHAPE = "(SELECT id FROM shape WHERE label = '2,1')"
ONE = "(SELECT id FROM weight WHERE expression = '1')"
CHANGES = {
    "P": (
        rewrite(coefficient("P", "4,2", "2,2,2"), "expression || ' + q^7*t^7'"),
        "coefficient P 4,2 2,2,2 in basis m: it differs",
    ),
    "P with tableaux": (rewrite(coefficient("P", "2,1", "1,1,1"), "'3'"), "coefficient P 2,1 1,1,1 in basis m"),
    "denominator": (
        f"UPDATE coefficient SET denominator_id = 1 WHERE id = {coefficient('P', '5,1', '3,3')}",
        "coefficient P 5,1 3,3 in basis m: it differs",
    ),
    "J, unseen at q = t": (
        rewrite(coefficient("J", "3,3", "2,2,2"), "expression || ' + q^6*t^1 - q^5*t^2'"),
        "coefficient J 3,3 2,2,2 in basis m",
    ),
    "Kostka, unseen at 1": (
        rewrite(coefficient("Ht", "5,1", "1,1,1,1,1,1", "s"), "'q^9*t'"),
        "coefficient Ht 5,1 1,1,1,1,1,1 in basis s: it differs",
    ),
    "negative": (
        rewrite(coefficient("Ht", "6", "6", "s"), "'2 - q'"),
        "coefficient Ht 6 6 in basis s: it has a negative term",
    ),
    "Ht": (rewrite(coefficient("Ht", "3,2", "5"), "'2'"), "coefficient Ht 3,2 5 in basis m: at q = t = 1 it is 2"),
    "jack, unseen at 1": (
        rewrite(coefficient("jack", "1,1,1,1,1", "1,1,1,1,1"), "'120*alpha'"),
        "coefficient jack 1,1,1,1,1 1,1,1,1,1 in basis m: it differs",
    ),
    "garbage": (
        rewrite(coefficient("J", "6", "6"), "'<b>q^99999999999999999999'"),
        "coefficient J 6 6 in basis m: its text is not",
    ),
    "blob": (rewrite(coefficient("J", "6", "6"), "x'00ff'"), "coefficient J 6 6 in basis m: its text is not"),
    "spelling": (
        rewrite(coefficient("Ht", "6", "6"), "'1*q^0'"),
        "coefficient Ht 6 6 in basis m: its text is not the canonical",
    ),
    "search key": (
        "UPDATE numerator SET fingerprint = 1 WHERE expression = '1 + alpha'",
        "coefficient jack 2 2 in basis m: its number",
    ),
    "missing": (
        f"DELETE FROM coefficient WHERE id = {coefficient('J', '4,2', '3,3')}",
        "coefficient J 4,2 3,3 in basis m is missing",
    ),
    "maj": (f"UPDATE tableau SET maj = 0 WHERE id = {TABLEAU}", "tableau 1,3/1,2: maj is 0, but should be 1"),
    "coquinv": (f"UPDATE tableau SET coquinv = 2 WHERE id = {TABLEAU}", "tableau 1,3/1,2: coquinv is 2"),
    "weight": (f"UPDATE tableau SET weight_id = {ONE} WHERE id = {TABLEAU}", "tableau 1,3/1,2: weight is 1"),
    "content": (f"UPDATE tableau SET content_id = {STATE} WHERE id = {TABLEAU}", "tableau 1,3/1,2: content is 2,1,0"),
    "filling": (f"UPDATE tableau SET filling = '3,1/1,2' WHERE id = {TABLEAU}", "tableau 3,1/1,2: it is not a packed"),
    "lost tableau": (
        f"DELETE FROM queue_layer WHERE tableau_id = {TABLEAU}; DELETE FROM queue WHERE tableau_id = {TABLEAU};"
        f"DELETE FROM tableau WHERE id = {TABLEAU}",
        "tableaux of shape 2,2: there are 21, but should be 22",
    ),
    "queue weight": (f"UPDATE queue SET weight_id = {ONE} WHERE tableau_id = {TABLEAU}", "queue 1,3/1,2: weight is 1"),
    "state": (f"UPDATE queue SET state_id = {STATE} WHERE tableau_id = {TABLEAU}", "queue 1,3/1,2: state is 2,1,0"),
    "particles": (f"UPDATE queue SET particles = '1' WHERE tableau_id = {TABLEAU}", "queue 1,3/1,2: particles is 1"),
    "lost queue": (
        f"DELETE FROM queue_layer WHERE tableau_id = {TABLEAU}; DELETE FROM queue WHERE tableau_id = {TABLEAU}",
        "queue 1,3/1,2: it is missing",
    ),
    "pairing": (f"UPDATE pairing SET wraps = 0 WHERE layer_id = {LAYER}", "queue 1,3/1,2: pairing 2 of row 2"),
    "layer label": (f"UPDATE layer SET label = label || '9' WHERE id = {LAYER}", "layer 2:2@1>1,2@3>2;9: its label"),
    "lost layer": (f"DELETE FROM queue_layer WHERE tableau_id = {TABLEAU}", "queue 1,3/1,2: pairing 1 of row 2"),
    "term count": (
        f"UPDATE term_count SET terms = 9 WHERE shape_id = {SHAPE} AND mu_id = {SHAPE}",
        "for shape 2,1 and mu 2,1 is",
    ),
    "ASEP term": (
        f"UPDATE asep_term SET weight_id = {ONE} WHERE state_id = {STATE}",
        "state 2,1,0: the coefficient of x^(1,1,1) is 1",
    ),
    "probability": (
        f"UPDATE ring_state SET probability_id = {ONE} WHERE state_id = {STATE}",
        "the stationary law of 2,1 on 3 sites: the balance equation fails at the state 2,1,0",
    ),
    "normalisation": (
        f"UPDATE ring_state SET probability_id = {ONE} WHERE state_id IN "
        "(SELECT id FROM composition WHERE label IN ('1,0', '0,1'))",
        "the stationary law of 1 on 2 sites: the probabilities do not sum to 1",
    ),
    "qKZ": (
        f"UPDATE ring SET qkz_failure = 'x' WHERE shape_id = {SHAPE} AND sites = 4",
        "the qKZ outcome for 2,1 on 4 sites is 0",
    ),
    "row count": (
        f"UPDATE unit SET row_count = 5 WHERE kind = 'pairings' AND shape_id = {SHAPE}",
        "coverage: 5 rows of pairings",
    ),
    "unrecorded": (
        f"DELETE FROM unit WHERE kind = 'coefficients' AND shape_id = {SHAPE}",
        "coverage: the shape 2,1 has rows in",
    ),
    "conjugate": (f"UPDATE shape SET conjugate_id = 1 WHERE id = {SHAPE}", "shape 2,1: (size, length, conjugate)"),
    "foreign key": (
        f"UPDATE tableau SET weight_id = -1 WHERE id = {TABLEAU}",
        "foreign key: a row of the table tableau",
    ),
}


@pytest.mark.slow
@pytest.mark.parametrize("kind", CHANGES)
def test_a_changed_value_is_named(cli, copy, kind):
    statements, message = CHANGES[kind]
    for statement in statements.split(";"):
        query(copy, statement)
    assert message in cli("verify --jobs 1 --db", copy).refusal(1)


def test_a_damaged_page_fails(cli, copy):
    ((page, size),) = query(
        copy, "SELECT rootpage, page_size FROM sqlite_master, pragma_page_size WHERE name = 'tableau'"
    )
    with copy.open("r+b") as file:
        file.seek((page - 1) * size)
        file.write(b"\xff" * 64)
    assert re.search("integrity check fails|damaged", cli("verify --jobs 1 --db", copy).refusal(1))


@pytest.mark.slow
def test_the_digest_is_the_same_with_workers_and_differs_with_the_content(cli, copy):
    alone, shared = (cli(f"verify --jobs {jobs} --format json --db", copy).json for jobs in (1, 2))
    assert alone == shared and alone["rows"]["tableaux"] == 192
    assert cli("verify --jobs 1 --db", copy).out.splitlines()[-1] == f"digest {alone['digest']}"
    cli("build --max-size 7 --tableaux-size 0 --jobs 1 --db", copy)
    assert cli("verify --jobs 1 --format json --db", copy).json["digest"] != alone["digest"]
