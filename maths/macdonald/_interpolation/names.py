"""The names of the families, and of the kinds of binomial coefficient. Nothing here loads FLINT."""

from typing import NamedTuple

from macdonald.errors import InvalidInput, quoted
from macdonald.names import _key


class Starred(NamedTuple):
    name: str
    is_symmetric: bool
    is_jack: bool = False

    @property
    def parameters(self) -> tuple[str, ...]:
        return KINDS["jack" if self.is_jack else "qt"]


STARRED = (Starred("Pstar", True), Starred("jackPstar", True, True), Starred("Estar", False), Starred("fstar", False))
KINDS = {"qt": ("q", "t"), "jack": ("alpha",)}


def starred_named(name: str) -> Starred | None:
    """In any letter case, and with * for star. None for any other name."""
    key = _key(name).replace("*", "star")
    return next((family for family in STARRED if family.name.casefold() == key), None)


def binomial_kind(name: str) -> str:
    if not isinstance(name, str) or (kind := _key(name)) not in KINDS:
        raise InvalidInput(f"unknown kind {quoted(str(name))}; choose from {', '.join(KINDS)}")
    return kind
