"""Every name of every release is still there, and takes the calls that it took."""

import inspect
import pkgutil
from itertools import combinations

import pytest
from helpers import ROOT
from public_names import attributes, lines, signature

import macdonald_catalog

RELEASES = sorted((ROOT / "tests/fixtures").glob("names-*.txt"))


def parsed(parameters):
    return inspect.signature(eval(f"lambda {parameters[1:-1]}: None"))


def calls(old):
    """Each way to divide the arguments into positional and named, with none, one or all of the optional ones."""
    every = list(old.parameters.values())
    ordered = [p for p in every if p.kind <= p.POSITIONAL_OR_KEYWORD]
    for count in range(len(ordered) + 1):
        rest = ordered[count:] + [p for p in every if p.kind == p.KEYWORD_ONLY]
        required = [p for p in rest if p.default is p.empty]
        optional = [p for p in rest if p.default is not p.empty and p.kind != p.POSITIONAL_ONLY]
        if all(p.kind != p.POSITIONAL_ONLY for p in required):
            for chosen in ((), *combinations(optional, 1), optional):
                yield [p.name for p in ordered[:count]], {p.name: p.name for p in (*required, *chosen)}


def accepts(new, old):
    """Whether each call still binds, with each argument given to the parameter of its name."""
    starred = (inspect.Parameter.VAR_POSITIONAL, inspect.Parameter.VAR_KEYWORD)
    if {p.kind for p in old.parameters.values() if p.kind in starred} - {p.kind for p in new.parameters.values()}:
        return False
    for positional, named in calls(old):
        try:
            bound = new.bind(*positional, **named).arguments
        except TypeError:
            return False
        if any(bound.get(name) != name for name in positional if name in new.parameters):
            return False
    return True


def holds(line):
    path, kind = line.split(" ", 1)
    if kind == "module":
        return inspect.ismodule(pkgutil.resolve_name(f"{path}:"))
    parent, _, name = path.rpartition(".")
    owner = pkgutil.resolve_name(parent)
    if owner is macdonald_catalog and name not in owner.__all__:
        return False
    if kind.startswith("call"):
        return (new := signature(owner, name)) is not None and accepts(new, parsed(kind.removeprefix("call")))
    if kind.startswith("fields"):
        return kind == f"fields({', '.join(getattr(owner, name)._fields)})"
    if kind.startswith("extends"):
        return issubclass(getattr(owner, name), pkgutil.resolve_name(kind.split()[1]))
    if inspect.isclass(owner):
        return (hasattr(owner, name) or name in attributes(owner)) and signature(owner, name) is None
    return hasattr(owner, name)


def is_kept(line):
    try:
        return holds(line)
    except (ImportError, AttributeError):
        return False


@pytest.mark.parametrize("release", RELEASES, ids=lambda file: file.stem)
def test_a_release_keeps_its_names_and_signatures(release):
    listed = release.read_text(encoding="utf-8").splitlines()
    assert len(listed) > 300
    assert [line for line in listed if not is_kept(line)] == []


def test_the_script_lists_what_is_here():
    listed = list(lines())
    assert len(RELEASES) >= 2 and all(map(is_kept, listed))
    assert "macdonald.bulk.queues.Layer fields(pairings, unpaired)" in listed
    assert "macdonald.bulk.queues.Partition" not in {line.split()[0] for line in listed}


@pytest.mark.parametrize(
    "line",
    [
        "macdonald.absent module",
        "macdonald.bulk.queues.absent value",
        "macdonald.bulk.queues.Layer.absent value",
        "macdonald.bulk.queues.Layer fields(unpaired, pairings)",
        "macdonald.bulk.queues.Layer extends builtins.dict",
        "macdonald.bulk.queues.Layers.labels value",
        "macdonald.bulk.queues.Layers.row call()",
        "macdonald.bulk.queues.layers call(shape)",
    ],
)
def test_a_lost_name_is_noticed(line):
    assert not is_kept(line)


@pytest.mark.parametrize(
    ("old", "new", "expected"),
    [
        ("(a, b=None)", "(a, b=None, c=None, *, d=None)", True),
        ("(a, /, *, b)", "(x, b=None)", True),
        ("(a, b)", "(*given, **named)", True),
        ("(a, b)", "(b, a)", False),
        ("(a)", "(x)", False),
        ("(a)", "(a, /)", False),
        ("(a=None)", "(a)", False),
        ("(a, b=None)", "(a, *, b=None)", False),
        ("(a, b=None)", "(a, c=None, b=None)", False),
        ("(a)", "(a, *, b)", False),
        ("(*given)", "(a=None)", False),
        ("(**named)", "(a=None)", False),
    ],
)
def test_a_signature_may_only_widen(old, new, expected):
    assert accepts(parsed(new), parsed(old)) is expected
