import pytest


@pytest.fixture
def default_db(small_db):
    """The commands in this folder need only small shapes."""
    return small_db
