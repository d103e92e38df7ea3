"""The mathematics of the catalog: pure functions and small frozen types, with no input or output.

The source is Olya Mandelshtam, "Probabilistic operators for non-attacking tableaux and a compact formula for the
symmetric Macdonald polynomials" (2025). Names such as ``eq:main`` in docstrings are that paper's LaTeX labels.

Only what loads without FLINT and NumPy is exported here, so that a stored lookup starts quickly.
"""

from macdonald.errors import CheckFailed, InvalidInput, MacdonaldError, TooLarge, Undefined
from macdonald.fillings import Cell, Filling
from macdonald.partitions import Composition, Partition, partitions

__all__ = [
    "Cell",
    "CheckFailed",
    "Composition",
    "Filling",
    "InvalidInput",
    "MacdonaldError",
    "Partition",
    "TooLarge",
    "Undefined",
    "partitions",
]
