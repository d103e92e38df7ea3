"""What one request to the site may cost."""

from macdonald.symmetric.sizes import Limits
from macdonald_catalog.checking.bounds import PASTED

PAGE_SECONDS = 10
FUNCTION_SECONDS = 2
DOWNLOAD_SECONDS = 30
MEGABYTE = 1 << 20  # as in datasette's max_csv_mb
DOWNLOAD_BYTES = 250 * MEGABYTE
SQL_VALUE_BYTES = 5_000_000
PASTED_BYTES = PASTED.file_bytes

ENUMERATION = 100_000
"""Fillings or queues for one page."""

EXPRESSION_LENGTH = 20_000
ALGEBRA = Limits(
    classical=20,
    macdonald=12,
    hall_littlewood=16,
    jack=20,
    into_macdonald=10,
    into_one_parameter=14,
    operators=12,
    terms=ENUMERATION,
    work=15 * 10**8,
    memory=100 * 10**6,
)
"""For the calculator, products, and families as bases."""

FLIP_HEIGHT = 12
"""The tallest columns for which a page lists the outcomes of the probabilistic operators."""
