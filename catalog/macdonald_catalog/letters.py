"""Values in other letters than the catalog's, as ``check`` and ``search`` allow for them."""

from macdonald.errors import InvalidInput
from macdonald.expressions import parse, parse_jack
from macdonald.rational import RationalFunction
from macdonald.ring import alpha, q, t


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


def with_q_and_t_swapped(value: RationalFunction) -> RationalFunction:
    """The power puts the sign of the denominator right, and the parts are coprime already."""
    return RationalFunction(value.numerator.compose(t, q, alpha), value.denominator.compose(t, q, alpha)) ** 1
