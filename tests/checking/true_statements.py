"""True statements from the literature, and changes that make them false. Nothing here uses the product."""

from typing import NamedTuple

SHAPES = {2: ("2", "1,1"), 3: ("3", "2,1", "1,1,1")}


class Family(NamedTuple):
    """Coefficients by shape, in the order of SHAPES. Values that differ in their text differ."""

    name: str
    basis: str
    letter: str
    rows: dict[str, tuple[str, ...]]


def _family(name, basis, letter, *rows):
    return Family(name, basis, letter, dict(zip((*SHAPES[2], *SHAPES[3]), rows, strict=True)))


FAMILIES = (
    _family(
        "P",
        "m",
        "q",
        ("1", "(1 + q)*(1 - t)/(1 - q*t)"),
        ("0", "1"),
        ("1", "(1 - t)*(1 + q + q^2)/(1 - q^2*t)", "(1 - t)^2*(1 + q)*(1 + q + q^2)/((1 - q*t)*(1 - q^2*t))"),
        ("0", "1", "(1 - t)*(2 + q + t + 2*q*t)/(1 - q*t^2)"),
        ("0", "0", "1"),
    ),
    _family(
        "Ht", "s", "t", ("1", "q"), ("1", "t"), ("1", "q + q^2", "q^3"), ("1", "q + t", "q*t"), ("1", "t + t^2", "t^3")
    ),
    _family(
        "jack",
        "m",
        "alpha",
        ("1 + alpha", "2"),
        ("0", "2"),
        ("1 + 3*alpha + 2*alpha^2", "3 + 3*alpha", "6"),
        ("0", "2 + alpha", "6"),
        ("0", "0", "6"),
    ),
    _family("zonal", "m", "5", ("1", "2/3"), ("0", "4/3"), ("1", "3/5", "2/5"), ("0", "12/5", "18/5"), ("0", "0", "2")),
)


class Element(NamedTuple):
    symbol: str
    shape: str
    accent: str = ""


class Term(NamedTuple):
    value: str
    elements: tuple[Element, ...]
    negated: bool = False


class Side(NamedTuple):
    """A sum that is not zero, under some operators, the innermost first."""

    terms: tuple[Term, ...]
    operators: tuple[str, ...] = ()


class Equation(NamedTuple):
    """Both sides are homogeneous, of a ``size`` above 1. ∇ then fixes neither, since none of its eigenvalues is 1."""

    left: Side
    right: Side
    size: int
    letter: str = "q"
    fixed_by_omega: bool = False


def shapes_like(shape):
    return SHAPES[sum(map(int, shape.split(",")))]


def _side(*terms, operators=()):
    """Each term is a value and then its elements, as in ("q", "s 2", "s 1")."""
    return Side(tuple(Term(value, tuple(Element(*one.split()) for one in rest)) for value, *rest in terms), operators)


def expansion(family, shape):
    pairs = zip(family.rows[shape], shapes_like(shape), strict=True)
    right = _side(*((value, f"{family.basis} {mu}") for value, mu in pairs if value != "0"))
    return Equation(_side(("1", f"{family.name} {shape}")), right, int(shapes_like(shape)[0]), family.letter)


IDENTITIES = (
    Equation(
        _side(("1", "P 1", "P 1")), _side(("1", "P 2"), ("(1 + t)*(1 - q)/(1 - q*t)", "P 1,1")), 2, fixed_by_omega=True
    ),
    Equation(_side(("1", "s 1,1"), operators=("nabla",)), _side(("1", "s 2"), ("q + t", "s 1,1")), 2),
    Equation(_side(("1", "Ht 2,1"), operators=("nabla",)), _side(("q*t", "Ht 2,1")), 3),
    Equation(_side(("1", "s 2", "s 1")), _side(("1", "s 3"), ("1", "s 2,1")), 3),
    Equation(_side(("1", "h 3"), operators=("omega",)), _side(("1", "e 3")), 3),
    Equation(_side(("1", "h 2"), ("1", "e 2")), _side(("1", "p 1,1")), 2, fixed_by_omega=True),
    Equation(_side(("2", "h 2")), _side(("1", "p 2"), ("1", "p 1,1")), 2),
    Equation(_side(("1", "s 2,1")), _side(("1", "m 2,1"), ("2", "m 1,1,1")), 3, fixed_by_omega=True),
)
OPERATORS = ("nabla", "omega", "sign", "factor", "power")
ACCENTS = ("hat", "bar", "tilde", "prime", "star")
MUTATIONS = ("value", "term", *OPERATORS, *ACCENTS)


def other_value(value, letter, chance):
    """A value that is not this one."""
    choices = [f"{value} + {chance.randint(1, 9)}", f"{value} - {letter}", str(chance.randint(7, 99))]
    return chance.choice(choices + [f"2*({value})", f"{letter}*({value})"] * (value != "0"))


def _replaced(items, place, item):
    return (*items[:place], item, *items[place + 1 :])


def falsified(equation, mutation, chance, sides=("left", "right")):
    """The equation with one side changed, so that it is false or means nothing known. None if it might stay true."""
    side = getattr(equation, name := chance.choice(sides))
    term = side.terms[place := chance.randrange(len(side.terms))]
    if mutation == "omega" and equation.fixed_by_omega:
        return None
    if mutation in OPERATORS:
        side = side._replace(operators=(*side.operators, mutation))
    elif mutation == "value":
        changed = term._replace(value=other_value(term.value, equation.letter, chance))
        side = side._replace(terms=_replaced(side.terms, place, changed))
    elif mutation == "term":
        element = Element(term.elements[0].symbol, chance.choice(SHAPES[equation.size]))
        more = Term(chance.choice(["1", "7", equation.letter]), (element,), chance.random() < 0.5)
        side = side._replace(terms=(*side.terms, more))
    else:
        marked = _replaced(term.elements, 0, term.elements[0]._replace(accent=mutation))
        side = side._replace(terms=_replaced(side.terms, place, term._replace(elements=marked)))
    return equation._replace(**{name: side})
