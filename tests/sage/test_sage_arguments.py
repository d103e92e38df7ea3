"""Sage's own numbers and combinatorial objects as arguments."""

import os
import subprocess

import pytest
from helpers import ROOT

SCRIPT = """if True:
    import sys
    from sage.all__sagemath_combinat import *
    from macdonald_catalog import Catalog
    c, n = Catalog(sys.argv[1]), Integer
    assert c.coefficient("Ht", n(2), Partition([1, 1]), at={"q": QQ(1) / 2}).text == "3/2"
    assert c.coefficient("Ht", QQ(2), [n(1), QQ(1)], at={QQ["q"].gen(): QQ["t"].gen() ** 2 / 3}).text == "(3 + t^2)/3"
    assert c.polynomial("P", [n(2)], variables=n(2), limit=n(9)) == c.polynomial("P", "2", variables=2)
    assert list(c.tableaux([n(2), n(1)], offset=n(1))) == list(c.tableaux("2,1"))[1:]
    assert c.flip(matrix(ZZ, [[1, 3], [1, 2]]), n(1)) == c.flip("1,3/1,2", 1)
    assert c.stationary([2, 1], n(3)) == c.stationary("2,1,0")
    assert c.sample([2, 1], n(9), at={"t": QQ(1) / 2}, seed=n(1)) == c.sample("2,1", 9, at="t=1/2", seed=1)
    assert list(c.sql("select ? + 1", [n(2)]).rows) == [(3,)]
    assert c.search(sum(QQ["q,t"].gens())) == c.search("q+t")"""


@pytest.mark.skipif("SAGE_PYTHON" not in os.environ, reason="SAGE_PYTHON is not set; see make test-sage")
def test_sages_numbers_are_taken(small_db):
    import flint

    folders = [ROOT / name for name in ("maths", "schema", "catalog")]
    script = f"import sys; sys.path.append({os.path.dirname(flint.__path__[0])!r})\n{SCRIPT}"
    environment = {**os.environ, "PYTHONPATH": os.pathsep.join(map(str, folders))}
    subprocess.run([os.environ["SAGE_PYTHON"], "-c", script, small_db], check=True, env=environment, timeout=300)
