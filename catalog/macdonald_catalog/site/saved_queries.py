"""Questions that the catalog answers, as datasette's saved queries."""

from collections.abc import Collection
from textwrap import dedent
from typing import NamedTuple


class SavedQuery(NamedTuple):
    title: str
    description: str
    sql: str
    view: str | None
    """A view that it needs, and that a file of an earlier format lacks."""


def _query(title: str, description: str, sql: str, view: str | None = None) -> SavedQuery:
    return SavedQuery(title, description, dedent(sql).strip(), view)


SAVED_QUERIES = {
    "fewer-terms": _query(
        "How many terms does the compact formula save?",
        "The fillings summed for all monomial coefficients of P, by formula. The largest savings come first.",
        """
        select shape,
          sum(terms) filter (where formula = 'P-inv') as inv,
          sum(terms) filter (where formula = 'P-quinv') as quinv,
          sum(terms) filter (where formula = 'P-compact-inv') as compact_inv,
          sum(terms) filter (where formula = 'P-main') as main
        from formula_terms group by shape order by inv / main desc, size, shape""",
    ),
    "kostka": _query(
        "The q,t-Kostka polynomials of a size",
        "The Schur coefficients of the modified Macdonald polynomials. The size is 4 unless you give one.",
        """
        select family, basis, shape, mu, expression from coefficients
        where family = 'Ht' and basis = 's' and size = coalesce(nullif(:size, ''), 4)""",
    ),
    "kostka-foulkes": _query(
        "Which cocharge Kostka–Foulkes polynomials does q = 0 give?",
        "The Schur coefficients of H̃ at q = 0, computed exactly by specialise(). The size is 4 unless you give one.",
        """
        select shape, mu, specialise(expression, 'q=0') as polynomial from coefficients
        where family = 'Ht' and basis = 's' and size = coalesce(nullif(:size, ''), 4)""",
    ),
    "evaluate": _query(
        "What is P at a point?",
        "Exact values of its monomial coefficients. By default the shape is 3,1 and the point q=1/2,t=1/3.",
        """
        select family, basis, shape, mu, evaluate(expression, coalesce(nullif(:point, ''), 'q=1/2,t=1/3')) as value
        from coefficients where family = 'P' and basis = 'm' and shape = coalesce(nullif(:shape, ''), '3,1')""",
    ),
    "longest": _query(
        "Which shapes have the longest coefficients?",
        "The coefficient of the monomial with no repeated variable in J, for the largest size, by its number of terms.",
        """
        select family, basis, shape, mu, terms from coefficients
        where family = 'J' and basis = 'm'
          and mu = (select conjugate from shapes where length = 1 order by size desc limit 1)
        order by terms desc""",
    ),
    "monomial-kostka": _query(
        "Which q,t-Kostka polynomials are monomials?",
        "Up to size 6. Only the trivial and sign representations give one.",
        """
        select family, basis, shape, mu, expression from coefficients
        where family = 'Ht' and basis = 's' and size <= 6 and terms = 1 order by size""",
    ),
    "recurring": _query(
        "Which coefficients of P recur most often?",
        "Up to size 8, below the leading term, with the first polynomial in which each value appears.",
        """
        select count(*) as times, min(size) as size, shape, expression from coefficients
        where family = 'P' and basis = 'm' and size <= 8 and shape != mu
        group by expression having times > 1 order by times desc""",
    ),
    "statistics": _query(
        "How are maj and coquinv distributed?",
        "Over the packed tableaux of a shape, which is 2,2 unless you give one.",
        """
        select maj, coquinv, count(*) as tableaux from tableaux
        where shape = coalesce(nullif(:shape, ''), '2,2') group by maj, coquinv""",
    ),
    "no-wrapping": _query(
        "Which queues survive at q = 0?",
        "Queues with no wrapping pairing give the Hall–Littlewood polynomial. The shape is 2,1 unless you give one.",
        """
        select filling, state, particles, specialise(weight, 'q=0') as weight from multiline_queues
        where shape = coalesce(nullif(:shape, ''), '2,1') and maj = 0""",
    ),
    "tasep": _query(
        "What is the stationary law of the TASEP?",
        "The law at t = 0. Unless you say otherwise, the shape is 2,1 and the ring has 4 sites.",
        """
        select state, evaluate(probability, 't=0') as at_zero, probability from stationary_laws
        where shape = coalesce(nullif(:shape, ''), '2,1') and sites = coalesce(nullif(:sites, ''), 4)""",
    ),
    "conjecture": _query(
        "Where has the ASEP conjecture been tested?",
        "The rings on which the qKZ relations were checked exactly. A failure would be a counterexample.",
        """
        select size, count(*) as rings, max(sites) as most_sites, sum(holds) as hold, sum(not holds) as fail
        from asep_checks group by size""",
    ),
    "established": _query(
        "For which shapes does the conjecture hold on every ring?",
        "One exact check for each shape settles all numbers of sites. A failure would be a counterexample.",
        """
        select size, count(*) as shapes, sum(holds) as hold, sum(not holds) as fail
        from conjecture_checks group by size""",
        "conjecture_checks",
    ),
    "catalan": _query(
        "What are the q,t-Catalan polynomials?",
        "The coefficient of the sign character in ∇ of an elementary function, and its value at q = t = 1.",
        """
        select size, evaluate(expression, 'q=1,t=1') as catalan, expression from expansions
        where family = 'nabla-s' and basis = 's' and shape = mu
          and shape in (select conjugate from shapes where length = 1) order by size""",
        "expansions",
    ),
    "zonal": _query(
        "What are the zonal polynomials of a size?",
        "Their monomial coefficients. The size is 4 unless you give one.",
        """
        select family, basis, shape, mu, expression from expansions
        where family = 'zonal' and basis = 'm' and size = cast(coalesce(nullif(:size, ''), 4) as integer)""",
        "expansions",
    ),
    "kostka-numbers": _query(
        "Which Kostka numbers do the Kostka–Foulkes polynomials count?",
        "Each charge polynomial with its value at t = 1. The size is 5 unless you give one.",
        """
        select lambda, mu, evaluate(expression, 't=1') as kostka_number, expression from kostka
        where kind = 'foulkes' and size = cast(coalesce(nullif(:size, ''), 5) as integer)""",
        "kostka",
    ),
    "littlewood-richardson": _query(
        "Which Littlewood–Richardson numbers do the products of P give?",
        "The structure constants at q = t, for the products of a total size, which is 5 unless you give one.",
        """
        select family, first, second, shape, specialise(expression, 'q=t') as at_q_equal_t, expression from products
        where family = 'P' and size = cast(coalesce(nullif(:size, ''), 5) as integer)""",
        "products",
    ),
    "key-polynomials": _query(
        "Which key polynomials does E give at q = t = 0?",
        "The monomials of E that survive, for a composition, which is 1,0,2 unless you give one.",
        """
        select composition, exponents, evaluate(expression, 'q=0,t=0') as at_zero, expression
        from nonsymmetric_polynomials
        where composition = coalesce(nullif(:composition, ''), '1,0,2') and at_zero != '0'""",
        "nonsymmetric_polynomials",
    ),
}


def saved_queries(views: Collection[str]) -> dict[str, SavedQuery]:
    """Those that a file with these views can answer."""
    return {name: query for name, query in SAVED_QUERIES.items() if query.view is None or query.view in views}
