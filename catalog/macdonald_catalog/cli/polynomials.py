"""``coeff`` and ``poly``."""

from typing import Annotated

from typer import Argument, Option

from macdonald.names import basis_named, family_named
from macdonald.partitions import Partition
from macdonald_catalog import Catalog
from macdonald_catalog.cli.options import At, Basis, Compute, Db, Family, Format, Formula, NoLimit, Shape, limit
from macdonald_catalog.cli.readings import note_readings
from macdonald_catalog.formats import format_named


def coeff(
    family: Family,
    shape: Shape,
    mu: Annotated[str, Argument(metavar="MU", help="The partition that indexes the basis element.")],
    basis: Basis = "m",
    at: At = None,
    compute: Compute = False,
    formula: Formula = None,
    no_limit: NoLimit = False,
    format: Format = "text",
    db: Db = None,
) -> None:
    """Print one coefficient.

    Example: macdonald coeff P 2,2 2,1,1
    """
    format = format_named(format)
    note_readings(family=family, basis=basis, shapes=(shape, mu))
    with Catalog(db) as catalog:
        value = catalog.coefficient(
            family, shape, mu, basis=basis, at=at, compute=compute, formula=formula, limit=limit(no_limit)
        )
    if format == "text":
        print(value)
        return
    from macdonald_catalog.formats.expansions import render_value

    name = {"family": family_named(family).name, "basis": basis_named(basis)}
    name |= {"shape": str(Partition(shape)), "mu": str(Partition(mu))} | ({"at": at} if at else {})
    print(render_value(value, name, format))


def poly(
    family: Family,
    shape: Shape,
    basis: Basis = "m",
    variables: Annotated[int | None, Option("--vars", metavar="N", help="Expand in x1, ..., xN.")] = None,
    at: At = None,
    compute: Compute = False,
    formula: Formula = None,
    no_limit: NoLimit = False,
    format: Format = "text",
    db: Db = None,
) -> None:
    """Print a polynomial in a basis, or in variables.

    Example: macdonald poly Ht 2,1 --basis s
    """
    format = format_named(format)
    note_readings(family=family, basis=basis, shapes=[shape])
    with Catalog(db) as catalog:
        expansion = catalog.polynomial(
            family,
            shape,
            basis=basis,
            variables=variables,
            at=at,
            compute=compute,
            formula=formula,
            limit=limit(no_limit),
        )
    print(expansion.export(format))
