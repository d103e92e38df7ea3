"""Reading the catalog. ``Catalog`` is the Python API, and the command and the site are thin layers over it."""

from macdonald.display import draw_with
from macdonald.errors import CheckFailed, InvalidInput, MacdonaldError, TooLarge, Undefined
from macdonald_catalog.catalog import Catalog
from macdonald_catalog.drawings import picture
from macdonald_catalog.location import default_path
from macdonald_catalog.stored import NotInCatalog
from macdonald_catalog.values import Expansion, Expression, Term
from macdonald_schema import BadCatalog

draw_with(picture)

__all__ = [
    "BadCatalog",
    "Catalog",
    "CheckFailed",
    "Expansion",
    "Expression",
    "InvalidInput",
    "MacdonaldError",
    "NotInCatalog",
    "Term",
    "TooLarge",
    "Undefined",
    "default_path",
]
