"""E against Sage's, with basements."""

import json
import os
import random
import subprocess
from itertools import product

import pytest

from macdonald import Composition
from macdonald.nonsymmetric.recursion import nonsymmetric_polynomial

SCRIPT = """if True:
    import json, sys
    import sage.all__sagemath_gap, sage.all__sagemath_groups, sage.all__sagemath_combinat
    from sage.combinat.sf.ns_macdonald import E
    from sage.groups.perm_gps.permgroup_named import SymmetricGroup
    for mu, basement, terms in json.load(sys.stdin):
        theirs = E(mu, pi=basement and SymmetricGroup(len(mu))(basement))
        ring = theirs.parent()
        print(theirs == sum(ring.base_ring()(text) * ring.monomial(*b) for b, text in terms))"""


@pytest.mark.skipif("SAGE_PYTHON" not in os.environ, reason="SAGE_PYTHON is not set; see make test-sage")
def test_e_equals_sages():
    seeded = random.Random(0)
    compositions = [mu for n in range(1, 5) for mu in product(range(6), repeat=n) if sum(mu) <= 5]
    cases = [
        (mu, basement, [(b, str(value)) for b, value in nonsymmetric_polynomial(Composition(mu), basement).items()])
        for mu in compositions
        for basement in (None, seeded.sample(range(1, len(mu) + 1), len(mu)))
    ]
    swapped = (
        (0, 1, 0),
        None,
        [(b, str(v)) for b, v in nonsymmetric_polynomial(Composition("0,1,0"), "2,1,3").items()],
    )
    command = [os.environ["SAGE_PYTHON"], "-c", SCRIPT]
    output = subprocess.check_output(command, input=json.dumps([*cases, swapped]), text=True, timeout=1200)
    assert output.split() == ["True"] * len(cases) + ["False"]
