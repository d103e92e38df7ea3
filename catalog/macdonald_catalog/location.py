"""Where the catalog is when no file is named."""

import os
from pathlib import Path


def default_path() -> Path:
    """``MACDONALD_DB``, else ``db/macdonald.db`` if that exists, else the user's data folder."""
    if named := os.environ.get("MACDONALD_DB"):
        return Path(named).expanduser()
    if (local := Path("db", "macdonald.db")).exists():
        return local
    from platformdirs import user_data_path

    return user_data_path("macdonald-catalog", appauthor=False) / "macdonald.db"
