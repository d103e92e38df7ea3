"""``Catalog``, the one API behind the command and the site. Its methods are in ``macdonald_catalog.api``."""

from macdonald_catalog.api.binomials import BinomialMethods
from macdonald_catalog.api.checking import CheckMethods
from macdonald_catalog.api.contents import ContentMethods, Coverage
from macdonald_catalog.api.tableaux import FlipOutcome, TableauMethods

__all__ = ["Catalog", "Coverage", "FlipOutcome"]


class Catalog(CheckMethods, BinomialMethods, TableauMethods, ContentMethods):
    """A catalog file, opened read-only on first use. Without ``path`` it is found as the command finds it.

    Shapes are text (``"3,1,1"``) or numbers (``[3, 1, 1]``). ``at`` is text (``"q=0,t=1/2"``) or a mapping.
    ``compute=True`` and ``formula`` need no file. ``limit`` bounds what is enumerated, and None lifts every size limit.
    Errors are ``InvalidInput`` for a bad request and ``NotInCatalog`` for a valid one outside the file's bounds.
    """
