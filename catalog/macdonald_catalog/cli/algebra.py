"""``expand`` and ``kostka``."""

import sys
from typing import Annotated

from typer import Argument, Exit, Option

from macdonald.errors import InvalidInput
from macdonald.names import ALL_BASES, KOSTKA_KINDS, kind_named
from macdonald.partitions import Partition
from macdonald_catalog import Catalog
from macdonald_catalog.cli.options import At, Compute, Db, Factor, Format, NoLimit, With, limit
from macdonald_catalog.cli.output import hints
from macdonald_catalog.cli.readings import note_readings
from macdonald_catalog.formats import ALL, format_named
from macdonald_catalog.formats.expansions import render_value

_NOTES = 5


def _standard_input() -> str:
    from macdonald.symmetric.reading import MAX_LENGTH

    data = sys.stdin.buffer.read(4 * MAX_LENGTH)
    try:
        return data.decode("utf-16" if data[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig")
    except UnicodeDecodeError:
        raise InvalidInput("standard input is not text in UTF-8") from None


def expand(
    expression: Annotated[
        str, Argument(metavar="EXPRESSION", help='Such as "nabla(e[4])" or "P[2,1]*P[2]"; - reads standard input.')
    ],
    basis: Annotated[
        str | None, Option("--in", metavar="BASIS", help=f"One of {', '.join(ALL_BASES)}, or E. Letter case counts.")
    ] = None,
    variables: Annotated[
        int | None, Option("--vars", metavar="N", help="Expand in x1, ..., xN. Default: the largest index of an x.")
    ] = None,
    at: At = None,
    letters: With = None,
    digits: Annotated[bool, Option("--digits", help="Read the index 21 as 2,1.")] = False,
    factor: Factor = False,
    positive: Annotated[
        bool, Option("--positive", help="Say instead whether the result is positive in its basis.")
    ] = False,
    no_limit: NoLimit = False,
    format: Format = "text",
    db: Annotated[str | None, Option("--db", hidden=True)] = None,  # for scripts that give it to every command
) -> None:
    """Compute with symmetric functions and polynomials. No catalog is needed.

    Example: macdonald expand "P[2,1]*P[2]" --in P
    """
    from macdonald_catalog.algebra.expansions import expanded

    format = format_named(format, ("text",) if positive else ALL)
    text = _standard_input() if expression == "-" else expression
    result = expanded(text, basis, variables=variables, at=at, digits=digits, letters=letters, limit=limit(no_limit))
    hints.extend([f"read as {result.meaning.shown()}"] if result.meaning else [])
    note_readings(shapes=result.labels if len(result.labels) < 20 else [])
    hints.extend(result.notes[:_NOTES])
    if positive:
        print(verdict := result.expansion.positivity())
        raise Exit(not verdict)
    print(result.expansion.export(format, factor=factor))


def kostka(
    shape: Annotated[str | None, Argument(metavar="[LAMBDA]", help="The index of the Schur function.")] = None,
    mu: Annotated[str | None, Argument(metavar="[MU]", help="The index of H, Ht or HLQp.")] = None,
    size: Annotated[int | None, Option("--size", metavar="N", help="Print the whole matrix of this size.")] = None,
    kind: Annotated[str, Option("--kind", metavar="K", help=f"One of {', '.join(KOSTKA_KINDS)}.")] = "qt",
    at: At = None,
    factor: Factor = False,
    compute: Compute = False,
    no_limit: NoLimit = False,
    format: Format = "text",
    db: Db = None,
) -> None:
    """Print a Kostka polynomial, or a matrix of them. What is not stored is computed.

    Example: macdonald kostka 3,1 2,1,1 --kind foulkes
    """
    format, kind = format_named(format), kind_named(kind)
    note_readings(shapes=[shape, mu])
    with Catalog(db) as catalog:
        if size is not None and shape is None:
            print(catalog.kostka_matrix(size, kind, at=at, limit=limit(no_limit)).export(format, factor=factor))
            return
        if size is not None or shape is None or mu is None:
            raise InvalidInput("give either LAMBDA and MU, as in kostka 3,1 2,1,1, or --size N for a whole matrix")
        value = catalog.kostka(shape, mu, kind, at=at, compute=compute, limit=limit(no_limit))
    name = {"kind": kind, "lambda": str(Partition(shape)), "mu": str(Partition(mu))} | ({"at": at} if at else {})
    print(render_value(value, name, format, factor=factor))
