"""The modules that a stored lookup cannot afford to load. Each is imported when a name in it is first used."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

__all__ = [
    "exchange",
    "expansions",
    "handover",
    "points",
    "positivity",
    "programs",
    "sage",
    "symbolic",
    "texts",
    "variables",
]


class _Door:
    def __init__(self, module: str) -> None:
        self._module = f"macdonald_catalog.{module}"

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(name)
        return vars(self).setdefault(name, getattr(import_module(self._module), name))


if TYPE_CHECKING:
    from macdonald_catalog.formats import expansions, programs, symbolic
    from macdonald_catalog.values import exchange, handover, points, positivity, sage, texts, variables
else:
    exchange, handover, points = _Door("values.exchange"), _Door("values.handover"), _Door("values.points")
    sage, texts, variables = _Door("values.sage"), _Door("values.texts"), _Door("values.variables")
    expansions, programs = _Door("formats.expansions"), _Door("formats.programs")
    positivity, symbolic = _Door("values.positivity"), _Door("formats.symbolic")
