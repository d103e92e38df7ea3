"""A Jack value in a letter other than alpha, as ``check`` and ``search`` read it."""

from macdonald.errors import InvalidInput
from macdonald.expressions import parse, parse_jack
from macdonald.rational import RationalFunction
from macdonald.ring import alpha, q


def parse_any(text: str) -> tuple[RationalFunction, str | None]:
    """A value in q, t and alpha; or else in one other letter, which becomes alpha and is returned too."""
    try:
        return parse(text), None
    except InvalidInput as error:
        try:
            return parse_jack(text)
        except InvalidInput:
            raise error from None


def in_alpha(value: RationalFunction) -> RationalFunction:
    """A value in t alone, as Sage writes a Jack value."""
    return RationalFunction(value.numerator.compose(q, alpha, alpha), value.denominator.compose(q, alpha, alpha))
