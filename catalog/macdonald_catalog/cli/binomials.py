"""``binomial``."""

from typing import Annotated

from typer import Argument, Option

from macdonald._interpolation.names import KINDS, binomial_kind
from macdonald.errors import InvalidInput
from macdonald.partitions import Partition
from macdonald_catalog import Catalog
from macdonald_catalog.cli.options import At, Factor, Format, NoLimit, limit
from macdonald_catalog.cli.readings import note_readings
from macdonald_catalog.formats import format_named
from macdonald_catalog.formats.expansions import render_value


def binomial(
    shape: Annotated[str | None, Argument(metavar="[LAMBDA]", help="The upper partition.")] = None,
    mu: Annotated[str | None, Argument(metavar="[MU]", help="The lower partition.")] = None,
    size: Annotated[
        int | None, Option("--size", metavar="N", help="List every LAMBDA of this size, with every MU inside it.")
    ] = None,
    kind: Annotated[str, Option("--kind", metavar="K", help=f"One of {', '.join(KINDS)}.")] = "qt",
    at: At = None,
    factor: Factor = False,
    no_limit: NoLimit = False,
    format: Format = "text",
    compute: Annotated[bool, Option("--compute", hidden=True)] = False,  # for scripts that give these to every command
    db: Annotated[str | None, Option("--db", hidden=True)] = None,
) -> None:
    """Print a binomial coefficient of two partitions, or a table of them. No catalog is needed.

    Example: macdonald binomial 3,1 2 --kind jack
    """
    format, kind = format_named(format), binomial_kind(kind)
    note_readings(shapes=[shape, mu], jack_at=at if kind == "jack" else None)
    with Catalog() as catalog:
        if size is not None and shape is None:
            print(catalog.binomials(size, kind, at=at, limit=limit(no_limit)).export(format, factor=factor))
            return
        if size is not None or shape is None or mu is None:
            raise InvalidInput("give either LAMBDA and MU, as in binomial 3,1 2, or --size N for a whole table")
        value = catalog.binomial(shape, mu, kind, at=at, limit=limit(no_limit))
    name = {"binomial": kind, "lambda": str(Partition(shape)), "mu": str(Partition(mu))} | ({"at": at} if at else {})
    print(render_value(value, name, format, factor=factor))
