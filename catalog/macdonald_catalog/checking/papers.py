"""The letters that papers use for several families."""

from macdonald._text.vocabulary import IN_ALPHA
from macdonald.names import FAMILIES, KOSTKA_KINDS, symbol_of

ALSO = {
    "P": ("jackP", "hall-littlewood", "q-whittaker", "schur"),
    "Q": ("jackQ", "HLQ", "HLQp"),
    "J": ("jack",),
    "zonal": ("jackC",),
    "H": ("Ht", "HLQp"),
}
"""The other families that a symbol may mean, where it is written as one letter."""
CLASSICAL = {"s": "schur", "m": "monomial"}


def papers(family: str) -> dict[str, str]:
    """The symbol that each such letter stands for in a text about this family."""
    family = KOSTKA_KINDS.get(family, family)
    if family.startswith("jack"):
        return IN_ALPHA
    own = {letter: symbol_of(FAMILIES[family]) for letter, others in ALSO.items() if family in others}
    return {"P": "HLP", "Q": "HLQ"} | own if family in ("hall-littlewood", "HLQ", "HLQp") else own
