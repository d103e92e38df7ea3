"""The public names of the installed ``macdonald`` and of ``macdonald_catalog.__all__``, one to a line.

    python tests/project/public_names.py > tests/fixtures/names-RELEASE.txt

A line is a name, then what it is: ``module``, ``value``, ``call(parameters)``, ``fields(names)`` or ``extends class``.
"""

import ast
import importlib
import inspect
import pkgutil
import re
import textwrap
from functools import cached_property

import macdonald
import macdonald_catalog

_PROTOCOL = re.compile(
    "__(call|getitem|iter|len|contains|enter|exit|bool|int|float|complex|neg|pos|r?(add|sub|mul|truediv|pow|matmul))__"
)


def _defined(statements):
    """The names that a module binds itself. Those that it imports belong to another."""
    for node in statements:
        if isinstance(node, ast.FunctionDef | ast.ClassDef):
            yield node.name
        elif isinstance(node, ast.Assign | ast.AnnAssign):
            for target in node.targets if isinstance(node, ast.Assign) else [node.target]:
                yield from (n.id for n in ast.walk(target) if isinstance(n, ast.Name) and isinstance(n.ctx, ast.Store))
        elif isinstance(node, ast.If | ast.Try | ast.With) and "TYPE_CHECKING" not in ast.unparse(node)[:20]:
            yield from _defined(node.body)


def _ours(cls):
    return [base for base in cls.__mro__ if base.__module__.startswith("macdonald")]


def attributes(cls):
    """What an instance has, and its class may not: annotated names, and those that a method assigns."""
    for base in _ours(cls):
        yield from inspect.get_annotations(base)
        for node in ast.walk(ast.parse(textwrap.dedent(inspect.getsource(base)))):
            if (
                isinstance(node, ast.Attribute)
                and isinstance(node.ctx, ast.Store)
                and ast.unparse(node.value) == "self"
            ):
                yield node.attr


def signature(owner, name):
    """As a caller sees it, so without the ``self`` of a method. None for what is not a function or a class."""
    member, held = getattr(owner, name, None), inspect.getattr_static(owner, name, None)
    if isinstance(held, property | cached_property) or not callable(member):
        return None
    if not (inspect.isroutine(inspect.unwrap(member)) or inspect.isclass(member)):
        return None
    try:
        parameters = list(inspect.signature(member).parameters.values())
    except ValueError:  # a class that is called as the built-in one that it extends
        return None
    if inspect.isclass(owner) and not (inspect.isclass(member) or isinstance(held, staticmethod | classmethod)):
        parameters = parameters[1:]
    if _PROTOCOL.fullmatch(name) and name != "__call__":
        parameters = [p.replace(kind=p.POSITIONAL_ONLY) if p.kind == p.POSITIONAL_OR_KEYWORD else p for p in parameters]
    return inspect.Signature(
        [p.replace(annotation=p.empty, default=p.empty if p.default is p.empty else None) for p in parameters]
    )


def _describe(path, owner, name):
    called = signature(owner, name)
    yield f"{path}.{name} {'value' if called is None else f'call{called}'}"
    cls = getattr(owner, name, None)
    if inspect.ismodule(owner) and inspect.isclass(cls) and _ours(cls):
        if hasattr(cls, "_fields"):
            yield f"{path}.{name} fields({', '.join(cls._fields)})"
        for base in cls.__mro__[1:-1]:
            if base.__module__ == "builtins" or (base in _ours(cls) and issubclass(base, Exception)):
                yield f"{path}.{name} extends {base.__module__}.{base.__name__}"
        for member in {*attributes(cls), *(member for base in _ours(cls) for member in vars(base))}:
            if not member.startswith("_") or _PROTOCOL.fullmatch(member):
                yield from _describe(f"{path}.{name}", cls, member)


def lines():
    inside = (found.name for found in pkgutil.walk_packages(macdonald.__path__, "macdonald."))
    for path in ["macdonald", *(path for path in inside if "._" not in path)]:
        module = importlib.import_module(path)
        yield f"{path} module"
        for name in {*_defined(ast.parse(inspect.getsource(module)).body), *getattr(module, "__all__", ())}:
            if not name.startswith("_"):
                yield from _describe(path, module, name)
    for name in macdonald_catalog.__all__:
        yield from _describe("macdonald_catalog", macdonald_catalog, name)


if __name__ == "__main__":
    print("\n".join(sorted(lines())))
