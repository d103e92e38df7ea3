"""``asep``, ``conjecture``, ``stationary`` and ``sample``."""

from random import randrange
from typing import Annotated

from typer import Argument, Option

from macdonald.errors import CheckFailed
from macdonald.progress import steps
from macdonald_catalog import Catalog
from macdonald_catalog.cli.options import At, Compute, DataFormat, Db, Format, NoLimit, limit
from macdonald_catalog.cli.output import emit, hints
from macdonald_catalog.cli.readings import note_readings
from macdonald_catalog.exclusion import StateProbability
from macdonald_catalog.formats import DATA, format_named
from macdonald_catalog.formats.programs import parameters_in
from macdonald_catalog.formats.records import record_lines

Particles = Annotated[str, Argument(metavar="SHAPE", help="The labels of the particles, such as 2,1 or 3^100,2^100.")]
Sites = Annotated[
    int | None,
    Option(metavar="N", help="The number of sites on the ring. Default: one for each entry of SHAPE, zeros included."),
]
_SAMPLE_FORMATS = (*DATA, "svg")


def asep(
    composition: Annotated[str, Argument(metavar="COMPOSITION", help="The label at each site, such as 2,1,0.")],
    at: At = None,
    formula: Annotated[
        str, Option(metavar="NAME", help="tableaux, the paper's conjectured sum; or hecke, the definition.")
    ] = "tableaux",
    check: Annotated[bool, Option("--check", help="Test the conjecture now, for this shape and ring.")] = False,
    compute: Compute = False,
    no_limit: NoLimit = False,
    format: Format = "text",
    db: Db = None,
) -> None:
    """Print the ASEP polynomial of a state, by the paper's conjectured tableau sum or by Hecke operators.

    Example: macdonald asep 2,1,0
    """
    format = format_named(format)
    note_readings(state=composition)
    with Catalog(db) as catalog:
        found = catalog.asep(composition, at=at, compute=compute, check=check, formula=formula, limit=limit(no_limit))
    print(found.export(format))


def conjecture(
    shape: Annotated[str | None, Argument(metavar="[SHAPE]", help="A partition, such as 3,1,1.")] = None,
    max_size: Annotated[int | None, Option(metavar="N", help="Check every shape up to this size instead.")] = None,
    no_limit: NoLimit = False,
    format: DataFormat = "text",
) -> None:
    """Check exactly that a shape's tableau sums are the ASEP polynomials, on every ring at once.

    Example: macdonald conjecture --max-size 6
    """
    format = format_named(format, DATA)
    note_readings(shapes=[shape])
    checks = Catalog().conjecture(shape, max_size=max_size, limit=limit(no_limit))
    outcomes = ("no", "yes") if format == "text" else (False, True) if format == "json" else (0, 1)
    rows = [(c.shape.size, c.shape, outcomes[c.holds], c.compared, c.failure) for c in checks]
    emit(record_lines(["size", "shape", "holds", "compared", "failure"], rows, format))
    if failed := [str(check.shape) for check in checks if not check.holds]:
        raise CheckFailed(f"a counterexample: the conjecture fails for {'; '.join(failed)}")


def stationary(
    shape: Particles,
    sites: Sites = None,
    process: Annotated[
        str, Option(metavar="NAME", help="asep, the exclusion process; or tazrp, the zero range process.")
    ] = "asep",
    at: At = None,
    compute: Compute = False,
    no_limit: NoLimit = False,
    format: Format = "text",
    db: Db = None,
) -> None:
    """Print the exact stationary law of the exclusion process, or of the zero range process, on a ring.

    Example: macdonald stationary 2,1 --sites 3 --at t=1/2
    """
    format = format_named(format)
    _note_particles(shape, sites)
    with Catalog(db) as catalog:
        law = catalog.stationary(shape, sites, at=at, compute=compute, process=process, limit=limit(no_limit))
    parameters = parameters_in({row.probability.text for row in steps(law, "writing the result")})
    emit(record_lines(StateProbability._fields, law, format, parameters=parameters))


def sample(
    shape: Particles,
    sites: Sites = None,
    at: Annotated[str | None, Option(metavar="t=VALUE", help="The rate t, an exact number such as t=1/2.")] = None,
    count: Annotated[int, Option(metavar="K", help="The number of independent samples.")] = 1,
    seed: Annotated[int | None, Option(metavar="S", help="The same seed gives the same samples.")] = None,
    no_limit: NoLimit = False,
    format: Annotated[str, Option(metavar="F", help=f"One of {', '.join(_SAMPLE_FORMATS)}.")] = "text",
) -> None:
    """Print exact samples of the stationary exclusion process, on a ring of any size.

    Example: macdonald sample 3,2,2,1 --sites 10 --at t=1/2 --count 5 --seed 1
    """
    format = format_named(format, _SAMPLE_FORMATS)
    _note_particles(shape, sites)
    used = randrange(10**9) if seed is None else seed
    found = Catalog().sample(shape, sites, at=at, count=count, seed=used, limit=limit(no_limit))
    states = [one.state for one in found]
    if seed is None:
        hints.append(f"--seed {used} gives these samples again")
    if format == "svg":
        from macdonald_catalog.drawings.states import states_svg

        print(states_svg(states))
    else:
        emit(map(str, states) if format == "text" else record_lines(["state"], zip(states), format))


def _note_particles(shape: str, sites: int | None) -> None:
    if sites is None:
        note_readings(state=shape)
    else:
        note_readings(shapes=[shape])
