"""``asep`` and ``stationary``."""

from typing import Annotated

from typer import Argument, Option

from macdonald_catalog import Catalog
from macdonald_catalog.cli.options import At, Compute, Db, Format, NoLimit, Shape, limit
from macdonald_catalog.cli.output import emit, note_bare_numbers
from macdonald_catalog.exclusion import StateProbability
from macdonald_catalog.formats import format_named
from macdonald_catalog.formats.programs import parameters_in
from macdonald_catalog.formats.records import record_lines


def asep(
    composition: Annotated[str, Argument(metavar="COMPOSITION", help="The label at each site, such as 2,1,0.")],
    at: At = None,
    check: Annotated[bool, Option("--check", help="Test the conjecture now, for this shape and ring.")] = False,
    compute: Compute = False,
    no_limit: NoLimit = False,
    format: Format = "text",
    db: Db = None,
) -> None:
    """Print the tableau sum that is conjectured to be the ASEP polynomial of a state.

    Example: macdonald asep 2,1,0
    """
    format = format_named(format)
    note_bare_numbers(composition)
    with Catalog(db) as catalog:
        print(catalog.asep(composition, at=at, compute=compute, check=check, limit=limit(no_limit)).export(format))


def stationary(
    shape: Shape,
    sites: Annotated[int, Option(metavar="N", help="The number of sites on the ring.")],
    at: At = None,
    compute: Compute = False,
    no_limit: NoLimit = False,
    format: Format = "text",
    db: Db = None,
) -> None:
    """Print the exact stationary law of the exclusion process on a ring.

    Example: macdonald stationary 2,1 --sites 3 --at t=1/2
    """
    format = format_named(format)
    note_bare_numbers(shape)
    with Catalog(db) as catalog:
        law = catalog.stationary(shape, sites, at=at, compute=compute, limit=limit(no_limit))
    parameters = parameters_in(row.probability.text for row in law)
    emit(record_lines(StateProbability._fields, law, format, parameters=parameters))
