"""Arguments and options that several commands share."""

from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from macdonald import limits
from macdonald.names import BASES, FAMILIES
from macdonald_catalog import formats

_FAMILIES = (
    f"{', '.join(FAMILIES)}, the nonsymmetric E, or the interpolation polynomials Pstar, jackPstar, Estar, fstar"
)
Family = Annotated[str, Argument(metavar="FAMILY", help=f"One of {_FAMILIES}.")]
Shape = Annotated[str, Argument(metavar="SHAPE", help="A partition, such as 3,1,1 or 3,1^2.")]
FillingText = Annotated[str, Argument(metavar="FILLING", help="Rows from the top, such as 1,3/1,2.")]

Db = Annotated[
    Path | None,
    Option("--db", metavar="FILE", help="The catalog. Default: $MACDONALD_DB, db/macdonald.db, or your data folder."),
]
Basis = Annotated[
    str, Option("--basis", metavar="B", help=f"One of {', '.join(BASES)}, or a family: McdP, McdH, Ht, jackP, ...")
]
At = Annotated[
    str | None, Option("--at", metavar="VALUES", help="Exact values or relations, such as q=0,t=1/2 or q=t, or x1=2.")
]
With = Annotated[str | None, Option("--with", metavar="LETTERS", help="Further letters, such as u,z.")]
Compute = Annotated[bool, Option("--compute", help="Compute the answer instead of reading it. Nothing is stored.")]
Formula = Annotated[
    str | None, Option("--formula", metavar="NAME", help="Sum a formula of the paper, such as P-main or Ht-quinv.")
]
Factor = Annotated[bool, Option("--factor", help="Print numerators in factors.")]
NoLimit = Annotated[bool, Option("--no-limit", help="Go ahead with a request above the size limits.")]
Format = Annotated[str, Option("--format", metavar="F", help=f"One of {', '.join(formats.ALL)}.")]
DataFormat = Annotated[str, Option("--format", metavar="F", help=f"One of {', '.join(formats.DATA)}.")]
ReportFormat = Annotated[str, Option("--format", metavar="F", help="text or json.")]


def limit(no_limit: bool) -> int | None:
    return None if no_limit else limits.ENUMERATION
