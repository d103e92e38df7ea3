"""Making a new catalog file, by running the Alembic migrations."""

import sqlite3
from pathlib import Path

from alembic import command
from alembic.config import Config
from sqlalchemy import NullPool, create_engine
from sqlalchemy.exc import DBAPIError


def migrate(path: Path) -> None:
    """Bring a file to the current format version in one transaction.

    Foreign keys stay off, as SQLite's way of altering a table requires.
    """
    config = Config()
    config.set_main_option("script_location", "macdonald_schema:migrations")
    engine = create_engine("sqlite://", creator=lambda: sqlite3.connect(path, isolation_level=None), poolclass=NullPool)
    try:
        with engine.begin() as connection:
            connection.exec_driver_sql("PRAGMA page_size = 16384")  # acts on a new file only; long texts write faster
            connection.exec_driver_sql("BEGIN")  # the driver would not start a transaction for DDL
            config.attributes["connection"] = connection
            command.upgrade(config, "head")
    except DBAPIError as error:
        raise error.orig or error from None


def create(path: Path) -> None:
    """Make an empty catalog, which appears under its name only when it is whole. The caller holds the build lock."""
    draft = Path(f"{path}-build.draft")
    leftovers = [draft, Path(f"{draft}-journal"), *(Path(f"{path}{end}") for end in ("-wal", "-shm", "-journal"))]
    for leftover in leftovers:
        leftover.unlink(missing_ok=True)
    try:
        migrate(draft)
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)
