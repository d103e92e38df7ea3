"""In every layout a false file never passes, and a right one never differs. ``mutations.py`` runs more cases."""

import pytest
from file_layouts import LAYOUTS
from mutations import CHANGES, case, report, run
from true_statements import MUTATIONS

from macdonald_catalog import Catalog

pytestmark = pytest.mark.slow

CASES = 70


@pytest.mark.parametrize("layout", LAYOUTS)
def test_changed_files(small_db, layout):
    with Catalog(small_db) as catalog:
        counts, failures = run(catalog, layout, CASES)
    assert not failures, "\n".join(report(failures, 2))
    # Refusing everything must not pass.
    assert counts["right", 0] == CASES // 10
    assert 2 * counts["layout", 0] >= counts["layout", 2] and counts["false", 1] >= CASES // 20


def test_the_cases_are_seeded_and_use_every_change():
    cases = [case(layout, number) for layout in LAYOUTS for number in range(CASES)]
    assert {name for one in cases for name in one.changes} == {*MUTATIONS, *(change.__name__ for change in CHANGES)}
    assert cases[15] == case(cases[15].layout, 15) != case(cases[15].layout, 15, seed=1)
