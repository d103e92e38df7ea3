"""The catalog's file: its tables, public views and migrations, and how it is opened.

Importing this package does not load SQLAlchemy; ``tables`` and ``create`` do.
"""

from macdonald_schema.files import FORMAT_VERSION, BadCatalog, connect

__all__ = ["FORMAT_VERSION", "BadCatalog", "connect"]
