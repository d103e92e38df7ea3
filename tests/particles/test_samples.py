"""Samples of the exclusion process, against the exact law."""

from collections import Counter
from fractions import Fraction
from xml.etree import ElementTree

import pytest
from mpmath import gammainc

from macdonald.queues import MultilineQueue
from macdonald_catalog import Catalog

SVG = "{http://www.w3.org/2000/svg}"


def p_value(samples, law):
    """Pearson's test. With a fixed seed it is the same on every run."""
    seen = Counter(sample.state for sample in samples)
    expected = {state: len(samples) * p.rational.as_fraction() for state, p in law}
    assert min(expected.values()) >= 5 and seen.keys() <= expected.keys()
    statistic = sum((seen[state] - count) ** 2 / count for state, count in expected.items())
    return gammainc((len(expected) - 1) / 2, float(statistic) / 2, regularized=True)


@pytest.mark.slow
@pytest.mark.parametrize(("shape", "sites"), [("3,2,1", 4), ("3,3,1,1", 5)])
@pytest.mark.parametrize(("rate", "other"), [("0", "1/4"), ("1/3", "3/4"), ("1", "2"), ("5/2", "2/5")])
def test_seeded_samples_pass_a_chi_squared_test_that_another_rate_fails(shape, sites, rate, other):
    catalog = Catalog()
    samples = catalog.sample(shape, sites, at={"t": rate}, count=6000, seed=2025)
    assert p_value(samples, catalog.stationary(shape, sites, at={"t": rate})) > 0.01
    assert p_value(samples, catalog.stationary(shape, sites, at={"t": other})) < 1e-4


@pytest.mark.parametrize("rate", [0, Fraction(2, 3), 7])
def test_a_sample_comes_with_a_queue_of_the_pairing_procedure(rate):
    for state, queue in Catalog().sample("4,4,2,1,1", 8, at={"t": rate}, count=40, seed=1):
        assert queue == MultilineQueue.from_tableau(queue.tableau(), 8)
        assert (queue.state, str(queue.shape)) == (state, "4,4,2,1,1")
        assert rate or not any(pairing.skipped for pairing in queue.pairings)


def test_a_seed_repeats_the_samples_and_is_told_when_it_was_not_given(cli_alone):
    line = "sample 3^100,2^100,1^100 --sites 1000 --at t=1/2 --count 3"
    first = cli_alone(line)
    assert cli_alone(line, "--seed", first.err.split()[2]) == (0, first.out, "")
    assert cli_alone(line).out != first.out
    assert [Counter(row.split(",")) for row in first.out.split()] == [{"3": 100, "2": 100, "1": 100, "0": 700}] * 3


def test_the_formats_give_the_same_states(cli_alone):
    line = "sample 3,2,2,1,0,0 --at t=2 --count 7 --seed 5"
    states = cli_alone(line).out.split()
    assert cli_alone(f"{line} --format json").json == [{"state": state} for state in states]
    assert cli_alone(f"{line} --format csv").out.split() == ["state", *(f'"{state}"' for state in states)]
    drawn = [["0"] * 6 for _ in states]
    for path in ElementTree.fromstring(cli_alone(f"{line} --format svg").out).iter(f"{SVG}path"):
        for box in path.get("d").split("M")[1:] if path.get("fill") else ():
            site, row, length = map(int, box.partition("v")[0].replace("h", ",").split(","))
            drawn[row][site : site + length] = [path.find(f"{SVG}title").text] * length
    assert list(map(",".join, drawn)) == states


def test_rings_beyond_the_labels_and_rings_with_nothing_to_choose(cli_alone):
    assert len(Catalog().sample([2] * 3000 + [1] * 3000, 50_000, at="t=0.999", seed=0)[0].state) == 50_000
    assert cli_alone("sample 0 --sites 3 --at t=1 --seed 0").out == "0,0,0\n"
    assert cli_alone("sample 2,2 --at t=0 --seed 0").out == "2,2\n"
    assert cli_alone("sample 2,1 --at t=0 --seed 0 --count 0 --format json").json == []
