"""``coeff`` and ``poly``."""

from typing import Annotated

from typer import Argument, Option

from macdonald._interpolation.names import starred_named
from macdonald.names import basis_named, basis_spelling, family_named, parameters_of
from macdonald.partitions import Partition
from macdonald_catalog import Catalog
from macdonald_catalog.api.polynomials import is_nonsymmetric
from macdonald_catalog.cli.options import At, Basis, Compute, Db, Factor, Family, Format, Formula, NoLimit, limit
from macdonald_catalog.cli.readings import note_readings
from macdonald_catalog.formats import format_named

Index = Annotated[
    str, Argument(metavar="SHAPE", help="A partition, such as 3,1,1 or 3,1^2; for E, Estar and fstar, a composition.")
]
Basement = Annotated[str | None, Option("--basement", metavar="PI", help="For E: a permutation, such as 2,3,1.")]


def _note(family: str, basis: str, basement: str | None, at: str | None, *labels: str) -> None:
    if is_nonsymmetric(family):
        note_readings(family=family, compositions=(*labels, basement))
    elif starred := starred_named(family):
        shapes = labels[: starred.is_symmetric]
        note_readings(shapes=shapes, compositions=labels[len(shapes) :], jack_at=at if starred.is_jack else None)
    else:
        note_readings(family=family, basis=basis, shapes=labels)
        if at and parameters_of(family_named(family), basis_named(basis)) == ("alpha",):
            note_readings(jack_at=at)


def _name(family: str, shape: str, mu: str, basis: str, basement: str | None) -> dict[str, str]:
    """The columns that say which coefficient this is."""
    if starred := starred_named(family):
        from macdonald_catalog.interpolation import monomial_of

        index, exponents = monomial_of(starred, shape, mu)
        return {"family": starred.name, "basis": "x", "shape": str(index), "exponents": str(exponents)}
    if not is_nonsymmetric(family):
        name = {"family": family_named(family).name, "basis": basis_spelling(basis_named(basis))}
        return name | {"shape": str(Partition(shape)), "mu": str(Partition(mu))}
    from macdonald_catalog import nonsymmetric

    asked = nonsymmetric.request(shape, basement=basement)
    name = {"family": "E", "basis": "x", "shape": str(asked.composition)}
    name |= {key: str(value) for key, value in asked.details}
    return name | {"exponents": str(nonsymmetric.exponents_of(asked, mu))}


def coeff(
    family: Family,
    shape: Index,
    mu: Annotated[
        str,
        Argument(
            metavar="MU",
            help="The partition that indexes the basis element; for E and the starred families, the exponents.",
        ),
    ],
    basis: Basis = "m",
    basement: Basement = None,
    at: At = None,
    compute: Compute = False,
    formula: Formula = None,
    no_limit: NoLimit = False,
    factor: Factor = False,
    format: Format = "text",
    db: Db = None,
) -> None:
    """Print one coefficient.

    Example: macdonald coeff P 2,2 2,1,1
    """
    format = format_named(format)
    _note(family, basis, basement, at, shape, mu)
    with Catalog(db) as catalog:
        value = catalog.coefficient(
            family,
            shape,
            mu,
            basis=basis,
            basement=basement,
            at=at,
            compute=compute,
            formula=formula,
            limit=limit(no_limit),
        )
    if format == "text" and not factor:
        print(value)
        return
    from macdonald_catalog.formats.expansions import render_value

    name = _name(family, shape, mu, basis, basement) | ({"at": at} if at else {})
    print(render_value(value, name, format, factor=factor))


def poly(
    family: Family,
    shape: Index,
    basis: Basis = "m",
    variables: Annotated[int | None, Option("--vars", metavar="N", help="Expand in x1, ..., xN.")] = None,
    basement: Basement = None,
    at: At = None,
    compute: Compute = False,
    formula: Formula = None,
    no_limit: NoLimit = False,
    factor: Factor = False,
    format: Format = "text",
    db: Db = None,
) -> None:
    """Print a polynomial in a basis, or in variables.

    Example: macdonald poly Ht 2,1 --basis s
    """
    format = format_named(format)
    _note(family, basis, basement, at, shape)
    with Catalog(db) as catalog:
        expansion = catalog.polynomial(
            family,
            shape,
            basis=basis,
            variables=variables,
            basement=basement,
            at=at,
            compute=compute,
            formula=formula,
            limit=limit(no_limit),
        )
    print(expansion.export(format, factor=factor))
