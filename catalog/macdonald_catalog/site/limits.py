"""What one request to the site may cost."""

PAGE_SECONDS = 10
FUNCTION_SECONDS = 2
DOWNLOAD_SECONDS = 30
MEGABYTE = 1 << 20  # as in datasette's max_csv_mb
DOWNLOAD_BYTES = 250 * MEGABYTE
SQL_VALUE_BYTES = 5_000_000

ENUMERATION = 100_000
"""Fillings or queues for one page."""

FLIP_HEIGHT = 12
"""The tallest columns for which a page lists the outcomes of the probabilistic operators."""
